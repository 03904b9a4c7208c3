import { addReference, type Entities } from '../readers/references.js';
import type { TagReader } from '../readers/tag-reader.js';
import type { Markup } from './markup.js';

/** Stands for a wrapped line's end until the words around it are known. It is no character. */
const LINE = '\ufdd0';
const LINES = /[ \t]*\ufdd0[ \t\ufdd0]*/g;
const STARTS_BLOCK = /^([-+*>#=|:<]|\d+[.)]|```|~~~|$)/;

/** The asterisk of an unknown word would start an emphasis. */
export function escapeMarkdown(text: string): string {
  return text.replaceAll('*', '\\*');
}

export interface InlineSource {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly markup: readonly Markup[];
}

export interface InlineTools {
  /** A fresh reader, for the paragraph's HTML tags and its flow. */
  readonly html: TagReader;
  readonly entities: Entities;
  /** Takes text in which a spec's own rules may find more markup. */
  readonly addText: (text: string) => void;
}

/** Markup follows its words, with or without names for code; or it stays, and cuts the text in parts. */
export type Manner = 'following' | 'without names' | 'in place';

/** Two spaces before a line's end would be a break, and some words at its start a new block. */
function withLineEnds(translated: string, lineEnds: string[], source: string): string {
  return translated.replace(LINES, (match: string, offset: number) => {
    const [lineEnd] = lineEnds.splice(0, match.split(LINE).length - 1);
    const rest = translated.slice(offset + match.length, offset + match.length + 12);
    const isRisky = STARTS_BLOCK.test(rest) && !/^(\*+|<)[^\s*]/.test(rest);
    const wasSo = rest !== '' && source.includes(lineEnd + rest[0]);
    return offset === 0 || (isRisky && !wasSo) ? ' ' : lineEnd;
  });
}

function addTag(tag: string, html: TagReader): void {
  // An element that is to be left alone, but does not end in this paragraph, protects nothing.
  if (!/^<\/?[a-z]/i.test(tag)) html.token('comment', tag);
  else if (tag[1] === '/') html.token('close', tag);
  else if (tag.endsWith('/>')) html.token('empty', tag);
  else
    html.token(
      html.protects(tag) || /^<(script|style|textarea)/i.test(tag) ? 'object' : 'open',
      tag,
    );
}

export function translateInline(source: InlineSource, tools: InlineTools, manner: Manner): string {
  const { text, markup } = source;
  const { html, entities, addText } = tools;
  const { flow } = html;
  const lineEnds: string[] = [];
  const labels: string[] = [];
  let position = source.start;
  for (const [index, { kind, start, end, name = '', label }] of markup.entries()) {
    if (start > position) addText(text.slice(position, start));
    position = Math.min(end, source.end);
    const written = label === undefined ? text.slice(start, position) : `][${label}]`;
    if (label !== undefined) labels.push(label, text.slice(start, position));
    const touchesBreak =
      (markup[index - 1]?.kind === 'break' && markup[index - 1].end === start) ||
      (markup[index + 1]?.kind === 'break' && markup[index + 1].start === end);
    if (kind === 'reference') {
      addReference(flow, written, entities);
    } else if (kind === 'break' || (kind === 'line' && touchesBreak) || manner === 'in place') {
      html.token('break', written);
    } else if (kind === 'line') {
      lineEnds.push(written);
      flow.add('object', LINE);
    } else if (kind === 'tag') {
      addTag(written, html);
    } else if (kind === 'word') {
      flow.addWord(
        written,
        manner === 'without names' || /^[${\\]/.test(written) ? 'unknown' : 'name',
      );
    } else if (kind === 'open') {
      flow.open(name, written, name === 'link' ? name : name === 'image' ? 'apart' : 'emphasis');
    } else if (kind === 'close' && name === 'image') {
      flow.add('object', flow.takeElement(name, written, 'translated') ?? '');
    } else if (kind === 'close') {
      flow.close(name, written);
    } else {
      flow.add('object', written);
    }
  }
  if (position < source.end) addText(text.slice(position, source.end));
  html.end();
  let translated = withLineEnds(html.take(), lineEnds, text.slice(source.start, source.end));
  for (let index = 0; index < labels.length; index += 2) {
    const [label, closing] = labels.slice(index, index + 2);
    translated = translated.replace(`[${label}][${label}]`, () => `[${label}${closing}`);
  }
  return translated.replace(/^[ \t]+|[ \t]+$/g, '');
}
