// The input and output files that the reference's programs take after their own files.

import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { tokensOf, type FlagTable } from '../core/flags.js';
import type { Program } from '../core/program.js';
import type { Registry } from '../core/registry.js';
import { looksLikeXml } from '../core/source/decode.js';
import { CompileError, UsageError } from '../core/source/diagnostic.js';
import { unreadableFile } from '../core/source/diagnostics.js';

export interface StreamCall {
  /** The command without its input and output. */
  readonly words: readonly string[];
  readonly input?: string;
  readonly output?: string;
}

const SAMPLE_SIZE = 400;
const TAB = 9;

function isRegularFile(path: string): boolean {
  return fs.existsSync(path) && fs.statSync(path).isFile();
}

/** Whether a file holds rules or a dictionary, as a source or compiled, and not a stream. */
function holdsData(path: string, registry: Registry): boolean {
  if (path.endsWith('.bin') || registry.sourceKindOf(path) !== undefined) return true;
  if (!isRegularFile(path)) return false;
  const sample = new Uint8Array(SAMPLE_SIZE);
  const file = fs.openSync(path, 'r');
  fs.readSync(file, sample);
  fs.closeSync(file);
  return looksLikeXml(sample) || sample.some((byte) => byte > 0 && byte < TAB);
}

function splitFlags(
  words: readonly string[],
  flags: FlagTable,
  streamFlags: NonNullable<Program['streamFlags']>,
): StreamCall {
  const table: FlagTable = Object.fromEntries(
    Object.values(streamFlags).map(([long, short]) => [long, { short, value: 'text' }]),
  );
  const args: (string | undefined)[] = words.slice(1);
  const values = new Map<string, string>();
  for (const token of tokensOf(words.slice(1), { ...flags, ...table })) {
    if (token.kind !== 'option' || !Object.hasOwn(table, token.name)) continue;
    if (token.value === undefined) throw new UsageError(`${token.rawName} needs a file`);
    // In a group such as -tI, it is left for the planner to refuse.
    if (!args[token.index]?.startsWith(token.rawName)) continue;
    values.set(token.name, token.value);
    args.fill(undefined, token.index, token.index + (token.inlineValue ? 1 : 2));
  }
  return {
    words: [words[0], ...args.filter((word) => word !== undefined)],
    input: values.get(streamFlags.input[0]),
    output: values.get(streamFlags.output[0]),
  };
}

/**
 * A file that the program may take or leave, such as transfer's compiled rules, counts as its own
 * if it holds data, or if two more files follow it.
 */
export function splitStreamFiles(words: readonly string[], registry: Registry): StreamCall {
  const program = registry.programs.get(words[0]);
  if (program === undefined) return { words };
  if (program.streamFlags !== undefined)
    return splitFlags(words, program.flags, program.streamFlags);
  const operands = tokensOf(words.slice(1), program.flags).flatMap((token) =>
    token.kind === 'positional' && !/^\$\d$/.test(token.value) ? token : [],
  );
  const [least, most] = program.files;
  let count = Math.max(least, operands.length - 2);
  while (count < Math.min(most, operands.length) && holdsData(operands[count].value, registry))
    count++;
  const streams = operands.slice(count);
  const [input, output] = streams.map(({ value }) => value);
  const isStream = (index: number): boolean => streams.some((each) => each.index + 1 === index);
  return { words: words.filter((_, index) => !isStream(index)), input, output };
}

export function openInput(path: string | undefined): Readable {
  if (path === undefined || path === '-' || path === '/dev/stdin') return process.stdin;
  try {
    if (fs.statSync(path).isDirectory()) throw new Error('it is a folder');
    return fs.createReadStream(path, { fd: fs.openSync(path, 'r') });
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    throw new CompileError(unreadableFile(path, code === 'ENOENT' ? 'it does not exist' : message));
  }
}

function openForWriting(path: string, shown: string, mode?: number): Writable {
  try {
    return fs.createWriteStream(path, { fd: fs.openSync(path, 'w', mode) });
  } catch (cause) {
    throw new UsageError(`cannot write ${shown}: ${(cause as NodeJS.ErrnoException).code}`);
  }
}

/** A regular file changes only once `write` has succeeded, so it may also be the input. */
export async function withOutput(
  path: string | undefined,
  write: (output: Writable) => Promise<void>,
): Promise<void> {
  if (path === undefined || path === '-' || path === '/dev/stdout') return write(process.stdout);
  const exists = fs.existsSync(path);
  if (exists && !isRegularFile(path)) return write(openForWriting(path, path));
  const target = exists ? fs.realpathSync(path) : path;
  const draft = join(dirname(target), `.${basename(target)}.${randomUUID()}.tmp`);
  try {
    await write(openForWriting(draft, path, exists ? fs.statSync(target).mode : undefined));
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
