import { readdirSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { PACKAGE_ROOT, packagePath } from '../core/package-root.js';

function filesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => name !== 'types')
    .sort((one, other) => (one.name < other.name ? -1 : 1))
    .flatMap((entry) => {
      const path = folder + sep + entry.name;
      return entry.isDirectory() ? filesIn(path) : [path];
    });
}

/** All of Pairsmith's code. No cache may outlive the compiler that filled it. */
export function compilerFiles(): string[] {
  // `compiler` in a checkout, `dist` in a package.
  const [running] = relative(PACKAGE_ROOT, fileURLToPath(import.meta.url)).split(sep);
  const folders = [running, 'runtime', 'templates'].map(packagePath);
  return [packagePath('package.json'), ...folders.flatMap(filesIn)];
}
