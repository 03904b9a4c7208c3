import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const ROOT = process.env.PAIRSMITH_REFERENCE_39 ?? '/opt/apertium-3.9';

/** The path of something in Debian 13's tree, which must be there. */
export function newerPath(...parts: string[]) {
  const path = join(ROOT, ...parts);
  if (!existsSync(path)) throw new Error(`${path} is missing; .ci/install-3.9 unpacks it`);
  return path;
}

/** The command that runs `words` with Apertium 3.9's programs and its installed pairs. */
export function withNewerReference(words: readonly string[]) {
  const path = `PATH=${newerPath('wrappers')}${delimiter}${process.env.PATH}`;
  return ['env', path, `APERTIUM_DATADIR=${newerPath('usr/share/apertium')}`, ...words];
}
