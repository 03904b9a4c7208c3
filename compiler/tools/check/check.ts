import { tidyDiagnostics } from '../../core/source/tidy.js';
import type { BuildContext } from '../../core/context.js';
import type { BuildOptions, SourceOptions } from '../../build/options.js';
import { Workspace } from '../../build/workspace.js';
import { isSilenced } from '../../project/configuration.js';
import { planMode, planStep, sourcesOf, type ModePlan } from '../../project/mode-plan.js';
import type { ModeEntry } from '../../project/modes-xml.js';
import { chooseModes, openProject, type Project } from '../../project/project.js';
import { CompileError, type Diagnostic } from '../../core/source/diagnostic.js';
import { checkedVersion } from '../../core/versions.js';
import { Checker } from './checker.js';
import { commentSilencer } from './silence.js';
import { openSelections } from './variants.js';

export interface CheckOptions
  extends Omit<SourceOptions, 'installed' | 'until'>, Pick<BuildOptions, 'onProgress'> {
  /** The codes of warnings to leave out, beside those of `pairsmith.json`. */
  readonly silence?: readonly string[];
}

export interface CheckResult {
  /** Each once, in the order of its file. */
  readonly diagnostics: readonly Diagnostic[];
  /** The modes, not marked for install, that name a file or a program that a build cannot have. */
  readonly uncheckedModes: readonly string[];
}

function plansOf(
  project: Project,
  mode: ModeEntry,
  variants: readonly string[],
  context: BuildContext,
): ModePlan[] {
  const plan = planMode(project, mode, variants);
  const selections = openSelections(plan, context);
  return selections.length === 0 ? [plan] : selections.map((each) => planMode(project, mode, each));
}

/** Most pairs keep modes for debugging, with shell code and tracing flags. */
function canBuild(project: Project, mode: ModeEntry): boolean {
  try {
    for (const step of planMode(project, mode, []).steps) planStep(step, project);
    return true;
  } catch (cause) {
    if (cause instanceof CompileError) return false;
    throw cause;
  }
}

export async function checkProject(
  project: Project,
  { modes = [], variants = [], silence = [] }: CheckOptions,
  checker: Checker,
): Promise<CheckResult> {
  const uncheckedModes: string[] = [];
  const hasInstalled = project.modes.some(({ install }) => install);
  for (const mode of modes.length > 0 ? chooseModes(project, modes) : project.modes) {
    const checkMode = async (context: BuildContext): Promise<void> => {
      const plans = (): ModePlan[] => plansOf(project, mode, variants, context);
      if (mode.install || modes.length > 0 || !hasInstalled) await checker.checkMode(plans());
      else if (canBuild(project, mode)) await checker.lintStages(plans());
      else uncheckedModes.push(mode.name);
    };
    checker.add(await checker.attempt(['mode', mode.name], checkMode));
  }
  await checker.checkFolder(project.folder);
  return { diagnostics: unsilenced(checker, project, silence), uncheckedModes };
}

function unsilenced(
  { findings, workspace }: Checker,
  { configuration }: Project,
  silence: readonly string[] = [],
): Diagnostic[] {
  const context = workspace.createContext();
  const hasComment = commentSilencer((path) => context.readSource(path));
  const silenced = { ...configuration, silence: [...(configuration.silence ?? []), ...silence] };
  return tidyDiagnostics(findings).filter(
    (each) => !isSilenced(each, silenced) && !hasComment(each),
  );
}

/** The part of the check that comes from the stages of one mode that read a file. */
export async function checkSource(
  { project, name }: ModePlan,
  path: string,
  workspace: Workspace,
): Promise<Diagnostic[]> {
  const checker = new Checker(workspace);
  const lint = (context: BuildContext): Promise<void> => {
    const plans = plansOf(project, chooseModes(project, [name])[0], [], context);
    const narrow = (plan: ModePlan): ModePlan => {
      return { ...plan, steps: plan.steps.filter((step) => sourcesOf(step).includes(path)) };
    };
    return checker.lintStages(plans.map(narrow));
  };
  checker.add(await checker.attempt(path, lint));
  return unsilenced(checker, project);
}

/** What is wrong in a pair's sources. It writes nothing, and throws only for wrong options. */
export async function checkPair(options: CheckOptions = {}): Promise<CheckResult> {
  const { onProgress, runScripts } = options;
  const workspace = new Workspace({ linting: true, onProgress, runScripts });
  try {
    const apertium = checkedVersion(options.apertium);
    const project = await openProject(options.dir ?? '.', workspace.createContext());
    return await checkProject(
      apertium ? { ...project, apertium } : project,
      options,
      new Checker(workspace),
    );
  } catch (cause) {
    if (!(cause instanceof CompileError)) throw cause;
    return { diagnostics: cause.diagnostics, uncheckedModes: [] };
  }
}
