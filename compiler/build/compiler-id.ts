import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { PACKAGE_ROOT } from '../core/package-root.js';
import { digest } from '../core/digest.js';

function contentsOf(folder: string): Uint8Array[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  return entries
    .filter(({ name }) => name !== 'types')
    .sort((one, other) => (one.name < other.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? contentsOf(path) : [readFileSync(path)];
    });
}

/** Changes with any of Pairsmith's code, so that no cache outlives the compiler that filled it. */
export function compilerId(): string {
  // `compiler` in a checkout, `dist` in a package.
  const [running] = relative(PACKAGE_ROOT, fileURLToPath(import.meta.url)).split(sep);
  const folders = [running, 'runtime', 'templates'].map((name) => join(PACKAGE_ROOT, name));
  return digest(readFileSync(join(PACKAGE_ROOT, 'package.json')), ...folders.flatMap(contentsOf));
}
