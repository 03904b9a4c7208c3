import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../compiler/core/package-root.js';

export function textsIn(folder: string, ending: string) {
  const names = readdirSync(packagePath(folder), { recursive: true, encoding: 'utf8' });
  return names
    .filter((name) => name.endsWith(ending))
    .map((name) => readFileSync(join(packagePath(folder), name), 'utf8'));
}

/** The codes of all the catalogues. */
export function definedCodes() {
  return textsIn('compiler', '.ts').flatMap((text) =>
    [...text.matchAll(/= (?:error|warning)\(\s*'([^']+)'/g)].map(([, code]) => code),
  );
}
