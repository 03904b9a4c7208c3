/** Learns a speller's model: frequencies from text, and edit costs after Kernighan et al. (1990). */
import { categoryOf } from '../../../../runtime/proofing/categories.js';
import { align, usualCost } from '../../../../runtime/proofing/spelling/edits.js';
import type { SpellerModel } from '../../../../runtime/proofing/spelling/model.js';
import type { Word } from '../../../../runtime/proofing/word.js';
import type { BuildContext } from '../../../core/context.js';
import { invalidTypo } from '../diagnostics.js';
import { FORMAT_VERSION } from '../model.js';
import { Counter } from './counter.js';

export type Typo = readonly [typed: string, meant: string];

/** A list of typos shows none of the words that were typed well; this many are assumed for each. */
const WORDS_PER_TYPO = 10;
/** The usual cost of an edit weighs as much as so many chances to make it. */
const USUAL_WEIGHT = 200;
const LONGEST_TYPO = 100;
/** Keeps a pair of categories that the corpus lacks from being ruled out. */
const NEIGHBOUR_SMOOTHING = 2;

function tableOf(keys: Iterable<string>, valueOf: (key: string) => number): Record<string, number> {
  return Object.fromEntries([...keys].sort().map((key) => [key, Number(valueOf(key).toFixed(2))]));
}

export function readTypos(path: string, context: BuildContext): Typo[] {
  const source = context.readSource(path);
  return [...source.text.matchAll(/^[^#\s].*/gm)].flatMap(({ 0: line, index }): Typo[] => {
    const words = line.normalize().toLowerCase().trim().split('\t');
    if (words.length === 2 && line.length <= 2 * LONGEST_TYPO) return [[words[0], words[1]]];
    context.report(invalidTypo(source.at(index)));
    return [];
  });
}

function learnEdits(typos: readonly Typo[]): Record<string, number> {
  const [made, chances] = [new Counter(), new Counter()];
  for (const [typed, meant] of typos) {
    for (const edit of align(typed, meant, usualCost).edits) made.add(edit.join('>'));
    for (let start = 0; start < meant.length; start++) {
      for (const size of start + 1 < meant.length ? [0, 1, 2] : [0, 1]) {
        chances.add(meant.slice(start, start + size), WORDS_PER_TYPO);
      }
    }
  }
  return tableOf(made.keys(), (edit) => {
    const [typed, meant] = edit.split('>');
    const assumed = USUAL_WEIGHT * Math.exp(-usualCost(typed, meant));
    return Math.max(0, Math.log((chances.of(meant) + USUAL_WEIGHT) / (made.of(edit) + assumed)));
  });
}

/** An ambiguous word counts in part for each of its categories or lemmas. */
function shares(values: readonly string[]): [value: string, share: number][] {
  const distinct = [...new Set(values)];
  return distinct.map((value) => [value, 1 / distinct.length]);
}

export function trainSpeller(words: Iterable<Word>, typos: readonly Typo[]): SpellerModel {
  const [forms, lemmas, singles, pairs] = Array.from({ length: 4 }, () => new Counter());
  let previous = shares(['punctuation']);
  for (const { form, kind, analyses } of words) {
    const categories = shares(
      kind === 'unknown' ? [] : analyses.map(({ tags }) => categoryOf(tags)),
    );
    for (const [second, share] of categories) {
      singles.add(second, share);
      for (const [first, before] of previous) pairs.add(`${first} ${second}`, before * share);
    }
    previous = categories;
    if (kind !== 'word') continue;
    forms.add(form.toLowerCase());
    for (const [lemma, share] of shares(analyses.map((each) => each.lemma)))
      lemmas.add(lemma, share);
  }
  const names = [...singles.keys()];
  const everyPair = names.flatMap((first) => names.map((second) => `${first} ${second}`));
  const neighbours = tableOf(everyPair, (pair) => {
    const [first, second] = pair.split(' ');
    const expected = (singles.of(first) * singles.of(second)) / singles.total;
    return Math.log((expected + NEIGHBOUR_SMOOTHING) / (pairs.of(pair) + NEIGHBOUR_SMOOTHING));
  });
  return {
    edits: learnEdits(typos),
    neighbours,
    words: tableOf(forms.keys(), (form) => forms.of(form)),
    lemmas: tableOf(lemmas.keys(), (lemma) => lemmas.of(lemma)),
  };
}

export function spellerText(model: SpellerModel): string {
  return `${JSON.stringify({ version: FORMAT_VERSION, ...model }, null, 2)}\n`;
}
