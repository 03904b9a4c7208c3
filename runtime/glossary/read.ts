// The files that a glossary comes in: a spreadsheet's CSV or TSV, or TBX.

import type { GlossaryTerm } from '../api.js';
import { TranslationError } from '../errors.js';
import { isSameLanguage, type Languages } from '../text/languages.js';
import { lineCounter } from '../text/lines.js';
import { readXmlTree, type XmlElement } from '../text/xml-tree.js';
import { rowsOf, type Row } from './table.js';

const MOST_TERMS = 200_000;
const LONGEST_TERM = 200;
const MOST_TITLE_ROWS = 20;
const SEPARATORS = ['\t', ';', ',', '|'];

const UNTIDY = /[^!-~\xa1-\u02ff ]|^ | $| {2}/;

type Column = keyof GlossaryTerm;

const HEADINGS: readonly (readonly [Column, RegExp])[] = [
  ['source', /^source( term)?$/],
  ['target', /^target( term)?$/],
  ['partOfSpeech', /^(pos|part ?of ?speech)$/],
  ['like', /^like$/],
];

const PARTS_OF_SPEECH: readonly (readonly [tag: string, RegExp])[] = [
  ['n', /^(n|noun|common ?noun)$/],
  ['np', /^(np|name|propn|proper ?(noun|name))$/],
  ['vblex', /^(v|vb|verb|vblex)$/],
  ['adj', /^(adj|adjective)$/],
  ['adv', /^(adv|adverb)$/],
];

export interface Term extends GlossaryTerm {
  /** Such as `Line 3`, for messages. */
  readonly place: string;
}

function tidy(cell = ''): string {
  if (!UNTIDY.test(cell)) return cell;
  return cell
    .normalize('NFC')
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[\s\0]+/g, ' ')
    .trim();
}

function asName(cell: string): string {
  return tidy(cell).toLowerCase().replace(/[_-]/g, ' ').replace(/[.:]$/, '');
}

function tagOf(partOfSpeech: string): string | undefined {
  return PARTS_OF_SPEECH.find(([, names]) => names.test(asName(partOfSpeech)))?.[0];
}

function checked(given: GlossaryTerm, place: string): Term {
  const source = tidy(given.source);
  const target = tidy(given.target);
  const fault = (cause: string): Error => new TranslationError(`${place}: ${cause}.`);
  if (source === '' || target === '') throw fault('a term needs both a source and a target');
  if (Math.max(source.length, target.length) > LONGEST_TERM) {
    throw fault(
      `a term may have ${LONGEST_TERM} characters; put sentences in a translation memory`,
    );
  }
  const named = tidy(given.partOfSpeech);
  const partOfSpeech = named === '' ? undefined : tagOf(named);
  if (named !== '' && partOfSpeech === undefined) {
    throw fault(`"${named}" is no part of speech; write noun, verb, adjective, adverb or name`);
  }
  const straight = source.replaceAll('’', "'");
  return {
    source: straight,
    target: source === target ? straight : target,
    partOfSpeech,
    like: tidy(given.like) || undefined,
    place,
  };
}

/** Where each column is, or -1. */
type Columns = Record<Column, number>;

function columnsIn({ cells }: Row): Columns | undefined {
  if (!cells.some((cell) => /source/i.test(cell))) return undefined;
  const names = cells.map(asName);
  const columns = Object.fromEntries(
    HEADINGS.map(([column, heading]) => [column, names.findIndex((name) => heading.test(name))]),
  ) as Columns;
  return columns.source === -1 || columns.target === -1 ? undefined : columns;
}

/** The separator is the one that shows a row of headings, which may stand under a title. */
function separatorOf(text: string): string {
  const head = text.split(/\r\n|\r|\n/, MOST_TITLE_ROWS).map((line) => line.replaceAll('"', ''));
  for (const line of head) {
    const found = SEPARATORS.find((each) => columnsIn({ line: 0, cells: line.split(each) }));
    if (found !== undefined) return found;
  }
  throw new TranslationError('Line 1: a glossary starts with the headings "source" and "target".');
}

function readTable(text: string): Term[] {
  const terms: Term[] = [];
  let headings: { readonly columns: Columns; readonly count: number } | undefined;
  for (const row of rowsOf(text, separatorOf(text))) {
    const columns = columnsIn(row);
    if (columns !== undefined) headings = { columns, count: row.cells.length };
    if (columns !== undefined || headings === undefined) continue;
    const { cells } = row;
    const cell = (column: Column): string | undefined => cells[headings?.columns[column] ?? -1];
    const term = {
      source: tidy(cell('source')),
      target: tidy(cell('target')),
      partOfSpeech: cell('partOfSpeech'),
      like: cell('like'),
    };
    if (term.source === '' && term.target === '') continue;
    if (cells.length > headings.count && tidy(cells.slice(headings.count).join('')) !== '') {
      throw new TranslationError(
        `Line ${row.line}: this row has more cells than there are headings; put a term that holds the separator in quotation marks.`,
      );
    }
    terms.push(checked(term, `Line ${row.line}`));
  }
  return terms;
}

interface TbxTerm {
  readonly text: string;
  readonly partOfSpeech: string | undefined;
  readonly status: string;
}

function termsIn(entry: XmlElement, languages: readonly string[]): TbxTerm[] {
  const sections = entry.children.filter((each) =>
    languages.some((language) => isSameLanguage(each.attribute('xml:lang') ?? '', language)),
  );
  const groups = sections.flatMap(({ children }) =>
    children.filter((each) => each.find('term').length > 0),
  );
  return groups.map((group) => {
    const note = (type: string): string | undefined =>
      (
        group.find('termNote').find((each) => each.attribute('type') === type) ?? group.child(type)
      )?.text();
    const status = note('administrativeStatus') ?? note('normativeAuthorization') ?? '';
    return {
      text: group.find('term')[0].text(),
      partOfSpeech: tagOf(note('partOfSpeech') ?? ''),
      status,
    };
  });
}

function readTbx(text: string, languages: Languages | undefined): Term[] {
  if (languages === undefined) {
    throw new TranslationError(
      "The mode's name does not tell its languages; give the glossary as CSV.",
    );
  }
  const root = readXmlTree(text);
  const lineOf = lineCounter(text);
  const terms = [...root.find('termEntry'), ...root.find('conceptEntry')].flatMap((entry) => {
    const targets = termsIn(entry, [languages.target]).filter(
      ({ text, status }) => tidy(text) !== '' && !/^(deprecated|superseded)/.test(status),
    );
    const target = targets.find(({ status }) => status.startsWith('preferred')) ?? targets.at(0);
    if (target === undefined) return [];
    return termsIn(entry, languages.sources).map(
      ({ text: source, partOfSpeech = target.partOfSpeech }) =>
        checked({ source, target: target.text, partOfSpeech }, `Line ${lineOf(entry.start)}`),
    );
  });
  if (terms.length > 0) return terms;
  throw new TranslationError(
    `It is no TBX file with terms in both ${languages.source} and ${languages.target}.`,
  );
}

export function readTerms(
  glossary: string | readonly GlossaryTerm[],
  languages: Languages | undefined,
): Term[] {
  const terms =
    typeof glossary !== 'string'
      ? glossary.map((term, index) => checked(term, `Term ${index + 1}`))
      : /^\s*</.test(glossary)
        ? readTbx(glossary, languages)
        : readTable(glossary);
  if (terms.length <= MOST_TERMS) return terms;
  throw new TranslationError(`It has more terms than the limit of ${MOST_TERMS}.`);
}
