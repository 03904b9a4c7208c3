// Tells which Apertium some installed data belongs to, by reading files and running nothing.

import { basename, dirname, join, resolve } from 'node:path';
import { isFile, type Host } from '../core/host/host.js';
import { CompileError } from '../core/source/diagnostic.js';
import { versionOfRelease, type ApertiumVersion } from '../core/versions.js';

const IN_SCRIPT = /Apertium (\d+\.\d+)/;
const IN_PKG_CONFIG = /^Version: *(\S+)/m;
const IN_DPKG_STATUS = /^Package: apertium\nStatus: .* installed\n(?:.+\n)*?Version: (\S+)/m;

/** `/usr` for a file under `/usr/share/apertium/`. Data in `/usr/local` may rely on `/usr` too. */
function prefixesOf(path: string): string[] {
  for (let folder = dirname(resolve(path)); folder !== dirname(folder); folder = dirname(folder)) {
    if (!basename(folder).startsWith('apertium') || basename(dirname(folder)) !== 'share') continue;
    const prefix = dirname(dirname(folder));
    return basename(prefix) === 'local' ? [prefix, dirname(prefix)] : [prefix];
  }
  return [];
}

/** The files that may state the release which is installed under `prefix`. */
function* witnessesOf(prefix: string, host: Host): Generator<[path: string, release: RegExp]> {
  yield [join(prefix, 'bin/apertium'), IN_SCRIPT];
  const byMachine = host.list(join(prefix, 'lib')).filter((name) => name.includes('-linux-'));
  for (const folder of ['lib', 'lib64', 'share', ...byMachine.map((name) => join('lib', name))]) {
    yield [join(prefix, folder, 'pkgconfig/apertium.pc'), IN_PKG_CONFIG];
  }
  if (basename(prefix) === 'usr') yield [join(prefix, '../var/lib/dpkg/status'), IN_DPKG_STATUS];
}

function textOf(path: string, host: Host): string {
  try {
    return isFile(host, path) ? new TextDecoder().decode(host.read(path)) : '';
  } catch (cause) {
    if (cause instanceof CompileError) return '';
    throw cause;
  }
}

/** The version of the installation that `files` lie in, or undefined if they lie in none. */
export function installedVersion(
  files: readonly string[],
  host: Host,
): ApertiumVersion | undefined {
  for (const prefix of new Set(files.flatMap(prefixesOf))) {
    for (const [path, pattern] of witnessesOf(prefix, host)) {
      const version = versionOfRelease(pattern.exec(textOf(path, host))?.[1] ?? '');
      if (version !== undefined) return version;
    }
  }
  return undefined;
}
