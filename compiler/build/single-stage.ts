import type { ApertiumVersion } from '../core/versions.js';
import { authorFilesOf } from '../core/resource.js';
import { installedVersion } from '../project/installation.js';
import { planStage } from '../project/stage-plan.js';
import type { BuiltStage } from '../core/program.js';
import { compileStage } from './compile-stage.js';
import { Workspace } from './workspace.js';

/** Compiles the stage for a command such as `lt-proc -w es.dix`, given as words. */
export async function buildSingleStage(
  words: readonly string[],
  workspace: Workspace = new Workspace(),
  apertium?: ApertiumVersion,
): Promise<BuiltStage> {
  const plan = planStage(words, workspace.registry);
  const files = plan.inputs.flatMap(authorFilesOf);
  return compileStage(plan, workspace, apertium ?? installedVersion(files, workspace.host));
}
