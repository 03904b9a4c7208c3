import { basename, join } from 'node:path';
import { isFile, type Host } from '../core/host/host.js';
import { UsageError } from '../core/source/diagnostic.js';

/** The `.mode` files, by the name of their mode. */
export function installedModes(host: Host): Map<string, string> {
  const folders = host.dataFolders.map((folder) => join(folder, 'modes'));
  const entries = folders
    .reverse()
    .flatMap((folder) => host.list(folder).map((name) => join(folder, name)))
    .filter((path) => path.endsWith('.mode'))
    .map((path) => [basename(path, '.mode'), path] as const);
  return new Map([...new Map(entries)].sort(([one], [other]) => (one < other ? -1 : 1)));
}

export function installedModeFile(name: string, host: Host): string {
  const path = installedModes(host).get(name);
  if (path !== undefined) return path;
  const where = host.dataFolders.join(' or ');
  throw new UsageError(
    `no mode "${name}" is installed in ${where}; "pairsmith list" shows what is`,
  );
}

/** The folder of an installed package, such as `apertium-spa`. */
export function installedFolder(packageName: string, host: Host): string | undefined {
  return host.dataFolders
    .map((folder) => join(folder, packageName))
    .find((folder) => host.kindOf(folder) === 'folder');
}

export function installedFile(packageName: string, name: string, host: Host): string | undefined {
  const folder = installedFolder(packageName, host);
  return folder !== undefined && isFile(host, join(folder, name)) ? join(folder, name) : undefined;
}
