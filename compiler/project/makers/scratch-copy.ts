import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';
import type { Host } from '../../core/host/host.js';
import { CompileError } from '../../core/source/diagnostic.js';

const DEEPEST_FOLDER = 12;
const LEFT_OUT = ['.git', '.svn', '.deps', '.pairsmith', 'node_modules', 'autom4te.cache'];
/** Older than any real file, so that reading or writing a copy shows in its times. */
const LONG_AGO = 1000;

/** A temporary folder that a script may do with as it likes. It tells what was read and written. */
export class ScratchCopy {
  readonly root = mkdtempSync(join(tmpdir(), 'pairsmith-'));
  /** The original of each copy. */
  private readonly originals = new Map<string, string>();
  private readonly identities = new Map<string, number>();

  constructor(private readonly host: Host) {}

  holds(path: string): boolean {
    return path.startsWith(join(this.root, sep));
  }

  /** Copies a checkout, less its history, and less the output folders of builds. */
  copy(folder: string, to: string, depth = 0): void {
    const { host } = this;
    const names = host.list(folder);
    if (depth > DEEPEST_FOLDER || (depth > 0 && names.includes('.pairsmith'))) return;
    mkdirSync(to, { recursive: true });
    for (const name of names.filter((each) => !LEFT_OUT.includes(each))) {
      const kind = host.kindOf(join(folder, name));
      if (kind === 'folder') this.copy(join(folder, name), join(to, name), depth + 1);
      else if (kind === 'file') this.copyFile(join(folder, name), join(to, name));
    }
  }

  write(path: string, bytes: Uint8Array): void {
    mkdirSync(dirname(path), { recursive: true });
    // A checkout that came as an archive, or lies on Windows, does not mark its scripts.
    writeFileSync(path, bytes, { mode: 0o755 });
    utimesSync(path, LONG_AGO, LONG_AGO);
    this.identities.set(path, statSync(path).ino);
    this.originals.delete(path);
  }

  drop(path: string): void {
    rmSync(path, { force: true });
    this.originals.delete(path);
  }

  /** The originals of the copies that were used; all of them where the system does not tell. */
  used(): string[] {
    const probe = join(this.root, '.probe');
    this.write(probe, new Uint8Array(1));
    readFileSync(probe);
    const isUntouched = (path: string): boolean =>
      statSync(path, { throwIfNoEntry: false })?.atimeMs === LONG_AGO * 1000;
    const tells = !isUntouched(probe);
    rmSync(probe);
    return [...this.originals]
      .filter(([copy]) => !tells || !isUntouched(copy))
      .map(([, path]) => path);
  }

  /** The files that are new or changed, by their name from `folder`, with `/`. */
  changed(folder: string): Map<string, Uint8Array> {
    const files = readdirSync(this.root, { recursive: true, encoding: 'utf8' }).flatMap((name) => {
      const path = join(this.root, name);
      const status = statSync(path, { throwIfNoEntry: false });
      // `mv` keeps a file's times, but puts another file under the name.
      const isSame =
        status?.mtimeMs === LONG_AGO * 1000 && status.ino === this.identities.get(path);
      if (!status?.isFile() || isSame) return [];
      return [[relative(folder, path).replaceAll(sep, '/'), readFileSync(path)] as const];
    });
    return new Map(files);
  }

  remove(): void {
    rmSync(this.root, { recursive: true, force: true });
  }

  private copyFile(original: string, path: string): void {
    try {
      this.write(path, this.host.read(original));
      this.originals.set(path, original);
    } catch (cause) {
      // If the script needs a file that cannot be read, it will say so.
      if (!(cause instanceof CompileError)) throw cause;
    }
  }
}
