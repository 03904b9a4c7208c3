/** Why a word has a mark: which dictionary lacks what, and the entry that comes nearest. */
import { closest, distance } from 'fastest-levenshtein';
import { unescape } from '../../../../runtime/stream/escapes.js';
import type { Gap } from '../../../../runtime/workbench/protocol.js';
import { unlessFaulty } from '../faults.js';
import { lexemeOf } from '../lexeme.js';
import { mappingsIn } from '../mode-dictionaries.js';
import type { Headword } from '../words/headwords.js';
import { narrowedTo } from '../words/narrow.js';
import { spellOutline, spellTags, tagsOfForm, type SideName } from '../words/outline.js';
import type { StageDictionary } from './mode-sources.js';
import { analysesOf, usedEntry } from './origins.js';

const FURTHEST_LEMMA = 2;
const GLOSSES = new Map(
  Object.entries({
    m: 'masculine',
    f: 'feminine',
    nt: 'neuter',
    mf: 'of common gender',
    sg: 'singular',
    pl: 'plural',
    sp: 'of either number',
    GD: '<GD>, a gender that no rule has decided',
    ND: '<ND>, a number that no rule has decided',
  }),
);

function gloss(tag: string | undefined): string {
  return tag === undefined ? 'a form with no further tag' : (GLOSSES.get(tag) ?? `<${tag}>`);
}

function gap(mark: Gap['mark'], message: string, words: readonly Headword[] = []): Gap {
  return { mark, message, nearest: words.map((word) => usedEntry(word.entry, spellOutline(word))) };
}

function nameOf(dictionaries: readonly StageDictionary[], fallback: string): string {
  return dictionaries.map(({ model }) => model.source.name).join(' with ') || fallback;
}

export function headwordsSpelt(
  lemma: string,
  side: SideName,
  dictionaries: readonly StageDictionary[],
): Headword[] {
  return dictionaries.flatMap(({ headwords }) => headwords.on(side).spelt(lemma));
}

function nearestWords(
  text: string,
  side: SideName,
  dictionaries: readonly StageDictionary[],
): Headword[] {
  const wanted = text.toLowerCase();
  const lemmas = dictionaries.flatMap(({ headwords }) => headwords.on(side).lemmas);
  const best = lemmas.length > 0 ? closest(wanted, lemmas) : '';
  const isNear = distance(wanted, best) <= Math.min(FURTHEST_LEMMA, wanted.length / 3);
  return isNear ? headwordsSpelt(best, side, dictionaries).slice(0, 1) : [];
}

export function lemmaOf(form: string): string {
  const lexeme = lexemeOf(form);
  return unescape(lexeme === undefined ? form : lexeme.head + lexeme.queue.slice(1));
}

/** For a word that the analyser marks with `*`. */
export function unknownWord(
  surface: string,
  dictionaries: readonly StageDictionary[],
  isTrimmed: boolean,
): Gap {
  const name = nameOf(dictionaries, 'The analyser');
  const trimmed = isTrimmed ? analysesOf(surface, dictionaries) : [];
  const word = unescape(surface);
  if (trimmed.length === 0)
    return gap('*', `${name} has no form “${word}”`, nearestWords(word, 'right', dictionaries));
  const message = `${name} has “${word}”, but it is trimmed, as the bilingual dictionary lacks it`;
  return {
    mark: '*',
    message,
    nearest: trimmed.map(({ entry, output, through }) => usedEntry(entry, output, through)),
  };
}

/** For a form that the bilingual dictionary marks with `@`, or the generator with `#`. */
export function missingForm(
  mark: '@' | '#',
  form: string,
  dictionaries: readonly StageDictionary[],
): Gap {
  const name = nameOf(dictionaries, mark === '@' ? 'The bilingual dictionary' : 'The generator');
  if (dictionaries.length === 0) return gap(mark, `${name} lacks ${unescape(form)}`);
  const side = dictionaries[0].resource.direction === 'lr' ? 'left' : 'right';
  const lemma = lemmaOf(form);
  const namesakes = headwordsSpelt(lemma, side, dictionaries);
  if (namesakes.length === 0)
    return gap(mark, `${name} lacks the lemma “${lemma}”`, nearestWords(lemma, side, dictionaries));
  if (mark === '#' && /^[^<]+#/.test(form)) {
    const advice = 'a transfer rule must write its rest (lemq) after the tags';
    return gap(mark, `${name} has “${lemma}”, but ${advice}`, namesakes);
  }
  const entries = namesakes.map(({ entry }) => entry);
  const forms = dictionaries.flatMap(({ model, resource }) => {
    const own = narrowedTo(
      entries.filter(({ source }) => source === model.source),
      model,
    );
    return unlessFaulty(() => [...mappingsIn(own, resource)]) ?? [];
  });
  if (forms.length === 0)
    return gap(
      mark,
      `${name} has “${lemma}” only for the other direction, or another variant`,
      namesakes,
    );
  const wanted = tagsOfForm(form);
  let fitting = forms.map(({ from, entry }) => ({ tags: tagsOfForm(from), entry }));
  for (let index = 0; index <= wanted.length; index++) {
    const further = fitting.filter(({ tags }) => tags[index] === wanted[index]);
    if (further.length === 0) {
      const only = [...new Set(fitting.map(({ tags }) => gloss(tags[index])))].join(' or ');
      const where = index > 1 ? ` in ${spellTags(wanted.slice(0, index))}` : '';
      const nearest = namesakes.filter(({ entry }) => fitting.some((each) => each.entry === entry));
      return gap(
        mark,
        `${name} has “${lemma}”${where} only as ${only}, not as ${gloss(wanted.at(index))}`,
        nearest,
      );
    }
    fitting = further;
  }
  return gap(
    mark,
    `${name} has “${lemma}” with these tags, but not spelt as ${unescape(form)}`,
    namesakes,
  );
}
