// The line filters of makefiles. Each keeps track of where its lines come from.

import { isUtf8 } from 'node:buffer';
import {
  inputPath,
  type LineRun,
  type MadeContent,
  type Maker,
  type MakerContext,
} from '../../core/made-file.js';
import type { Resource } from '../../core/resource.js';

export interface GrepOptions {
  /** The sources of JavaScript patterns, of which a line must match one. */
  readonly patterns: readonly string[];
  readonly flags: string;
  readonly inverted: boolean;
}

export interface Substitution {
  readonly pattern: string;
  readonly flags: string;
  /** As `String.replace` takes it. */
  readonly replacement: string;
}

interface Lines {
  readonly path: string;
  readonly lines: string[];
  readonly isEnded: boolean;
  /** Any bytes come back whole from Latin-1. */
  readonly encoding: 'utf8' | 'latin1';
}

function bufferOf(path: string, context: MakerContext): Buffer {
  const { buffer, byteOffset, length } = context.readBytes(path);
  return Buffer.from(buffer, byteOffset, length);
}

async function readLines(input: Resource, context: MakerContext): Promise<Lines> {
  const path = await inputPath(input, context);
  const bytes = bufferOf(path, context);
  const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
  const lines = bytes.toString(encoding).split('\n');
  const isEnded = lines.at(-1) === '';
  if (isEnded) lines.pop();
  return { path, lines, isEnded, encoding };
}

function keepLines(
  { path, lines, encoding }: Lines,
  isKept: (line: string, index: number) => boolean,
): { content: Uint8Array; lines: LineRun[] } {
  const runs: { path: string; line: number; count: number }[] = [];
  let text = '';
  for (const [index, line] of lines.entries()) {
    if (!isKept(line, index)) continue;
    text += `${line}\n`;
    const last = runs.at(-1);
    if (last !== undefined && last.line + last.count === index + 1) last.count++;
    else runs.push({ path, line: index + 1, count: 1 });
  }
  return { content: Buffer.from(text, encoding), lines: runs };
}

export const literalText: Maker = ({ recipe }) => ({ content: recipe.options as string });

export const concatenate: Maker = async ({ recipe }, context) => {
  const parts: Uint8Array[] = [];
  const lines: LineRun[] = [];
  for (const input of recipe.inputs) {
    const read = await readLines(input, context);
    const isLast = parts.push(context.readBytes(read.path)) === recipe.inputs.length;
    const count = read.lines.length - (read.isEnded || isLast ? 0 : 1);
    lines.push({ path: read.path, line: 1, count });
  }
  return { content: Buffer.concat(parts), lines };
};

const NEWLINE = 0x0a;
/** A pattern of this form is plain ASCII text, once its backslashes are dropped. */
const PLAIN_TEXT = /^(?:[\w !"#%&',:;<=>@`~-]|\\[^\w\s])+$/;

/** `grep -v` for plain texts. It copies bytes, since a large lexicon passes it at every edit. */
function withoutLinesHolding(texts: readonly string[], path: string, bytes: Buffer): MadeContent {
  const places: number[] = [];
  for (const text of texts) {
    for (let at = bytes.indexOf(text); at >= 0; at = bytes.indexOf(text, at + 1)) places.push(at);
  }
  const parts: Uint8Array[] = [];
  const lines: LineRun[] = [];
  let [start, line] = [0, 1];
  const keepUntil = (end: number): void => {
    const part = bytes.subarray(start, end);
    const count = countLines(part);
    if (count > 0) lines.push({ path, line, count });
    parts.push(part);
    line += count + 1;
  };
  for (const place of places.sort((one, other) => one - other)) {
    if (place < start) continue;
    keepUntil(bytes.lastIndexOf(NEWLINE, place) + 1);
    start = bytes.indexOf(NEWLINE, place) + 1 || bytes.length;
  }
  keepUntil(bytes.length);
  if (start < bytes.length && bytes.at(-1) !== NEWLINE) parts.push(Uint8Array.of(NEWLINE));
  return { content: Buffer.concat(parts), lines };
}

function countLines(bytes: Buffer): number {
  const text = bytes.toString('latin1');
  let count = 0;
  for (let start = 0; start < text.length; count++)
    start = text.indexOf('\n', start) + 1 || Infinity;
  return count;
}

export const selectLines: Maker = async ({ recipe }, context) => {
  const { patterns, flags, inverted } = recipe.options as GrepOptions;
  if (inverted && !flags.includes('i') && patterns.every((pattern) => PLAIN_TEXT.test(pattern))) {
    const texts = patterns.map((pattern) => pattern.replace(/\\(.)/g, '$1'));
    const path = await inputPath(recipe.inputs[0], context);
    return withoutLinesHolding(texts, path, bufferOf(path, context));
  }
  const tests = patterns.map((pattern) => new RegExp(pattern, flags));
  const input = await readLines(recipe.inputs[0], context);
  return keepLines(input, (line) => tests.some((test) => test.test(line)) !== inverted);
};

export const dropRepeats: Maker = async ({ recipe }, context) => {
  const input = await readLines(recipe.inputs[0], context);
  return keepLines(input, (line, index) => line !== input.lines[index - 1]);
};

export const substitute: Maker = async ({ recipe }, context) => {
  const { path, lines, isEnded, encoding } = await readLines(recipe.inputs[0], context);
  let changed = lines;
  for (const { pattern, flags, replacement } of recipe.options as readonly Substitution[]) {
    const sought = new RegExp(pattern, flags);
    changed = changed.map((line) => line.replace(sought, replacement));
  }
  const text = changed.join('\n') + (isEnded && lines.length > 0 ? '\n' : '');
  const keepsLines = changed.every((line) => !line.includes('\n'));
  const runs = keepsLines ? [{ path, line: 1, count: lines.length }] : undefined;
  return { content: Buffer.from(text, encoding), lines: runs };
};
