// How the workflow of a new pair gets the very Pairsmith that wrote it.

import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { gzipSync } from 'node:zlib';
import { packTar } from 'modern-tar';
import { PACKAGE_ROOT, PACKAGE_VERSION } from '../../core/package-root.js';
import { UsageError } from '../../core/source/diagnostic.js';

/** It stands in a YAML line, between the shell's single quotes. */
const FIT_SOURCE = /^(?!-)[\w@%+=:,./#~^?&-]+$/;
/** An address that a runner can reach, with no password or token in it. */
const PUBLIC_ADDRESS = /^(git\+ssh:\/\/git@|(git\+)?https:\/\/)[\w.-]+\/[^?]*$/;
/** The manual and the bundled pairs are large, and a workflow does not need them. */
const NEEDED = ['dist', 'runtime', 'templates', 'COPYING'];

export interface Installation {
  /** What to give `npm install`. */
  readonly source: string;
  /** The files that the pair must carry for that. */
  readonly files: readonly (readonly [name: string, content: Uint8Array])[];
}

interface LockFile {
  readonly packages?: Readonly<Record<string, { resolved?: string } | undefined>>;
}

/** Where npm has noted that it got the package from. */
function notedAddress(root: string): string | undefined {
  const path = join(dirname(root), '.package-lock.json');
  if (!existsSync(path)) return undefined;
  const { packages } = JSON.parse(readFileSync(path, 'utf8')) as LockFile;
  const address = packages?.[`node_modules/${basename(root)}`]?.resolved ?? '';
  return PUBLIC_ADDRESS.test(address) && FIT_SOURCE.test(address) ? address : undefined;
}

function filesBelow(name: string, root: string): string[] {
  const status = statSync(join(root, name), { throwIfNoEntry: false });
  if (!status?.isDirectory()) return status === undefined ? [] : [name];
  return readdirSync(join(root, name))
    .sort()
    .flatMap((inner) => filesBelow(join(name, inner), root));
}

/** As `npm pack` would make it. */
async function packed(root: string): Promise<Uint8Array> {
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as object;
  const bare = JSON.stringify({ ...manifest, scripts: undefined, devDependencies: undefined });
  const files = NEEDED.flatMap((name) => filesBelow(name, root))
    .filter((name) => !name.startsWith(join('dist', 'types', sep)))
    .map((name) => [name.replaceAll(sep, '/'), readFileSync(join(root, name))] as const);
  const entries = [['package.json', Buffer.from(bare)] as const, ...files].map(([name, body]) => ({
    header: { name: `package/${name}`, size: body.length, mtime: new Date(0) },
    body,
  }));
  return gzipSync(await packTar(entries));
}

/** A Pairsmith that came from a folder or a file has no address, so the pair gets a copy of it. */
export async function installation(
  given?: string,
  root: string = PACKAGE_ROOT,
): Promise<Installation> {
  if (given !== undefined && !FIT_SOURCE.test(given)) {
    throw new UsageError(`--install-from takes a package's name, address or path, not "${given}"`);
  }
  const source = given ?? notedAddress(root);
  if (source !== undefined) return { source, files: [] };
  const name = `.github/pairsmith-${PACKAGE_VERSION}.tgz`;
  return { source: `./${name}`, files: [[name, await packed(root)]] };
}
