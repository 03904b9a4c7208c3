import { posix } from 'node:path';
import type { Host } from '../../core/host/host.js';

/** The names that `*` and `?` match in one folder; undefined for any richer pattern. */
export function matchingFiles(
  pattern: string,
  host: Host,
  pathOf: (name: string) => string,
): string[] | undefined {
  const last = posix.basename(pattern);
  const folder = pattern.slice(0, -last.length);
  if (/[*?]/.test(folder) || /[[{]|(\*.*){5}/.test(pattern)) return undefined;
  const source = last
    .replace(/[\\^$.+()|\]}]/g, '\\$&')
    .replace(/[*?]/g, (sign) => (sign === '*' ? '.*' : '.'));
  const sought = new RegExp(`^${last.startsWith('.') ? '' : '(?!\\.)'}${source}$`);
  return host
    .list(pathOf(folder || '.'))
    .filter((name) => sought.test(name))
    .map((name) => folder + name);
}
