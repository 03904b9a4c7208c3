// CG-3 keeps tags sorted by their hashes, and so its choices among tags follow these functions:
// Paul Hsieh's SuperFastHash for texts, and sdbm for joining hashes.

export const HASH_SEED = 705577479;

export function avalanche(state: number): number {
  let hash = state ^ (state << 3);
  hash = (hash + (hash >>> 5)) | 0;
  hash ^= hash << 4;
  hash = (hash + (hash >>> 17)) | 0;
  hash ^= hash << 25;
  return (hash + (hash >>> 6)) >>> 0;
}

/** The state after some 16-bit units, before `avalanche`. */
export function absorb(units: string, seed: number): number {
  let hash = seed;
  for (let index = 0; index < units.length; index += 2) {
    hash = (hash + units.charCodeAt(index)) | 0;
    if (index + 1 < units.length) {
      hash = (hash << 16) ^ (units.charCodeAt(index + 1) << 11) ^ hash;
      hash = (hash + (hash >>> 11)) | 0;
    } else {
      hash ^= hash << 11;
      hash = (hash + (hash >>> 17)) | 0;
    }
  }
  return hash;
}

export function hashText(text: string): number {
  return avalanche(absorb(text, HASH_SEED));
}

export function joinHashes(hash: number, next: number): number {
  return (next + Math.imul(hash, 65599)) >>> 0;
}

export function byHash(first: string, second: string): number {
  return hashText(first) - hashText(second);
}
