// V8's bytecode for the translator, kept from run to run. It holds nothing of any text.

import { fs, path } from './node.js';

const { crc32 } = process.getBuiltinModule('node:zlib');

const MOST_FILES = 40;
/** A run this long has compiled nearly all that will ever be, so the cache is not made again. */
const AMPLE_MILLISECONDS = 600;

function cacheFolder(): string | undefined {
  const { XDG_CACHE_HOME, HOME, LOCALAPPDATA, NODE_DISABLE_COMPILE_CACHE } = process.env;
  const base = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && path.join(HOME, '.cache'));
  return base && !NODE_DISABLE_COMPILE_CACHE ? path.join(base, 'pairsmith') : undefined;
}

function nameFor(text: string): string {
  const hash = [...text].reduce(
    (sum, character) => Math.imul(sum ^ character.charCodeAt(0), 0x1000193),
    1,
  );
  return `${hash >>> 0}.bytecode`;
}

interface Label {
  /** Which file, as it was when, for which V8. V8 itself checks only the length of the source. */
  readonly stamp: string;
  /** How long the run was that made it. */
  readonly milliseconds: number;
  /** V8 would crash on damaged bytecode. */
  readonly checksum: number;
}

/** One module's cache: its bytecode, and then a line with its label. A cache that fails is no fault. */
export class CodeCache {
  readonly bytecode: Buffer | undefined;
  private readonly file: string | undefined;
  private readonly stamp: string;
  private readonly milliseconds: number = 0;

  constructor(module: string, { ino, size, mtimeMs, ctimeMs }: import('node:fs').Stats) {
    const folder = cacheFolder();
    this.stamp = JSON.stringify([
      module,
      ino,
      size,
      mtimeMs,
      ctimeMs,
      process.versions.v8,
      process.arch,
    ]);
    this.file = folder && path.join(folder, nameFor(module + process.version));
    try {
      const descriptor = fs.openSync(this.file ?? '', 'r');
      // Bytecode that another user wrote would run as this one.
      const isOwn = fs.fstatSync(descriptor).uid === (process.getuid?.() ?? 0);
      const bytes = fs.readFileSync(descriptor);
      fs.closeSync(descriptor);
      const end = bytes.lastIndexOf('\n');
      const label = JSON.parse(bytes.toString('utf8', end)) as Label;
      if (!isOwn || label.stamp !== this.stamp || label.checksum !== crc32(bytes.subarray(0, end)))
        return;
      [this.bytecode, this.milliseconds] = [bytes.subarray(0, end), label.milliseconds];
    } catch {
      this.bytecode = undefined;
    }
  }

  /** Whether this run has had time to compile much more than the one that made the cache. */
  get isOutgrown(): boolean {
    return this.milliseconds < AMPLE_MILLISECONDS && performance.now() > 2 * this.milliseconds;
  }

  save(makeBytecode: () => Buffer): void {
    if (this.file === undefined) return;
    const [folder, draft] = [path.dirname(this.file), `${this.file}.${process.pid}`];
    try {
      fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
      const descriptor = fs.openSync(draft, 'wx', 0o600);
      const bytecode = makeBytecode();
      const label: Label = {
        stamp: this.stamp,
        milliseconds: performance.now(),
        checksum: crc32(bytecode),
      };
      fs.writeFileSync(
        descriptor,
        Buffer.concat([bytecode, Buffer.from(`\n${JSON.stringify(label)}`)]),
      );
      fs.closeSync(descriptor);
      fs.renameSync(draft, this.file);
      const files = fs
        .readdirSync(folder)
        .filter((name) => /^\d+\.bytecode(\.\d+)?$/.test(name))
        .map((name) => path.join(folder, name));
      if (files.length <= MOST_FILES) return;
      const age = (file: string): number => fs.statSync(file).mtimeMs;
      for (const old of files.sort((one, other) => age(other) - age(one)).slice(MOST_FILES / 2))
        fs.rmSync(old);
    } catch {
      // The next run compiles for itself.
    }
  }
}
