import { ModeCompiler } from '../../compiler/build/mode-compiler.js';
import { Workspace } from '../../compiler/build/workspace.js';
import { planStep } from '../../compiler/project/mode-plan.js';
import { openProject } from '../../compiler/project/project.js';
import { CompileError } from '../../compiler/core/source/diagnostic.js';

/** How the pair in `dir` makes a file, with paths shortened to their last two parts. */
export async function resourceOf(dir: string, name: string) {
  const project = await openProject(dir, new Workspace().createContext());
  const shorten = (key: string, value: unknown) =>
    key === 'path' ? String(value).split('/').slice(-2).join('/') : value;
  return JSON.parse(JSON.stringify(project.resolve(name, dir), shorten));
}

export async function planOf(dir: string, variants: string[] = []) {
  const plan = (await new ModeCompiler(new Workspace()).chooseOne({ dir, variants })).plan();
  for (const step of plan.steps) planStep(step, plan.project);
  return plan;
}

/** The diagnostics with which some work fails. */
export async function faultsOf(work: Promise<unknown>) {
  const cause = await work.then(
    () => new Error('it did not fail'),
    (thrown: unknown) => thrown,
  );
  if (cause instanceof CompileError) return cause.diagnostics;
  throw cause;
}
