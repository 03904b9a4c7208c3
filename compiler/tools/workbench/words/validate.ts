import { isDeepStrictEqual } from 'node:util';
import { Compilation } from '../../../formalisms/shared/lexicon/compile.js';
import type { Entry } from '../../../formalisms/shared/lexicon/model.js';
import { readDictionary } from '../../../formalisms/shared/lexicon/read.js';
import { CompileError, isError, type Diagnostic } from '../../../core/source/diagnostic.js';
import { lineOf, SourceFile } from '../../../core/source/source-file.js';
import { parseXml } from '../../../core/source/xml.js';
import { invalidEntry } from '../diagnostics.js';
import { diagnosticsOf } from '../../shared/faults.js';
import { narrowedTo } from '../../shared/words/narrow.js';
import type { OpenDictionary } from './dictionaries.js';

const MOST_PARTS = 8;
const NOT_XML = /[^\t\n\r\x20-\x7e\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const CHARACTER_REFERENCE = /&#(x[\da-f]+|\d+);/gi;
/** An entry could otherwise close the section, or open a comment that hides the rest. */
const FOREIGN_TAG = /<(?!\/?(e|p|l|r|i|ig|par|s|b|g|j|a|m)[\s/>])[^\s>]*/;
const SELECTING_ATTRIBUTES = ['r', 'v', 'vl', 'vr', 'alt', 'i'];

function hasForbiddenCharacter(xml: string): boolean {
  const codes = [...xml.matchAll(CHARACTER_REFERENCE)].map(([, digits]) => Number(`0${digits}`));
  const isForbidden = (code: number): boolean =>
    code > 0x10ffff || NOT_XML.test(String.fromCodePoint(code));
  return NOT_XML.test(xml) || codes.some(isForbidden);
}

/** Throws a `CompileError` unless `xml` is a run of well-formed entries, and nothing else. */
export function parseEntries(xml: string, path: string): readonly Entry[] {
  const refuse = (cause: string): never => {
    throw new CompileError(invalidEntry(path, cause));
  };
  if (hasForbiddenCharacter(xml) || xml.includes(']]>')) refuse('XML cannot hold a sign in this');
  const foreign = FOREIGN_TAG.exec(xml)?.[0];
  if (foreign !== undefined) refuse(`"${foreign}" cannot be added here, only the tags of a word`);
  const section = `<section id="new" type="standard">${xml}</section>`;
  const { children } = parseXml(new SourceFile(path, section));
  if (children.some((child) => typeof child === 'string' && child.trim() !== '')) {
    refuse('text must stand inside an <e>');
  }
  const faults: Diagnostic[] = [];
  const source = new SourceFile(path, `<dictionary>${section}</dictionary>`);
  const [{ entries }] = readDictionary(source, (fault) => faults.push(fault)).sections;
  faults.push(...entries.flatMap((entry) => entry.faults));
  if (faults.length > 0) throw new CompileError(faults);
  if (entries.some(({ parts }) => parts.length > MOST_PARTS)) {
    refuse(`an entry may have ${MOST_PARTS} parts`);
  }
  return entries;
}

function isSameEntry(one: Entry, other: Entry): boolean {
  return (
    SELECTING_ATTRIBUTES.every((name) => one.attributes[name] === other.attributes[name]) &&
    isDeepStrictEqual(one.parts, other.parts)
  );
}

function objectionTo(entry: Entry, { headwords }: OpenDictionary): string | undefined {
  if (![undefined, 'LR', 'RL'].includes(entry.attributes.r)) return 'r is either "LR" or "RL"';
  const list = headwords.on('right');
  const outline = list.outliner.ofEntry(entry);
  if (outline === undefined) return 'an entry needs a tag, of its own or from a paradigm';
  const twin = list.find(outline, outline.tags[0]).find((word) => isSameEntry(word.entry, entry));
  return twin && `line ${lineOf(twin.entry)} has this entry already`;
}

function assertCompiles(entries: readonly Entry[], open: OpenDictionary): void {
  const { variants, source } = open.resource;
  const dictionary = narrowedTo(entries, open.model);
  for (const direction of ['lr', 'rl'] as const) {
    new Compilation(dictionary, { direction, variants, filter: source.variants });
  }
}

/** What keeps `xml` out of a dictionary. An empty text adds nothing, and has no fault. */
export function faultsIn(xml: string, dictionary: OpenDictionary): readonly Diagnostic[] {
  if (xml.trim() === '') return [];
  try {
    const entries = parseEntries(xml, dictionary.path);
    assertCompiles(entries, dictionary);
    const objections = entries.flatMap((entry) => objectionTo(entry, dictionary) ?? []);
    return objections.map((cause) => invalidEntry(dictionary.path, cause));
  } catch (cause) {
    return diagnosticsOf(cause).filter(isError);
  }
}
