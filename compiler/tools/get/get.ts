import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Workspace } from '../../build/workspace.js';
import { nodeHost } from '../../core/host/node-host.js';
import { CompileError, UsageError, type Diagnostic } from '../../core/source/diagnostic.js';
import { readConfigure } from '../../project/make/configure.js';
import { cloneFailed } from './diagnostics.js';

export const DEFAULT_BASE = 'https://github.com/apertium';
const NAME = /^[a-z][\w-]{0,99}$/i;
const MOST_CHECKOUTS = 20;

export interface GetOptions {
  /** The address or the folder that holds the repositories. */
  readonly from?: string;
  /** The folder that gets the checkouts, side by side. The default is the current one. */
  readonly into?: string;
  /** Clones the whole history, and not only the last commit. */
  readonly history?: boolean;
  readonly onCheckout?: (name: string, outcome: 'cloned' | 'kept') => void;
}

export interface Gotten {
  readonly folder: string;
  /** The packages that it needs, but that are not Apertium's. */
  readonly foreign: readonly string[];
}

/** The checkout appears whole or not at all. */
function clone(name: string, into: string, { from = DEFAULT_BASE, history }: GetOptions): void {
  const address = `${from.replace(/[/\\]+$/, '')}/${name}`;
  mkdirSync(into, { recursive: true });
  const draft = mkdtempSync(join(into, `.${name}-`));
  try {
    const depth = history ? [] : ['--depth', '1'];
    // A script with Windows line ends would not run, and a pair's bytes must be the same everywhere.
    const args = ['clone', '--quiet', '--config', 'core.autocrlf=false', ...depth, '--', address];
    const { status, stderr, error } = spawnSync('git', [...args, join(draft, name)], {
      encoding: 'utf8',
      // For a repository that does not exist, a server asks for a password.
      env: { GIT_TERMINAL_PROMPT: '0', ...process.env },
    });
    const cause = error ? 'git cannot be started; install it' : stderr.trim();
    if (status !== 0) throw new CompileError(cloneFailed(join(into, name), address, cause));
    renameSync(join(draft, name), join(into, name));
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

/** Clones a pair, such as `spa-cat`, and the languages that it needs. It keeps what is there. */
export function getPair(pair: string, options: GetOptions = {}): Gotten {
  if (!NAME.test(pair))
    throw new UsageError(`give the name of a pair, such as spa-cat, not "${pair}"`);
  const into = resolve(options.into ?? '.');
  const first = pair.startsWith('apertium-') ? pair : `apertium-${pair}`;
  const wanted = new Set([first]);
  const foreign = new Set<string>();
  const faults: Diagnostic[] = [];
  for (const name of wanted) {
    const isThere = nodeHost.list(join(into, name)).length > 0;
    try {
      if (!isThere) clone(name, into, options);
      options.onCheckout?.(name, isThere ? 'kept' : 'cloned');
    } catch (cause) {
      if (!(cause instanceof CompileError)) throw cause;
      faults.push(...cause.diagnostics);
    }
    const { packages } = readConfigure(join(into, name), new Workspace().createContext());
    for (const other of packages.filter((each) => NAME.test(each))) {
      const isCloned = other.startsWith('apertium-') && wanted.size < MOST_CHECKOUTS;
      if (!wanted.has(other)) (isCloned ? wanted : foreign).add(other);
    }
  }
  if (faults.length > 0) throw new CompileError(faults);
  return { folder: join(into, first), foreign: [...foreign] };
}
