import { planStage } from '../project/stage-plan.js';
import { compileStage, type BuiltStage } from './compile-stage.js';
import { Workspace } from './workspace.js';

/** Compiles the stage for a command such as `lt-proc -w es.dix`, given as words. */
export async function buildSingleStage(
  words: readonly string[],
  workspace: Workspace = new Workspace(),
): Promise<BuiltStage> {
  return compileStage(await planStage(words), workspace);
}
