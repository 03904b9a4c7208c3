import { join, relative } from 'node:path';
import { diffWordsWithSpace } from 'diff';
import type { Change, ChangedSentence, Regression } from '../../../runtime/workbench/protocol.js';
import { readCorpora } from '../test/regression/corpora.js';
import { failingSteps, passes } from '../test/regression/result.js';
import type { CorpusResult, SentenceResult } from '../test/regression/result.js';
import { runCorpus } from '../test/regression/run-corpus.js';
import type { BuildContext } from '../../core/context.js';
import type { LoadedMode } from '../../build/load-mode.js';
import { diagnosticsOf } from '../shared/faults.js';
import { sampleOf } from './findings.js';

const MOST_EDITS = 500;

function changesIn({ steps, error = '' }: SentenceResult): Change[] {
  const { expected, gold = [], output = error } = failingSteps(steps).at(-1) ?? {};
  const before = expected ?? gold.at(0) ?? '';
  const pieces = diffWordsWithSpace(before, output, { maxEditLength: MOST_EDITS });
  if (pieces === undefined) return [{ kind: 'added', text: output }];
  return pieces.map(({ added, removed, value }) => {
    return { kind: added ? 'added' : removed ? 'removed' : 'same', text: value };
  });
}

function changedIn({ mode, file, sentences }: CorpusResult, folder: string): ChangedSentence[] {
  return sentences
    .filter((sentence) => !passes(sentence))
    .map((sentence) => {
      const { input, line } = sentence;
      return { mode, file: relative(folder, file), line, input, changes: changesIn(sentence) };
    });
}

/** Runs the pair's corpora that test any of `modes`. Faults in their files go to `context`. */
export async function runTests(
  folder: string,
  modes: ReadonlyMap<string, LoadedMode>,
  context: BuildContext,
): Promise<Regression> {
  const results: CorpusResult[] = [];
  try {
    const hasTests = context.exists(join(folder, 'test', 'tests.json'));
    for (const corpus of hasTests ? readCorpora(folder, context) : []) {
      const mode = modes.get(corpus.mode ?? '');
      if (mode !== undefined) results.push(await runCorpus(corpus, mode, context));
    }
  } catch (cause) {
    for (const diagnostic of diagnosticsOf(cause)) context.report(diagnostic);
  }
  return {
    sentences: results.reduce((count, { sentences }) => count + sentences.length, 0),
    changed: sampleOf(results.flatMap((result) => changedIn(result, folder))),
  };
}
