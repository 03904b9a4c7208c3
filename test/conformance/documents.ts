import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { XMLValidator } from 'fast-xml-parser';
import { elementsOf } from '../format/judges.js';
import { artefactCommand, output } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { HANDBOOK_MODES, handbookPages } from '../support/handbook.js';
import { buildMode } from '../support/reference.js';
import { caseChecks } from './document-cases.js';
import { markdownChecks } from './markdown.js';
import { officeChecks } from './office.js';
import { assertSame, type Suite } from './suite.js';

const TAG = /<(?:[^>"']|"[^"]*"|'[^']*')*>/g;
const INLINE = /^<\/?(a|abbr|acronym|b|code|em|i|img|span|strong|sub|sup)[\s/>]/;
const FOR_READERS = / (?:alt|title|summary|content|(?:xml:)?lang)="[^"]*"/g;
const CODE = /<(pre|code)\b[^]*?<\/\1>/g;

/** Each block tag in its place, and between them the inline tags in any order. */
function structureOf(page: string) {
  const groups: string[][] = [[]];
  for (const tag of page.replace(FOR_READERS, '').match(TAG) ?? []) {
    if (INLINE.test(tag)) groups.at(-1)!.push(tag);
    else groups.push([tag], []);
  }
  return groups.map((tags) => tags.sort().join('')).join('\n');
}

const proseOf = (page: string) => page.replace(CODE, '').replace(TAG, '');

function checkPage(name: string, source: string, translated: string) {
  assertSame(structureOf(translated), structureOf(source), `the markup of ${name}`);
  assertSame(elementsOf(translated), elementsOf(source), `the elements, links or code of ${name}`);
  const verdict = XMLValidator.validate(translated);
  if (verdict !== true) throw new Error(`${name} is malformed: ${verdict.err.msg}`);
  const [before, after] = [proseOf(source), proseOf(translated)];
  const growth = after.length / before.length;
  if (after === before || growth < 0.7 || growth > 1.5)
    throw new Error(`${name} is not translated whole`);
}

function checkHandbook(language: string, artefact: string) {
  const pages = handbookPages(language);
  const folder = folderWith();
  output(artefactCommand(artefact, '--out-dir', folder, ...pages));
  for (const page of pages) {
    const name = basename(page);
    checkPage(name, readFileSync(page, 'utf8'), readFileSync(join(folder, name), 'utf8'));
  }
  return `${pages.length} pages`;
}

/** Real pages, and office files that LibreOffice writes and then reads again. */
export const documents: Suite = () => {
  const built = new Map<string, string>();
  const artefact = (mode: string) => built.get(mode) ?? built.set(mode, buildMode(mode)).get(mode)!;
  const editions = Object.entries(HANDBOOK_MODES).map(([language, mode]) => ({
    name: `handbook ${language}`,
    run: () => checkHandbook(language, artefact(mode)),
  }));
  const english = () => artefact('eng-spa');
  return [
    ...editions,
    ...caseChecks(english),
    ...markdownChecks(english),
    ...officeChecks('eng-spa', artefact),
  ];
};
