import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

function readFromPackage(name: string, path: string): string {
  const folder = dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));
  return readFileSync(join(folder, path), 'utf8');
}

export function vendoredTypes(name: string): string {
  const { types } = JSON.parse(readFromPackage(name, 'package.json')) as { types: string };
  return readFromPackage(name, types);
}

export function vendoredLicence(name: string): string {
  return readFromPackage(name, 'LICENSE');
}

/** The packages that a source tree links in. */
export function vendoredPackages(tree: ReadonlyMap<string, string>): string[] {
  return [...tree.keys()].flatMap((path) => /^vendor\/(.+)\.d\.ts$/.exec(path)?.[1] ?? []);
}
