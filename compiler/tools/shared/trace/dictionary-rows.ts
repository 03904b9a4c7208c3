import { fieldsOf } from '../../../../runtime/stream/fields.js';
import type { Passage } from '../../../../runtime/workbench/protocol.js';
import { missingForm, unknownWord } from './gaps.js';
import { generatedTextOf, type MarkedUnit } from './marked-stream.js';
import type { ModeSources } from './mode-sources.js';
import * as origins from './origins.js';

/** What a stage read and wrote for one word. */
export interface Crossing {
  readonly stage: number;
  readonly word: number;
  /** All that the stage read. */
  readonly stream: string;
  readonly input: readonly MarkedUnit[];
  readonly output: readonly MarkedUnit[];
}

type Rows = Pick<Passage, 'entries' | 'gaps'>;

const HAS_MARK = /^\\?[*@#]/;

function isMarked(unit: string, mark: string): boolean {
  return fieldsOf(unit).at(1)?.startsWith(mark) ?? false;
}

/** The entries that a stage used for a word, and those that it lacked. */
export function dictionaryRows(
  { stage, word, stream, input, output }: Crossing,
  sources: ModeSources,
): Rows {
  const [read, written] = [input, output].map((units) => units.map(({ text }) => text));
  const { role } = sources.mode.stages[stage];
  const dictionaries = sources.dictionariesOf(stage);
  switch (role) {
    case 'analyser': {
      const unknown = written
        .filter((unit) => isMarked(unit, '*'))
        .map((unit) => fieldsOf(unit)[0]);
      return {
        entries: written.flatMap((unit) => origins.analysingEntries(unit, dictionaries)),
        gaps: unknown.map((surface) =>
          unknownWord(surface, dictionaries, sources.isTrimmed(stage)),
        ),
      };
    }
    case 'bilingual': {
      const missing = written
        .filter((unit) => isMarked(unit, '@'))
        .map((unit) => fieldsOf(unit)[0]);
      return {
        entries: written.flatMap((unit) => origins.translatingEntries(unit, dictionaries)),
        gaps: missing.map((form) => missingForm('@', form, dictionaries)),
      };
    }
    case 'generator': {
      const forms = read.filter((unit) => !HAS_MARK.test(unit));
      const found = forms.map((form) => origins.generatingEntries(form, dictionaries));
      const hasFailed = written.some((text) => /(^|[\s/])#/.test(text));
      const missing = hasFailed ? forms.filter((_, index) => found[index].length === 0) : [];
      return {
        entries: found.flat(),
        gaps: missing.map((form) => missingForm('#', form, dictionaries)),
      };
    }
    case 'post-generator': {
      const { text, spans } = generatedTextOf(stream, word);
      const all = spans.flatMap((span) => origins.rewritingEntries(text, span, dictionaries));
      return {
        entries: [...new Map(all.map((each) => [JSON.stringify(each), each])).values()],
        gaps: [],
      };
    }
    case 'transfer':
    case 'chunker':
      return {
        entries: read.flatMap((unit) => origins.translatingEntries(unit, dictionaries)),
        gaps: [],
      };
    default:
      return { entries: [], gaps: [] };
  }
}
