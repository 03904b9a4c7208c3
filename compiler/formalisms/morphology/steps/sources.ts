/** The steps that compile text. */
import { type Fst, minimal } from '../../../automata/fst/fst.js';
import type { Memory } from '../../../automata/fst/memory.js';
import { unite } from '../../../automata/fst/operations.js';
import type { RuleSet } from '../../../automata/fst/rule-set.js';
import type { BuildContext } from '../../../core/context.js';
import { pathBeside } from '../../../core/file-names.js';
import { authorFilesOf, filesOf, type Resource } from '../../../core/resource.js';
import type { Diagnostic } from '../../../core/source/diagnostic.js';
import { SourceFile } from '../../../core/source/source-file.js';
import { readAttText } from '../files/att.js';
import { readHfst } from '../files/binary.js';
import { readStrings } from '../files/strings.js';
import { buildFaults, checkLexc } from '../lexc/check.js';
import { compileLexc } from '../lexc/compile.js';
import type { Lexc } from '../lexc/model.js';
import { readLexc } from '../lexc/read.js';
import { checkLexd } from '../lexd/check.js';
import { compileLexd } from '../lexd/compile.js';
import { readLexd } from '../lexd/read.js';
import { compileRegexFile } from '../regex/compile.js';
import { checkTwol } from '../twol/check.js';
import { compileTwol, type RuleCache } from '../twol/compile.js';
import { readTwol } from '../twol/read.js';
import type { SourceStep, TwolOptions } from '../../shared/hfst/step.js';

/** What an `.hfst` file holds. */
export type Contents = readonly Fst[] | RuleSet;

export interface Help {
  /** The result, if it is at hand; the source is then read only so that it is watched. */
  readonly ready: Contents | undefined;
  readonly memory: Memory | undefined;
}

export function compileSource(
  step: SourceStep,
  input: Resource,
  context: BuildContext,
  { ready, memory }: Help,
): Contents {
  const source = context.readSource(filesOf(input)[0].path);
  if (context.linting) lint(step, input, context);
  if (ready) return ready;
  context.progress(`compiling ${source.name}`);
  const readFile = fileReader(source, context);
  const joined = (fsts: Fst[], unites: boolean): Fst[] => (unites ? [minimal(unite(fsts))] : fsts);
  switch (step.name) {
    case 'lexc': {
      const key = `${JSON.stringify(step)} ${source.path}`;
      const history = context.retained<{ last?: Lexc }>(key, () => ({})) ?? {};
      const lexc = readLexc(withoutLines(source, step.without), history.last);
      history.last = lexc;
      for (const fault of buildFaults(lexc, step.isStrict)) context.report(fault);
      context.stopOnErrors();
      return [compileLexc(lexc, readFile, memory)];
    }
    case 'lexd':
      return [compileLexd(readLexd(withoutLines(source, step.without)))];
    case 'twol':
      return compileRules(source, step.options, context);
    case 'regex':
      return joined(
        compileRegexFile(source, { definitions: new Map(), readFile }, step.byLine),
        step.unites,
      );
    case 'strings':
      return joined(readStrings(source.text, step).map(minimal), step.unites);
    case 'att':
      return joined(readAttText(source, step.epsilon), step.unites);
  }
}

export function compileRules(
  source: SourceFile,
  options: TwolOptions,
  context: BuildContext,
): RuleSet {
  const cache = context.retained<RuleCache>(`two-level rules ${source.path}`, () => new Map());
  const { symbols, pairs, tables } = compileTwol(readTwol(source), options, cache);
  return { symbols, pairs, tables };
}

/** Blanks the lines that hold `mark`, so that all else keeps its place. */
export function withoutLines(source: SourceFile, mark: string | undefined): SourceFile {
  const { text } = source;
  if (mark === undefined || !text.includes(mark)) return source;
  const parts: string[] = [];
  let end = 0;
  for (let place = text.indexOf(mark); place >= 0; place = text.indexOf(mark, end)) {
    const start = text.lastIndexOf('\n', place) + 1;
    parts.push(text.slice(end, start));
    end = text.indexOf('\n', place);
    if (end < 0) end = text.length;
    parts.push(' '.repeat(end - start));
  }
  return Object.assign(new SourceFile(source.path, [...parts, text.slice(end)].join('')), {
    originOf: source.originOf.bind(source),
  });
}

/** Reads the compiled files that a source's regular expressions name. */
export function fileReader(source: SourceFile, context: BuildContext): (name: string) => Fst {
  return (name) => {
    const path = pathBeside(source.path, name);
    return readHfst(context.readBytes(path), path)[0];
  };
}

/** Looks at the author's whole file where there is one, as a filter may hide a lexicon's only use. */
function lint(step: SourceStep, input: Resource, context: BuildContext): void {
  const written = authorFilesOf(input);
  const isWhole = written.length === 1 && /\.(lexc|lexd|twol|twoc)$/.test(written[0]);
  const path = isWhole ? written[0] : filesOf(input)[0].path;
  context.memo(`${step.name} lint ${path}`, () => {
    for (const warning of warningsOf(step, context.readSource(path))) context.report(warning);
  });
}

function warningsOf(step: SourceStep, source: SourceFile): Iterable<Diagnostic> {
  if (step.name === 'lexc') return checkLexc(readLexc(source));
  if (step.name === 'lexd') return checkLexd(readLexd(source));
  return step.name === 'twol' ? checkTwol(readTwol(source), step.options) : [];
}
