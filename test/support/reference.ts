import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parse } from 'shell-quote';
import { PACKAGE_ROOT } from '../../compiler/core/package-root.js';
import { nodeHost } from '../../compiler/core/host/node-host.js';
import { installedModeFile } from '../../compiler/project/installed.js';
import { output, PAIRSMITH } from './command.js';
import { folderWith } from './files.js';

const SHARED = resolve(process.env.PAIRSMITH_SHARED ?? join(PACKAGE_ROOT, '..', 'shared'));

/** The path of something in the shared data, which must be there. */
export function shared(...parts: string[]) {
  const path = join(SHARED, ...parts);
  if (!existsSync(path)) throw new Error(`${path} is missing; PAIRSMITH_SHARED names the data`);
  return path;
}

export function readShared(...parts: string[]) {
  return readFileSync(shared(...parts), 'utf8');
}

/** The rows of a shared table, by the names in its first line. */
export function readTable(...parts: string[]): Record<string, string>[] {
  const lines = readShared(...parts)
    .trimEnd()
    .split('\n');
  const [names, ...rows] = lines.map((line) => line.split('\t'));
  return rows.map((row) => Object.fromEntries(names.map((name, index) => [name, row[index]])));
}

/** The commands that `apertium MODE` runs between the deformatter and the reformatter. */
export function referenceCommands(mode: string, markUnknown = true) {
  const line = output(['apertium-wblank-mode', installedModeFile(mode, nodeHost)]);
  const commands: string[][] = [[]];
  for (const token of parse(line, { 1: markUnknown ? '-g' : '-n', 2: '' })) {
    if (typeof token !== 'string') commands.push([]);
    else if (token !== '') commands.at(-1)!.push(token);
  }
  return commands;
}

/** `text` as the reference hands it to the first stage of `mode` whose command matches. */
export function streamBefore(mode: string, stage: RegExp, text: string) {
  const commands = referenceCommands(mode);
  const count = commands.findIndex((words) => stage.test(words.join(' ')));
  if (count < 0) throw new Error(`${mode} has no stage like ${stage}`);
  const earlier = [['apertium-destxt'], ...commands.slice(0, count)];
  return earlier.reduce((stream, words) => output(words, stream), text);
}

/** Makes a build from sources comparable with the reference on `PATH`. A later option overrides it. */
export const AS_REFERENCE = ['--apertium', '3.8'];

/** Runs `pairsmith build` from cold, and returns the folder of the artefact of `mode`. */
export function buildMode(mode: string, args: readonly string[] = ['--installed', mode]) {
  const out = folderWith();
  const isInstalled = args.some((word) => word === '--installed' || word.endsWith('.mode'));
  output([...PAIRSMITH, 'build', ...(isInstalled ? [] : AS_REFERENCE), ...args, '--out', out]);
  return join(out, mode);
}

/** Links one stage, such as `cg-proc -w x.rlx`, into an artefact. Run that with `-f none`. */
export function buildStage(words: readonly string[]) {
  const folder = join(folderWith(), 'stage');
  output([...PAIRSMITH, 'run', ...AS_REFERENCE, '--out', folder, ...words]);
  return folder;
}
