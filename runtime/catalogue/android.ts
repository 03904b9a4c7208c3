// Android's strings.xml.

import { TranslationError } from '../errors.js';
import { escapeXml } from '../format/readers/references.js';
import { readXmlTree, type XmlElement } from '../text/xml-tree.js';
import type { Atoms } from './atoms.js';
import { XML_CHARSET, type CatalogueSyntax } from './catalogue-format.js';
import { asData, isAllData, readInline, type InlineSyntax } from './inline-xml.js';
import { translateKeyed, type Entry, type Group, type Slot } from './keyed.js';

const REFERENCE = /^\s*[@?][\w+*.:/]+\s*$/;
const LETTERS: Readonly<Record<string, string>> = { n: '\n', t: '\t' };

/** Bare quotation marks and line ends are layout of the file, which Android does not show. */
function unescape(text: string, atoms: Atoms): string {
  return text.replace(
    /\\u([\da-fA-F]{4})|\\([^])|"|\s*[\n\t]\s*/g,
    (whole, code?: string, letter?: string) => {
      if (code !== undefined) {
        const character = String.fromCharCode(Number.parseInt(code, 16));
        return /[\p{L}’]/u.test(character) ? character : atoms.add({ blank: whole });
      }
      if (letter !== undefined)
        return /[nt'"\\]/.test(letter)
          ? (LETTERS[letter] ?? letter)
          : atoms.add({ blank: `\\${escapeXml(letter)}` });
      return whole.endsWith(' ')
        ? `${atoms.add({ blank: whole.slice(0, -1) })} `
        : atoms.add({ blank: whole });
    },
  );
}

function escape(text: string): string {
  return text.replace(
    /['"\\\n\t]/g,
    (character) => `\\${character === '\n' ? 'n' : character === '\t' ? 't' : character}`,
  );
}

const INLINE: InlineSyntax = { isCode: ({ name }) => name === 'g', unescape };

function slotsOf(element: XmlElement): Slot[] {
  if (element.content.trim() === '' || REFERENCE.test(element.content)) return [];
  const isData = isAllData(element);
  return [
    {
      read: (atoms) => readInline(element, atoms, INLINE),
      escape: (text) => (isData ? escape(text) : escapeXml(escape(text))),
      replacing: (draft) =>
        element.settingContent(isData ? asData(draft) : draft.replace(/^[@?]/, '\\$&')),
    },
  ];
}

function entryOf(element: XmlElement): Entry {
  const { name, start, end } = element;
  const key =
    name === 'string' ? (element.attribute('name') ?? '') : `${name}/${element.attribute('name')}`;
  const product = element.attribute('product');
  const messages =
    name === 'string'
      ? [element]
      : name === 'plurals' || name === 'string-array'
        ? element.children
        : [];
  const isSourceOnly = messages.length === 0 || element.attribute('translatable') === 'false';
  const isEmpty = messages.every(({ content }) => content.trim() === '');
  return {
    key: product === undefined ? key : `${key}/${product}`,
    start,
    end,
    isSourceOnly,
    isEmpty,
    slots: isSourceOnly ? [] : messages.flatMap(slotsOf),
  };
}

function read(text: string): Group {
  const root = readXmlTree(text);
  if (root.name !== 'resources')
    throw new TranslationError(`This is no Android resource file: it starts with <${root.name}>.`);
  return {
    entries: root.children.map(entryOf),
    contentStart: root.contentStart,
    contentEnd: root.contentEnd,
  };
}

/** The target may be `<resources/>`, and must declare the prefixes that the new strings use. */
function readyToReceive(target: string, source: string): string {
  const opened = target.replace(/(<resources\b[^<>]*?)\s*\/>/, '$1></resources>');
  const declarations =
    /<resources\b[^<>]*/.exec(source)?.[0].match(/xmlns:[\w-]+\s*=\s*("[^"]*"|'[^']*')/g) ?? [];
  const lacking = declarations.filter((each) => {
    const [, prefix] = /:([\w-]+)/.exec(each) ?? [];
    return opened.includes(`${prefix}:`) && !opened.includes(`xmlns:${prefix}`);
  });
  return opened.replace('<resources', (tag) => [tag, ...lacking].join(' '));
}

export const ANDROID: CatalogueSyntax = {
  ...XML_CHARSET,
  signature: /<resources[\s>][^]*<(string|plurals|string-array)\s/,
  translate(text, drafter) {
    const { update } = drafter.options;
    const merged = translateKeyed(
      { read, separator: '' },
      text,
      drafter,
      update && readyToReceive(update, ''),
    );
    return update === undefined ? merged : readyToReceive(merged, text);
  },
  verify: read,
};
