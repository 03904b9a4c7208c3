import { digest } from '../core/digest.js';
import { isFile, type Host } from '../core/host/host.js';

const ABSENT = 'absent';

/** Reads each file once, so that a build sees one version of it however it is edited meanwhile. */
export class FileStore {
  private readonly contents = new Map<string, Uint8Array>();
  private readonly digests = new Map<string, string>();

  constructor(private readonly host: Host) {}

  read(path: string): Uint8Array {
    let bytes = this.contents.get(path);
    if (bytes === undefined) this.contents.set(path, (bytes = this.host.read(path)));
    return bytes;
  }

  exists(path: string): boolean {
    return this.digestOf(path) !== ABSENT;
  }

  digestOf(path: string): string {
    let known = this.digests.get(path);
    if (known === undefined) {
      known = this.contents.has(path) || isFile(this.host, path) ? digest(this.read(path)) : ABSENT;
      this.digests.set(path, known);
    }
    return known;
  }

  /** Every path asked about, whether or not it exists. */
  paths(): string[] {
    return [...new Set([...this.digests.keys(), ...this.contents.keys()])];
  }
}
