import { dirname, join } from 'node:path';
import { Workspace } from '../../build/workspace.js';
import { isFile } from '../../core/host/host.js';
import { nodeHost } from '../../core/host/node-host.js';
import type { Registry } from '../../core/registry.js';
import { authorFilesOf, type CompiledDictionaryResource } from '../../core/resource.js';
import { planMode, sourcesOf, type ModePlan } from '../../project/mode-plan.js';
import { openProject, type Project } from '../../project/project.js';
import { passOverFault, unlessFaulty } from '../shared/faults.js';
import { compilationsIn, dictionariesOf } from '../shared/mode-dictionaries.js';

/** A bilingual dictionary, and the dictionaries of the language on each of its sides. */
export interface Bridge {
  readonly bilingual: string;
  readonly left: readonly string[];
  readonly right: readonly string[];
}

/** What the editor needs to know of a pair's modes. */
export interface Pair {
  readonly folder: string;
  /** Those of its modes, which may lie beside it, and the others in its folder. */
  readonly sources: ReadonlySet<string>;
  /** The sources of each step. */
  readonly groups: readonly (readonly string[])[];
  readonly compilations: readonly CompiledDictionaryResource[];
  readonly bridges: readonly Bridge[];
}

/** The nearest folder above a file that has a `modes.xml`. */
export function pairFolderOf(path: string): string | undefined {
  const folder = dirname(path);
  if (folder === path) return undefined;
  return isFile(nodeHost, join(folder, 'modes.xml')) ? folder : pairFolderOf(folder);
}

/** Those marked for install come first. A mode that cannot be planned is left to `check`. */
export function plansOf(project: Project): ModePlan[] {
  return project.modes
    .toSorted((one, other) => Number(other.install) - Number(one.install))
    .flatMap((mode) => unlessFaulty(() => planMode(project, mode, [])) ?? []);
}

function bridgesOf(plan: ModePlan): Bridge[] {
  const { analyser, bilingual, generator } = unlessFaulty(() => dictionariesOf(plan)) ?? {};
  const [source, target] = [analyser, generator].map((resource) =>
    compilationsIn(resource).map((part) => authorFilesOf(part)[0]),
  );
  return compilationsIn(bilingual).map((part) => {
    const [left, right] = part.direction === 'lr' ? [source, target] : [target, source];
    return { bilingual: authorFilesOf(part)[0], left, right };
  });
}

export async function readPair(folder: string, registry: Registry): Promise<Pair> {
  const context = new Workspace({ registry }).createContext();
  const project = await openProject(folder, context).catch(passOverFault);
  const plans = project === undefined ? [] : plansOf(project);
  const steps = plans.flatMap((plan) => plan.steps);
  const groups = steps.map(sourcesOf);
  const own = nodeHost.list(folder).map((name) => join(folder, name));
  return {
    folder,
    sources: new Set([...groups.flat(), ...own].filter((path) => registry.sourceKindOf(path))),
    groups,
    compilations: steps.flatMap(({ inputs }) => inputs.flatMap(([, each]) => compilationsIn(each))),
    bridges: plans.flatMap(bridgesOf),
  };
}
