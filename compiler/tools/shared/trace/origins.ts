/** The dictionary entries that a stage used for a word. */
import { unescape } from '../../../../runtime/stream/escapes.js';
import { fieldsOf } from '../../../../runtime/stream/fields.js';
import type { UsedEntry } from '../../../../runtime/workbench/protocol.js';
import { lineOf } from '../../../core/source/source-file.js';
import type { Entry } from '../../../formalisms/shared/lexicon/model.js';
import type { Inflecting, Match } from '../words/look-up.js';
import type { StageDictionary } from './mode-sources.js';

/** A post-generator's entry reads a few words at most. */
const LONGEST_REWRITE = 200;

export function usedEntry(
  entry: Entry,
  label: string,
  through: readonly Inflecting[] = [],
): UsedEntry {
  const { source, offset, length } = entry;
  const file = source.name;
  const paradigms = through.map((step) => {
    return { name: step.paradigm.attributes.n ?? '', file, line: lineOf(step.entry) };
  });
  return {
    label,
    file,
    line: lineOf(entry),
    lastLine: lineOf(source.at(offset + length)),
    paradigms,
  };
}

function describe(
  matches: readonly Match[],
  label: (match: Match) => string = ({ output }) => output,
): UsedEntry[] {
  return matches.map((match) => usedEntry(match.entry, label(match), match.through));
}

/** Look-up copies the case of its input, and trimming may move a multiword's rest. */
function essenceOf(form: string): string {
  const queue = /#[^<+]*/.exec(form)?.[0] ?? '';
  return (form.replace(queue, '') + queue).toLowerCase();
}

export function analysesOf(surface: string, dictionaries: readonly StageDictionary[]): Match[] {
  const text = unescape(surface).replaceAll('\u00ad', '').replace(/\s+/g, ' ');
  return dictionaries.flatMap(({ lookUp }) => lookUp.whole(text));
}

/** For a unit that an analyser wrote. */
export function analysingEntries(
  unit: string,
  dictionaries: readonly StageDictionary[],
): UsedEntry[] {
  const [surface, ...readings] = fieldsOf(unit);
  const given = new Set(readings.map(unescape).map(essenceOf));
  return describe(
    analysesOf(surface, dictionaries).filter(({ output }) => given.has(essenceOf(output))),
  );
}

/** For a unit that bilingual look-up wrote, or for one that transfer looks up by itself. */
export function translatingEntries(
  unit: string,
  dictionaries: readonly StageDictionary[],
): UsedEntry[] {
  const [source, ...targets] = fieldsOf(unit).map(unescape);
  if (targets.length === 0)
    return describe(dictionaries.flatMap(({ lookUp }) => lookUp.longest(source)));
  const all = dictionaries.flatMap(({ lookUp }) => lookUp.beginning(source));
  return [...new Set(targets.map(essenceOf))].flatMap((target) => {
    const giving = all.filter(
      ({ output, length }) => essenceOf(output + source.slice(length)) === target,
    );
    return describe(giving.filter(({ length }) => giving.every((other) => other.length <= length)));
  });
}

/** For a unit that a generator read. */
export function generatingEntries(
  unit: string,
  dictionaries: readonly StageDictionary[],
): UsedEntry[] {
  return describe(dictionaries.flatMap(({ lookUp }) => lookUp.whole(unescape(unit))));
}

/** The entries that rewrite generated text, where they reach into the part from `start` to `end`. */
export function rewritingEntries(
  text: string,
  [start, end]: readonly [number, number],
  dictionaries: readonly StageDictionary[],
): UsedEntry[] {
  let done = 0;
  return [...text.slice(0, end).matchAll(/~/g)].flatMap(({ index }) => {
    if (index < done) return [];
    const matches = dictionaries.flatMap(({ lookUp }) =>
      lookUp.longest(text.slice(index, index + LONGEST_REWRITE)),
    );
    // The last character of a match is only looked at, and is read again.
    done = index + (matches.at(0)?.length ?? 0) - 1;
    const reaching = matches.filter(({ length }) => index + length > start);
    return describe(
      reaching,
      ({ length, output }) => `${text.slice(index, index + length)} → ${output}`,
    );
  });
}
