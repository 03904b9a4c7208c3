import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../compiler/core/package-root.js';
import { folderWith } from './files.js';
import { notePrinted } from './provoked.js';

/** The built command. `npm test`, `npm run conformance` and `npm run bench` build it first. */
export const PAIRSMITH = [process.execPath, join(PACKAGE_ROOT, 'dist/cli/main.js')];

export const ENVIRONMENT = {
  ...process.env,
  LC_ALL: 'C.UTF-8',
  AP_SETVAR: '',
  XDG_CACHE_HOME: folderWith(),
};

export type Input = string | Uint8Array;

/** Runs a program with no shell, whatever its exit status. */
export function attempt(
  [program, ...args]: readonly string[],
  input: Input = '',
  options: SpawnSyncOptions = {},
) {
  // The `apertium` script opens /dev/stdin, which cannot be done for the socket that Node gives it.
  if (program === 'apertium')
    [program, args] = ['sh', ['-c', 'cat | apertium "$@"', 'sh', ...args]];
  const result = spawnSync(program, args, {
    input,
    maxBuffer: 1 << 30,
    timeout: 600_000,
    ...options,
    env: { ...ENVIRONMENT, ...options.env },
  });
  // A program may well exit before it has read its input.
  if (result.error && (result.error as NodeJS.ErrnoException).code !== 'EPIPE') throw result.error;
  notePrinted(String(result.stderr));
  const bytes = result.stdout as Buffer;
  return { status: result.status, bytes, stdout: String(bytes), stderr: String(result.stderr) };
}

/** What a program prints. It must succeed. */
export function output(words: readonly string[], input: Input = '', options?: SpawnSyncOptions) {
  const { status, stdout, stderr } = attempt(words, input, options);
  if (status !== 0) throw new Error(`${words.join(' ')} exited with ${status}\n${stderr}`);
  return stdout;
}

export function pairsmith(args: readonly string[], input: Input = '', options?: SpawnSyncOptions) {
  return attempt([...PAIRSMITH, ...args], input, options);
}

/** The words that start an artefact's command. `PAIRSMITH_NODE` names another Node for it. */
export function artefactCommand(folder: string, ...args: string[]) {
  return [process.env.PAIRSMITH_NODE ?? process.execPath, join(folder, 'cli.mjs'), ...args];
}
