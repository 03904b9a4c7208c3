import { createHash } from 'node:crypto';

/** Tells contents apart, for caches. Parts cannot run into each other. */
export function digest(...parts: (string | Uint8Array)[]): string {
  const hash = createHash('sha1');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex');
}
