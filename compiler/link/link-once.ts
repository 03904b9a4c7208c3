import { digest } from '../core/digest.js';

/** Ample for all the modes of a pair. Past it, the code that was used longest ago goes. */
const MOST_PARTS = 256;

const parts = new Map<string, Promise<unknown>>();

/**
 * Runs `link` unless this process has lately linked the same `inputs`, which must be all that the
 * result depends on. So an edit links only what it has changed, and modes share what they can.
 */
export function linkOnce<Part>(inputs: Iterable<string>, link: () => Promise<Part>): Promise<Part> {
  const key = digest(...inputs);
  const part = (parts.get(key) as Promise<Part> | undefined) ?? link();
  parts.delete(key);
  parts.set(key, part);
  part.catch(() => parts.delete(key));
  if (parts.size > MOST_PARTS) parts.delete(parts.keys().next().value as string);
  return part;
}
