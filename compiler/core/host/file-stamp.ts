import { statSync } from 'node:fs';

/**
 * Changes whenever the file does, and is far quicker to take than a digest. It also changes when the
 * file is only copied, so another stamp means no more than that its content must be looked at.
 */
export function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return 'absent';
  }
}
