// A `.deb` file is an `ar` archive, one of whose members is a compressed tar archive of the files.

import { join, posix } from 'node:path';
import { Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { Decompress } from 'fzstd';
import { unpackTar } from 'modern-tar';
import xz from 'xz-decompress';
import type { Host } from '../core/host/host.js';
import { MemoryHost } from '../core/host/memory-host.js';
import { CompileError } from '../core/source/diagnostic.js';
import { invalidPackage } from './diagnostics.js';

const MAGIC = '!<arch>\n';
const HEADER_BYTES = 60;
const LARGEST_CONTENT_MB = 1000;
const LONGEST_LINK_CHAIN = 20;
const PIECE_BYTES = 1 << 12;

function* membersOf(archive: Uint8Array): Generator<[name: string, bytes: Uint8Array]> {
  const text = (start: number, length: number): string =>
    String.fromCharCode(...archive.subarray(start, start + length));
  if (text(0, MAGIC.length) !== MAGIC) throw new Error('it is not an ar archive');
  for (let header = MAGIC.length; header < archive.length;) {
    const size = /^\d+/.exec(text(header + 48, 10))?.[0];
    const end = header + HEADER_BYTES + Number(size);
    if (size === undefined || end > archive.length) throw new Error('it is cut short');
    yield [text(header, 16).replace(/\/? *$/, ''), archive.subarray(header + HEADER_BYTES, end)];
    header = end + (end % 2);
  }
}

function* fromZstandard(bytes: Uint8Array): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const decoder = new Decompress((piece) => ready.push(piece));
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    decoder.push(bytes.subarray(start, start + PIECE_BYTES), start + PIECE_BYTES >= bytes.length);
    yield* ready.splice(0);
  }
}

function piecesOf(
  name: string,
  bytes: Uint8Array,
): AsyncIterable<Uint8Array> | Iterable<Uint8Array> {
  if (name === 'data.tar') return [bytes];
  if (name === 'data.tar.zst') return fromZstandard(bytes);
  if (name === 'data.tar.gz') return Readable.from([bytes]).pipe(createGunzip());
  if (name !== 'data.tar.xz')
    throw new Error(`its ${name} is compressed in a way that is not supported`);
  const stream = new xz.XzReadableStream(new Blob([bytes as Uint8Array<ArrayBuffer>]).stream());
  return stream as unknown as AsyncIterable<Uint8Array>;
}

async function tarIn(archive: Uint8Array): Promise<Uint8Array> {
  const data = [...membersOf(archive)].find(([name]) => name.startsWith('data.tar'));
  if (data === undefined) throw new Error('it holds no files');
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of piecesOf(...data)) {
    if ((size += piece.length) > LARGEST_CONTENT_MB * 1e6) {
      throw new Error(`it holds more than ${LARGEST_CONTENT_MB} MB`);
    }
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

/** By their path once installed. A link has the bytes of its target, if the package has that. */
async function filesIn(tar: Uint8Array): Promise<Map<string, Uint8Array>> {
  const files = new Map<string, Uint8Array>();
  const links = new Map<string, string>();
  for (const { header, data } of await unpackTar(tar, { strict: true })) {
    const { type = 'file', linkname = '' } = header;
    const path = posix.resolve('/', header.name);
    if (type === 'file') files.set(path, data ?? new Uint8Array());
    if (type === 'link') links.set(path, posix.resolve('/', linkname));
    if (type === 'symlink') links.set(path, posix.resolve(posix.dirname(path), linkname));
  }
  for (let round = 0; round < LONGEST_LINK_CHAIN; round++) {
    for (const [path, target] of links) {
      const bytes = files.get(target);
      if (bytes !== undefined) files.set(path, bytes);
    }
  }
  return files;
}

/** The files of the package at `path`, each at its own path below that. Nothing goes to disk. */
export async function unpackPackage(path: string, archive: Uint8Array): Promise<Host> {
  const members = new MemoryHost();
  try {
    for (const [name, bytes] of await filesIn(await tarIn(archive)))
      members.write(join(path, name), bytes);
  } catch (cause) {
    throw new CompileError(invalidPackage(path, (cause as Error).message));
  }
  return members;
}
