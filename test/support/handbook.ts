import { readdirSync } from 'node:fs';
import { join } from 'node:path';

const HANDBOOK = '/usr/share/doc/debian-handbook/html';

/** The mode that translates each edition of Debian's `debian-handbook` package. */
export const HANDBOOK_MODES = { 'en-US': 'eng-spa', 'es-ES': 'spa-eng' };

export function handbookPages(language: string) {
  const folder = join(HANDBOOK, language);
  const pages = readdirSync(folder).filter((name) => name.endsWith('.html'));
  if (pages.length === 0) throw new Error(`${folder} has no pages`);
  return pages.sort().map((name) => join(folder, name));
}
