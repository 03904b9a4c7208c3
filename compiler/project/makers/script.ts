// Runs one command of a pair's makefile, in a scratch copy of its checkout.

import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { inputPath } from '../../core/made-file.js';
import type { FileResource } from '../../core/resource.js';
import { CompileError } from '../../core/source/diagnostic.js';
import type { ProjectMakerContext } from '../context.js';
import { scriptFailed } from './diagnostics.js';
import type { ProjectMaker } from './makers.js';
import { ScratchCopy } from './scratch-copy.js';
import {
  placeOfScript,
  shownCommand,
  type ScriptOptions,
  type ScriptOutput,
} from './script-options.js';

const LONGEST_RUN_MINUTES = 30;
const LARGEST_OUTPUT_MB = 400;
const MOST_LINES_SHOWN = 30;

/** The content of the file that the maker `script` makes. */
interface Run {
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
  /** What this and the earlier scripts of its recipe wrote. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

/** In the scratch folder, the languages lie beside the checkout. */
function besideCheckout(text: string, root: string): string {
  return text.replaceAll('/@package/', `${root}/`);
}

function shell(command: string, cwd: string, input?: Uint8Array): SpawnSyncReturns<Buffer> {
  const options = {
    cwd,
    input: input ?? '',
    timeout: LONGEST_RUN_MINUTES * 60_000,
    maxBuffer: LARGEST_OUTPUT_MB * 1e6,
    // Scripts take their files for UTF-8, and a build must not depend on who starts it.
    env: { ...process.env, LC_ALL: process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8' },
  };
  // `configure` takes bash where there is one, and recipes have come to rely on it.
  const result = spawnSync('bash', ['-c', command], options);
  return codeOf(result) === 'ENOENT' ? spawnSync('sh', ['-c', command], options) : result;
}

function codeOf({ error }: SpawnSyncReturns<Buffer>): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

function faultOf(
  result: SpawnSyncReturns<Buffer>,
  { tolerance }: ScriptOptions,
): string | undefined {
  const { status, signal, stderr } = result;
  const code = codeOf(result);
  if (code === 'ENOENT') return 'needs a POSIX shell, but neither bash nor sh is on the PATH';
  if (code === 'ETIMEDOUT') return `ran for more than ${LONGEST_RUN_MINUTES} minutes`;
  if (code === 'ENOBUFS') return `printed more than ${LARGEST_OUTPUT_MB} MB`;
  if (status === null) return `was stopped by ${signal ?? code}`;
  const foundNothing = tolerance === 'filter' && status === 1 && stderr.length === 0;
  return status === 0 || tolerance === 'any' || foundNothing
    ? undefined
    : `failed with status ${status}`;
}

function refuse(
  options: ScriptOptions,
  outcome: string,
  said: Uint8Array | null,
  context: ProjectMakerContext,
): never {
  const lines = new TextDecoder()
    .decode(said ?? undefined)
    .trimEnd()
    .split('\n')
    .slice(-MOST_LINES_SHOWN);
  const output = lines.join('\n').replace(/[^\P{Cc}\n\t]/gu, '');
  throw new CompileError(
    scriptFailed(placeOfScript(options, context), shownCommand(options), outcome, output),
  );
}

export const runScript: ProjectMaker = async ({ recipe }, context) => {
  const options = recipe.options as ScriptOptions;
  if (!context.runsScripts) refuse(options, 'needs --run-scripts', null, context);
  const contents: Uint8Array[] = [];
  for (const input of recipe.inputs)
    contents.push(context.readBytes(await inputPath(input, context)));
  context.progress(`running ${shownCommand(options)}`);
  const scratch = new ScratchCopy(context.host);
  try {
    const home = join(scratch.root, basename(options.folder));
    const pathOf = (name: string): string => join(home, besideCheckout(name, '..'));
    const inside = (name: string): boolean => !/^\/(?!@)/.test(name) && scratch.holds(pathOf(name));
    scratch.copy(options.folder, home);
    for (const [word, folder] of Object.entries(options.packages))
      scratch.copy(folder, pathOf(word));
    if (inside(options.target)) scratch.drop(pathOf(options.target));
    for (const name of options.folders.filter(inside)) mkdirSync(pathOf(name), { recursive: true });

    const files = new Map<string, Uint8Array>();
    let stdin: Uint8Array | undefined;
    for (const [index, input] of options.inputs.entries()) {
      const bytes = contents[index];
      if (input.role === 'stdin') stdin = bytes;
      const earlier = input.role === 'earlier' ? (deserialize(bytes) as Run).files : [];
      for (const [name, content] of input.role === 'file'
        ? [[input.name, bytes] as const]
        : earlier) {
        if (inside(name)) scratch.write(pathOf(name), content);
        if (input.role === 'earlier') files.set(name, content);
        else files.delete(name);
      }
    }

    const result = shell(besideCheckout(options.command, '..'), home, stdin);
    // What it read without naming it counts for the cache, and `watch` follows it.
    for (const path of scratch.used()) context.exists(path);
    const { stdout, stderr } = result;
    const fault = faultOf(result, options);
    if (fault !== undefined) refuse(options, fault, stderr?.length ? stderr : stdout, context);
    const run: Run = { stdout, stderr, files: new Map([...files, ...scratch.changed(home)]) };
    return { content: serialize(run) };
  } finally {
    scratch.remove();
  }
};

/** Its inputs are the file as it was before the script, if there was one, and the script's run. */
export const takeOutput: ProjectMaker = async ({ recipe }, context) => {
  const script = recipe.inputs[recipe.inputs.length - 1] as FileResource;
  const { name } = recipe.options as ScriptOutput;
  const run = deserialize(context.readBytes(await inputPath(script, context))) as Run;
  const content = name === undefined ? run.stdout : run.files.get(posix.normalize(name));
  if (content !== undefined) return { content };
  if (recipe.inputs.length > 1) {
    const path = await inputPath(recipe.inputs[0], context);
    return { content: context.readBytes(path), lines: [{ path, line: 1, count: 2 ** 31 }] };
  }
  return refuse(
    script.recipe?.options as ScriptOptions,
    `did not write ${name}`,
    run.stderr,
    context,
  );
};
