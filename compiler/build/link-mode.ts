import type { ArtefactFiles } from '../link/artefact.js';
import { kindOf, TRANSLATOR } from '../link/kinds.js';
import { dataFoldersOf, sourcesOf } from '../project/mode-plan.js';
import type { CompiledMode } from './mode-compiler.js';
import type { BuildOptions, StageSummary } from './options.js';
import type { Workspace } from './workspace.js';

export interface LinkedMode {
  readonly files: ArtefactFiles;
  readonly stages: readonly StageSummary[];
}

/** Makes the files of a mode's artefact. It adds the licence files that it reads to `reads`. */
export async function linkMode(
  { plan, stages, formats, reads }: CompiledMode,
  workspace: Workspace,
  { singleFile, demo, typecheck }: BuildOptions,
): Promise<LinkedMode> {
  const { linkArtefact } = await import('../link/artefact.js');
  const { withInventory } = await import('../link/inventory.js');
  const { readCredits } = await import('../link/notice.js');
  const { readPreferences } = await import('../link/preferences.js');
  const context = workspace.createContext();
  const credits = readCredits(dataFoldersOf(plan), context);
  const preferences = await readPreferences(plan.name, dataFoldersOf(plan), context);
  for (const [path, known] of context.footprint.reads) reads.set(path, known);
  // Parsers and checkers read plain text.
  const linked = kindOf(stages) === TRANSLATOR ? formats : undefined;
  const artefact = { mode: plan.name, stages, formats: linked, credits, singleFile, demo };
  const files = withInventory(await linkArtefact({ ...artefact, preferences }));
  if (typecheck) (await import('../link/typecheck.js')).assertWellTyped(files);
  const summaries = stages.map(({ role, command }, index) => {
    return { role, command, sources: sourcesOf(plan.steps[index]) };
  });
  return { files, stages: summaries };
}
