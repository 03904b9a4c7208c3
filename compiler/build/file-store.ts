import type { Footprint } from '../core/context.js';
import { digest } from '../core/digest.js';
import { isFile, type Host } from '../core/host/host.js';
import { isMadePath, type LineRun } from '../core/made-file.js';
import type { ApertiumVersion } from '../core/versions.js';

const ABSENT = 'absent';

/** A made file. Its `reads` are files on disk alone. */
export interface MadeEntry extends Footprint {
  readonly bytes: Uint8Array;
  readonly digest: string;
  readonly apertium: ApertiumVersion;
  readonly lines?: readonly LineRun[];
  /** The author's files, the main one first. */
  readonly sources: readonly string[];
}

interface Digested {
  readonly bytes: Uint8Array;
  readonly digest: string;
}

/** Reads each file once, so that a build sees one version of it however it is edited meanwhile. */
export class FileStore {
  private readonly contents = new Map<string, Uint8Array>();
  private readonly digests = new Map<string, string>();
  /** Each file as an earlier store last digested it. To compare is far quicker than to digest. */
  private earlier = new Map<string, Digested>();

  constructor(
    private readonly host: Host,
    private readonly made: ReadonlyMap<string, MadeEntry> = new Map(),
  ) {}

  /** A store that looks at the files anew. */
  next(): FileStore {
    const next = new FileStore(this.host, this.made);
    next.earlier = this.earlier;
    return next;
  }

  read(path: string): Uint8Array {
    if (isMadePath(path)) {
      const entry = this.madeEntry(path);
      if (entry === undefined) throw new Error(`${path} is read before it has been made`);
      return entry.bytes;
    }
    let bytes = this.contents.get(path);
    if (bytes === undefined) this.contents.set(path, (bytes = this.host.read(path)));
    return bytes;
  }

  exists(path: string): boolean {
    return this.digestOf(path) !== ABSENT;
  }

  digestOf(path: string): string {
    if (isMadePath(path)) return this.madeEntry(path)?.digest ?? ABSENT;
    let known = this.digests.get(path);
    if (known === undefined) {
      known = this.contents.has(path) || isFile(this.host, path) ? this.digest(path) : ABSENT;
      this.digests.set(path, known);
    }
    return known;
  }

  isUnchanged(reads: Iterable<readonly [string, string]>): boolean {
    return [...reads].every(([path, known]) => this.digestOf(path) === known);
  }

  /** Undefined until the file has been made from the files as they are now. */
  madeEntry(path: string): MadeEntry | undefined {
    const entry = this.made.get(path);
    return entry !== undefined && this.isUnchanged(entry.reads) ? entry : undefined;
  }

  /** Every path on disk that was asked about, whether or not it exists. */
  paths(): string[] {
    return [...new Set([...this.digests.keys(), ...this.contents.keys()])];
  }

  private digest(path: string): string {
    const bytes = this.read(path);
    const known = this.earlier.get(path);
    const isSame = known !== undefined && Buffer.compare(known.bytes, bytes) === 0;
    const now = { bytes, digest: isSame ? known.digest : digest(bytes) };
    this.earlier.set(path, now);
    return now.digest;
  }
}
