import type { BuiltStage } from '../../core/program.js';
import { compileStage } from '../../build/compile-stage.js';
import type { BuildContext } from '../../core/context.js';
import { Workspace } from '../../build/workspace.js';
import type { Bilingual } from '../../formalisms/selection/selector/defaults.js';
import { BUILT_IN } from '../../formalisms/registry.js';
import { instantiate } from '../../link/instantiate.js';
import { everyVariant, fileResource, type Resource } from '../../core/resource.js';
import { planStage } from '../../project/stage-plan.js';
import { CompileError } from '../../core/source/diagnostic.js';
import { emptyCorpus } from '../../formalisms/selection/diagnostics.js';
import { Corpus } from '../../formalisms/selection/selector/corpus.js';

const PIECE_LENGTH = 1 << 16;

/** Plain text with what tags it, or else a stream that is tagged already. */
export interface CorpusFiles {
  readonly text: string;
  readonly analyser?: string;
  readonly tagger?: string;
}

async function build(
  words: string[],
  { apertium }: BuildContext,
  resolve?: (file: string) => Resource,
): Promise<BuiltStage> {
  return compileStage(planStage(words, BUILT_IN, resolve), new Workspace(), apertium);
}

function lookUpStage({ path, direction }: Bilingual, context: BuildContext): Promise<BuiltStage> {
  return build(['lt-proc', '-b', path], context, (file) => ({
    kind: 'lt-comp',
    source: fileResource(file),
    direction,
    variants: everyVariant([]),
    allTranslations: true,
  }));
}

function taggingCommands({ analyser, tagger }: CorpusFiles): string[][] {
  if (analyser === undefined || tagger === undefined) return [];
  return [['apertium-destxt'], ['lt-proc', analyser], ['apertium-tagger', '-g', tagger]];
}

/** Tags a corpus as a translator would, and looks its words up if a dictionary is given. */
export async function readCorpus(
  files: CorpusFiles,
  context: BuildContext,
  bilingual?: Bilingual,
): Promise<Corpus> {
  const { name, text } = context.readSource(files.text);
  const stages: BuiltStage[] = [];
  for (const words of [...taggingCommands(files), ['apertium-pretransfer']]) {
    stages.push(await build(words, context));
  }
  if (bilingual !== undefined) stages.push(await lookUpStage(bilingual, context));
  const session = (await instantiate('corpus', stages)).createSession({ format: 'none' });
  const corpus = new Corpus();
  for (let start = 0; start < text.length; start += PIECE_LENGTH) {
    context.progress(`reading ${name}`, start / text.length);
    corpus.read(session.write(text.slice(start, start + PIECE_LENGTH)));
  }
  corpus.read(session.end());
  if (corpus.words.size === 0) throw new CompileError(emptyCorpus(files.text));
  return corpus;
}
