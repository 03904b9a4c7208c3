import { readdirSync, readFileSync, rmSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { writeAtomically } from '../core/host/atomic-write.js';
import { compilerFiles } from './compiler-files.js';
import { digest } from '../core/digest.js';

const LARGEST_CACHE_MB = 500;
const DIGEST_LENGTH = 40;
const ENTRY_NAME = /^\.?[0-9a-f]{40}(\..+\.tmp)?$/;

/**
 * Plain data by key. An entry appears whole and carries its own digest, so a killed build, two
 * builds at once or a damaged file can cost time but never give a wrong result.
 */
export class DiskCache {
  private readonly compiler = digest(...compilerFiles().map((path) => readFileSync(path)));

  constructor(private readonly folder: string) {}

  read<Value>(key: string): Value | undefined {
    const path = this.pathOf(key);
    try {
      const bytes = readFileSync(path);
      const body = bytes.subarray(DIGEST_LENGTH);
      if (bytes.toString('latin1', 0, DIGEST_LENGTH) !== digest(body)) return undefined;
      const value = deserialize(body) as Value;
      utimesSync(path, new Date(), new Date());
      return value;
    } catch {
      return undefined;
    }
  }

  write(key: string, value: unknown): void {
    const body = serialize(value);
    writeAtomically(this.pathOf(key), Buffer.concat([Buffer.from(digest(body)), body]));
  }

  /** Drops the entries that were used longest ago, down to the size limit. */
  prune(): void {
    const entries = readdirSync(this.folder)
      .filter((name) => ENTRY_NAME.test(name))
      .flatMap((name) => {
        const path = join(this.folder, name);
        const status = statSync(path, { throwIfNoEntry: false });
        return status === undefined ? [] : [{ path, size: status.size, used: status.mtimeMs }];
      });
    let kept = 0;
    for (const { path, size } of entries.sort((one, other) => other.used - one.used)) {
      kept += size;
      if (kept > LARGEST_CACHE_MB * 1e6) rmSync(path, { force: true });
    }
  }

  private pathOf(key: string): string {
    return join(this.folder, digest(this.compiler, process.versions.v8, key));
  }
}
