import { TranslationError } from '../errors.js';
import { Cascade, type LinkedStages } from './cascade.js';
import type * as Api from './parser-api.js';
import { PRINTERS } from './print.js';
import { FUNCTION_PREFIX, ownTags, type Analysis } from './word.js';

/** The stream reserves `<`, `>` and `/`, so a grammar writes `@←AA_A` for `@<AA/A`. */
function functionName(tag: string): string {
  return tag.replace('←', '<').replace('→', '>').replace('_', '/');
}

/** Analyses that differ only in their functions are one reading. */
function readingsOf(analyses: readonly Analysis[]): Api.Reading[] {
  const readings = new Map<string, Api.Reading>();
  for (const analysis of analyses) {
    const lemma = analysis.lemma.replace(/(?<=\p{L})#(?=[ -])/u, '');
    const tags = ownTags(analysis);
    const key = [lemma, tags].join();
    const added = analysis.tags.filter((tag) => tag[0] === FUNCTION_PREFIX).map(functionName);
    const functions = [...new Set([...(readings.get(key)?.functions ?? []), ...added])];
    readings.set(key, { lemma, tags, functions });
  }
  return [...readings.values()];
}

export class Analyser implements Api.Analyser {
  readonly mode: string;
  readonly language: Api.Analyser['language'];
  private readonly cascade: Cascade;

  constructor(stages: LinkedStages) {
    this.cascade = new Cascade(stages);
    const { code, name } = this.cascade.preprocessor.language;
    this.mode = stages.pair.mode;
    this.language = { code, name };
  }

  analyse(text: string): Api.Token[];
  analyse(text: string, options: { readonly format: Api.AnalysisFormat }): string;
  analyse(text: string, options?: { readonly format: Api.AnalysisFormat }): Api.Token[] | string {
    const format = options?.format;
    if (format === undefined) return [...this.sentences(text)].flat();
    if (!Object.hasOwn(PRINTERS, format)) {
      const known = Object.keys(PRINTERS).join(', ');
      throw new TranslationError(`There is no format "${format}". Choose from ${known}.`);
    }
    return PRINTERS[format]([...this.sentences(text)], text);
  }

  private *sentences(text: string): Generator<Api.Token[]> {
    let sentence = 0;
    for (const { paragraph, words } of this.cascade.sentences(text)) {
      sentence++;
      yield words.map(({ form, start, end, kind, analyses }) => {
        const place = { offset: start, length: end - start, paragraph, sentence };
        const written = text.slice(start, end);
        return { form, written, ...place, kind, readings: readingsOf(analyses) };
      });
    }
  }
}
