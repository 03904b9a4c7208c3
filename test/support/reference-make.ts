// Builds a checkout as its author would, with Autotools and Apertium 3.9.

import { cpSync, existsSync, readFileSync } from 'node:fs';
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import { PACKAGE_ROOT } from '../../compiler/core/package-root.js';
import { output } from './command.js';
import { newerPath, withNewerReference } from './newer-reference.js';

/** The languages that `configure.ac` asks for, each with its number. */
export function languagesOf(checkout: string) {
  const path = join(checkout, 'configure.ac');
  const script = existsSync(path) ? readFileSync(path, 'utf8') : '';
  const checks = script.matchAll(/^AP_CHECK_LING\(\[(\w+)\], *\[([\w-]+)\]/gm);
  return [...checks].map(([, id, name]) => ({ id, name }));
}

function withAutotools(words: readonly string[]) {
  const descriptions = ['usr/lib/x86_64-linux-gnu', 'usr/share'].map((folder) =>
    newerPath(folder, 'pkgconfig'),
  );
  const paths = [
    `ACLOCAL_PATH=${newerPath('usr/share/aclocal')}`,
    `PKG_CONFIG_PATH=${descriptions.join(delimiter)}`,
  ];
  return withNewerReference([...paths, ...words]);
}

/** Copies a checkout and its languages into `folder`, and configures them. The pair comes last. */
export function configuredCopies(checkout: string, folder: string) {
  const languages = languagesOf(checkout);
  const flags = languages.map(({ id, name }) => `--with-lang${id}=${join(folder, name)}`);
  return [...languages.map(({ name }) => name), basename(checkout)].map((name) => {
    const cwd = join(folder, name);
    if (existsSync(join(cwd, 'config.status'))) return cwd;
    const filter = (path: string) => basename(path) !== '.git';
    cpSync(join(dirname(checkout), name), cwd, { recursive: true, filter });
    output(withAutotools(['autoreconf', '-fi']), '', { cwd });
    output(withAutotools(['./configure', ...(name === basename(checkout) ? flags : [])]), '', {
      cwd,
    });
    return cwd;
  });
}

/** The command that makes all the configured `copies`, one job at a time. */
export function makeCommand(copies: readonly string[]) {
  const each = 'for folder; do make -s -C "$folder" || exit; done';
  return withNewerReference(['sh', '-c', each, 'sh', ...copies]);
}

/** Builds a copy in `folder`, unless that has been done, and returns the copy's path. */
export function referenceBuild(checkout: string, folder: string) {
  const copies = configuredCopies(checkout, folder);
  output(makeCommand(copies), '', { timeout: 3_600_000 });
  return copies[copies.length - 1];
}

export function referenceTranslation(
  built: string,
  mode: string,
  text: string,
  flags: string[] = [],
) {
  const piped = ['sh', '-c', 'cat | apertium "$@"', 'sh', '-d', built, ...flags, mode];
  return output(withNewerReference(piped), text);
}

/** A public checkout, from the folder that `PAIRSMITH_CHECKOUTS` names. It must be there. */
export function publicCheckout(name: string) {
  const path = resolve(
    process.env.PAIRSMITH_CHECKOUTS ?? join(PACKAGE_ROOT, '..', 'checkouts'),
    name,
  );
  if (existsSync(path)) return path;
  throw new Error(
    `${path} is missing; PAIRSMITH_CHECKOUTS names a folder that "pairsmith get" has filled`,
  );
}
