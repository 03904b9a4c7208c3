import type { Translator } from '../../runtime/translator/translator.js';
import { instantiate } from '../link/instantiate.js';
import { ModeCompiler, type CompiledMode } from './mode-compiler.js';
import type { BuildOptions } from './options.js';
import { Workspace } from './workspace.js';

export interface LoadedMode extends CompiledMode {
  readonly translator: Translator;
}

export async function linkInProcess(compiled: CompiledMode): Promise<LoadedMode> {
  const translator = await instantiate(compiled.plan.name, compiled.stages, compiled.formats);
  return { ...compiled, translator };
}

/** Compiles one mode into a translator in this process. It writes nothing but `compiler`'s cache. */
export async function loadMode(
  options: BuildOptions,
  compiler: ModeCompiler = new ModeCompiler(new Workspace(options)),
): Promise<LoadedMode> {
  const mode = await compiler.chooseOne(options);
  return linkInProcess(await compiler.compile(mode.plan(), options.formats ?? ['txt']));
}
