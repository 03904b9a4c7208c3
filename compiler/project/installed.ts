import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isFile } from '../build/file-store.js';
import { UsageError } from '../source/diagnostic.js';

const USUAL_FOLDERS = ['/usr/share/apertium', '/usr/local/share/apertium'];

/** Where Apertium's compiled pairs and languages may lie. */
export function dataFolders(): string[] {
  const chosen = process.env.APERTIUM_DATADIR;
  return chosen === undefined || chosen === '' ? USUAL_FOLDERS : [chosen];
}

/** The `.mode` files, by the name of their mode. */
export function installedModes(): Map<string, string> {
  const folders = dataFolders().map((folder) => join(folder, 'modes'));
  const entries = folders
    .filter((folder) => existsSync(folder))
    .reverse()
    .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
    .filter((path) => path.endsWith('.mode'))
    .map((path) => [basename(path, '.mode'), path] as const);
  return new Map([...new Map(entries)].sort(([one], [other]) => (one < other ? -1 : 1)));
}

export function installedModeFile(name: string): string {
  const path = installedModes().get(name);
  if (path !== undefined) return path;
  const where = dataFolders().join(' or ');
  throw new UsageError(
    `no mode "${name}" is installed in ${where}; "pairsmith list" shows what is`,
  );
}

/** The folder of an installed package, such as `apertium-spa`. */
export function installedFolder(packageName: string): string | undefined {
  return dataFolders()
    .map((folder) => join(folder, packageName))
    .find((folder) => existsSync(folder));
}

export function installedFile(packageName: string, name: string): string | undefined {
  const folder = installedFolder(packageName);
  return folder !== undefined && isFile(join(folder, name)) ? join(folder, name) : undefined;
}
