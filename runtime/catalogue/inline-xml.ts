// The content of an XML element as a message.

import { decodeXml, type XmlElement } from '../text/xml-tree.js';
import type { Atoms } from './atoms.js';
import { classOf } from './placeholders.js';

const CDATA = /^<!\[CDATA\[((?:(?!\]\]>)[^])*)\]\]>$/;
/** A comment, an instruction, or a reference to an entity of the document's own. */
const NOT_TEXT =
  /<!\[CDATA\[[^]*?\]\]>|(<!--[^]*?-->|<\?[^]*?\?>|&(?!(?:amp|lt|gt|quot|apos);)[\w.:-]+;)/g;

export interface InlineSyntax {
  /** Whether an element is code, and not markup around text. */
  isCode(element: XmlElement): boolean;
  /** Where the protected stretch ends, if `element` is an empty one that opens such a stretch. */
  readonly protectedEnd?: (element: XmlElement, parent: XmlElement) => number | undefined;
  /** Reads the format's own escapes. */
  readonly unescape?: (text: string, atoms: Atoms) => string;
}

function readText(markup: string, atoms: Atoms, { unescape = String }: InlineSyntax): string {
  let [message, done] = ['', 0];
  const textUpTo = (end: number): string =>
    unescape(atoms.text(decodeXml(markup.slice(done, end))), atoms);
  for (const { 1: aside, index } of markup.matchAll(NOT_TEXT)) {
    if (aside === undefined) continue;
    message += textUpTo(index) + atoms.add(aside[0] === '&' ? { word: aside } : { blank: aside });
    done = index + aside.length;
  }
  return message + textUpTo(markup.length);
}

export function readInline(element: XmlElement, atoms: Atoms, syntax: InlineSyntax): string {
  const { document } = element;
  let [message, done] = ['', element.contentStart];
  for (const child of element.children) {
    const { fullName: name, start, end, contentEnd } = child;
    if (start < done) continue;
    message += readText(document.slice(done, start), atoms, syntax);
    const protectedEnd = syntax.protectedEnd?.(child, element);
    done = protectedEnd ?? end;
    if (protectedEnd !== undefined) {
      message += atoms.add({ word: document.slice(start, done), like: classOf('') });
    } else if (syntax.isCode(child) || child.content === '') {
      const markup = document.slice(start, end);
      const isHalf =
        /^(bx|ex|bpt|ept|it|sc|ec|sm|em|br)$/.test(name) ||
        /\bid="(START|CLOSE|LINE_BREAK)/.test(child.startTag);
      const shown = child.text();
      message += atoms.add(
        isHalf
          ? { blank: markup, isOrdered: true }
          : { word: markup, like: classOf(shown), isOrdered: /%[a-z]/.test(shown) },
      );
    } else {
      message += atoms.add({ open: child.startTag, name }) + readInline(child, atoms, syntax);
      message += atoms.add({ close: document.slice(contentEnd, end), name });
    }
  }
  return message + readText(document.slice(done, element.contentEnd), atoms, syntax);
}

/** A message that is one CDATA section stays one. */
export function isAllData(element: XmlElement): boolean {
  return CDATA.test(element.content);
}

export function asData(text: string): string {
  return `<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
}
