import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { CompileError } from '../source/diagnostic.js';
import { fileTooLarge, unreadableFile } from '../source/diagnostics.js';

const LARGEST_FILE_MB = 400;
const ABSENT = 'absent';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'it does not exist',
  EACCES: 'permission is denied',
};

export function digest(...parts: (string | Uint8Array)[]): string {
  const hash = createHash('sha1');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex');
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function readFile(path: string): Uint8Array {
  try {
    const status = statSync(path);
    if (status.isDirectory()) throw new Error('it is a folder');
    if (status.size <= LARGEST_FILE_MB * 1e6) return readFileSync(path);
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    throw new CompileError(unreadableFile(path, CAUSES[code] ?? message));
  }
  throw new CompileError(fileTooLarge(path, LARGEST_FILE_MB));
}

/** Reads each file once, so that a build sees one version of it however it is edited meanwhile. */
export class FileStore {
  private readonly contents = new Map<string, Uint8Array>();
  private readonly digests = new Map<string, string>();

  read(path: string): Uint8Array {
    let bytes = this.contents.get(path);
    if (bytes === undefined) this.contents.set(path, (bytes = readFile(path)));
    return bytes;
  }

  exists(path: string): boolean {
    return this.digestOf(path) !== ABSENT;
  }

  digestOf(path: string): string {
    let known = this.digests.get(path);
    if (known === undefined) {
      known = this.contents.has(path) || isFile(path) ? digest(this.read(path)) : ABSENT;
      this.digests.set(path, known);
    }
    return known;
  }

  /** Every path asked about, whether or not it exists. */
  paths(): string[] {
    return [...new Set([...this.digests.keys(), ...this.contents.keys()])];
  }
}
