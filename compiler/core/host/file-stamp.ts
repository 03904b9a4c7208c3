import { statSync, type Stats } from 'node:fs';

/** Some file systems tell times no more finely. */
const COARSEST_TICK_MS = 2000;

function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/**
 * Changes when the file does, and is far quicker to take than a digest. It also changes when the
 * file is only copied, so another stamp means no more than that its content must be looked at.
 */
export function stampOf(path: string): string {
  const status = statusOf(path);
  return status ? `${status.ino} ${status.size} ${status.mtimeMs} ${status.ctimeMs}` : 'absent';
}

/** False for a file that has changed just now, as it could change again and keep its stamp. */
export function isStampSure(path: string): boolean {
  return Date.now() - (statusOf(path)?.ctimeMs ?? 0) > COARSEST_TICK_MS;
}
