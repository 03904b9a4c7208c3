/** The text files of apertium-regtest: inputs, and outputs filed under the hash of their input. */
import { createHash } from 'node:crypto';
import { CompileError } from '../../../core/source/diagnostic.js';
import type { SourceFile } from '../../../core/source/source-file.js';
import { damagedExpectations, emptyCorpus } from '../../shared/diagnostics.js';

export interface Sentence {
  readonly hash: string;
  /** Counts from 1. */
  readonly line: number;
  readonly input: string;
}

const HASH_LENGTH = 12;
const ENTRY = /\[([\w-]+)(?:#\d+)?\](.*?)\[\/\1\]/sy;
const BETWEEN_ENTRIES = /[\s\0]*/y;
const CONFLICT_MARK = /^(<{7}|>{7}) /m;

export function hashOf(input: string): string {
  return createHash('sha256').update(input).digest('base64url').slice(0, HASH_LENGTH);
}

/** As in apertium-regtest, whose hashes depend on it, `\#` starts no comment but is dropped. */
function inputOn(line: string): string {
  const [text] = line.split(/(?<!\\)#/, 1);
  return text.replaceAll('\\#', '').replaceAll('\\n', '\n').trim();
}

/** A sentence that is repeated counts once. */
export function readSentences(source: SourceFile): Sentence[] {
  const sentences = new Map<string, Sentence>();
  source.text.split('\n').forEach((text, index) => {
    const input = inputOn(text);
    if (input === '' || sentences.has(input)) return;
    sentences.set(input, { hash: hashOf(input), line: index + 1, input });
  });
  if (sentences.size === 0) throw new CompileError(emptyCorpus(source.path));
  return [...sentences.values()];
}

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** Texts by hash. Anything else in the file is refused, since an update would lose it. */
export function readEntries(source: SourceFile): Map<string, string> {
  const { text } = source;
  const conflict = text.search(CONFLICT_MARK);
  if (conflict >= 0) throw new CompileError(damagedExpectations(source.at(conflict)));
  const skipBlank = (from: number): number =>
    from + (matchAt(BETWEEN_ENTRIES, text, from)?.[0].length ?? 0);
  const entries = new Map<string, string>();
  for (let offset = skipBlank(0); offset < text.length;) {
    const entry = matchAt(ENTRY, text, offset);
    if (entry === null) throw new CompileError(damagedExpectations(source.at(offset)));
    entries.set(entry[1], entry[2].trim());
    offset = skipBlank(offset + entry[0].length);
  }
  return entries;
}

/** The ideal outputs in an entry of a gold file. */
export function goldOptions(entry: string): string[] {
  return entry
    .split('[/option]')
    .map((option) => option.trim())
    .filter((option) => option !== '');
}

/** Also what a pipeline is fed: the two marks are superblanks, which every stage hands on. */
export function writeEntry(hash: string, text: string): string {
  return `[${hash}#0] ${text}\n[/${hash}]\n`;
}

export function writeEntries(entries: ReadonlyMap<string, string>): string {
  const hashes = [...entries.keys()].sort();
  return hashes.map((hash) => writeEntry(hash, entries.get(hash) ?? '')).join('');
}

/** What a stage made of an entry: the text between its marks, as far as they are still there. */
export function textOfEntry(hash: string, stream: string): string {
  const inside = stream.split(`[${hash}#0]`).at(-1) ?? '';
  return inside.split(`[/${hash}]`)[0].replaceAll('\0', '').trim();
}
