import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findPackageRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) ? folder : findPackageRoot(dirname(folder));
}

/** Where Pairsmith's `runtime/` and `templates/` lie, whether it runs from source or from `dist/`. */
export const PACKAGE_ROOT = findPackageRoot(dirname(fileURLToPath(import.meta.url)));

export function packagePath(path: string): string {
  return join(PACKAGE_ROOT, path);
}

export function readPackageFile(path: string): string {
  return readFileSync(packagePath(path), 'utf8');
}

export const PACKAGE_VERSION = (JSON.parse(readPackageFile('package.json')) as { version: string })
  .version;
