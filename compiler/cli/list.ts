import { CompileError } from '../core/source/diagnostic.js';
import type { Command } from './commands.js';

/** Why a mode cannot be built, as far as its programs, flags and file names tell. */
async function obstacleTo(modeFile: string): Promise<string | undefined> {
  const { ModeCompiler } = await import('../build/mode-compiler.js');
  const { Workspace } = await import('../build/workspace.js');
  const { isFile } = await import('../core/host/host.js');
  const { nodeHost } = await import('../core/host/node-host.js');
  const { planStep, sourcesOf } = await import('../project/mode-plan.js');
  try {
    const mode = await new ModeCompiler(new Workspace()).chooseOne({ dir: modeFile });
    const { steps, project } = mode.plan();
    for (const step of steps) planStep(step, project);
    const missing = steps.flatMap(sourcesOf).find((path) => !isFile(nodeHost, path));
    return missing && `${missing} is missing`;
  } catch (cause) {
    if (!(cause instanceof CompileError)) throw cause;
    return cause.diagnostics[0].message.replace(/, so ".*|; ".*/, '');
  }
}

async function list(): Promise<void> {
  const { nodeHost } = await import('../core/host/node-host.js');
  const { installedModes } = await import('../project/installed.js');
  const modes = installedModes(nodeHost);
  if (modes.size === 0)
    console.error(`No modes are installed in ${nodeHost.dataFolders.join(' or ')}.`);
  const width = Math.max(...[...modes.keys()].map((name) => name.length));
  for (const [name, path] of modes) {
    const obstacle = await obstacleTo(path);
    console.log(`${name.padEnd(width)}  ${obstacle ? `cannot be built: ${obstacle}` : 'ok'}`);
  }
}

export const listCommand: Command = (parser) =>
  parser.command('list', 'Show the installed modes, and whether each can be built', {}, list);
