import { join } from 'node:path';
import type { BuildContext, Footprint } from '../../core/context.js';
import { resourceKey } from '../../core/made-file.js';
import { ModeCompiler } from '../../build/mode-compiler.js';
import type { TrackingContext, Workspace } from '../../build/workspace.js';
import { sourcesOf, type ModePlan, type Step } from '../../project/mode-plan.js';
import { fileResource } from '../../core/resource.js';
import { CompileError, isError, placeText, type Diagnostic } from '../../core/source/diagnostic.js';
import { dictionariesOf } from '../shared/mode-dictionaries.js';
import { checkGeneration } from './generation.js';
import { checkModesXml } from './modes.js';
import { withAllVariants } from './variants.js';

function commonTo([first, ...others]: readonly Diagnostic[][]): Diagnostic[] {
  const places = others.map((findings) => new Set(findings.map(placeText)));
  return first.filter((finding) => places.every((each) => each.has(placeText(finding))));
}

/** Gathers the findings of a pair's modes, and does once the work that they share. */
export class Checker {
  readonly findings: Diagnostic[] = [];
  private readonly done = new Map<string, Diagnostic[]>();
  private readonly compiler: ModeCompiler;

  /** @param pause Is awaited between pieces of work, and may throw to end the check. */
  constructor(
    readonly workspace: Workspace,
    private readonly pause?: () => Promise<void>,
  ) {
    this.compiler = new ModeCompiler(workspace);
  }

  /** Returns what `work` reports or throws. Work with the same key is not done again. */
  async attempt(key: unknown, work: (context: TrackingContext) => unknown): Promise<Diagnostic[]> {
    const known = this.done.get(resourceKey(key));
    if (known !== undefined) return known;
    await this.pause?.();
    const context = this.workspace.createContext();
    let found = context.footprint.diagnostics;
    try {
      await work(context);
    } catch (cause) {
      if (!(cause instanceof CompileError)) throw cause;
      found = found.concat(cause.diagnostics);
    }
    this.done.set(resourceKey(key), found);
    return found;
  }

  /** Like `attempt`. In a workspace that lives on, a success holds until a file that it read changes. */
  private lasting(
    key: unknown,
    work: (context: TrackingContext) => unknown,
  ): Promise<Diagnostic[]> {
    return this.attempt(key, async (context) => {
      const kept =
        context.retained<{ last?: Footprint }>(`check ${resourceKey(key)}`, () => ({})) ?? {};
      if (kept.last && this.workspace.isUnchanged(kept.last.reads))
        return context.absorb(kept.last);
      await work(context);
      kept.last = context.footprint;
    });
  }

  add(findings: readonly Diagnostic[]): void {
    for (const finding of findings) this.findings.push(finding);
  }

  async lintStages(plans: readonly ModePlan[]): Promise<void> {
    for (const plan of plans) {
      for (const step of plan.steps) this.add(await this.lintStep(step, plan));
    }
  }

  /** `plans` are one mode under one or more selections of variants. */
  async checkMode(plans: readonly ModePlan[]): Promise<void> {
    const before = this.findings.length;
    await this.lintStages(plans);
    // Across files that do not compile, there is nothing more to learn.
    if (this.findings.slice(before).some(isError)) return;
    const gaps: Diagnostic[][] = [];
    for (const plan of plans) gaps.push(await this.findUngenerated(plan));
    // A selection that the author never uses may well have gaps of its own.
    this.add(commonTo(gaps));
    await this.checkBesideDictionaries(plans[0]);
  }

  /** The sources that the reference validates even when no stage reads them. */
  async checkFolder(folder: string): Promise<void> {
    for (const name of this.workspace.host.list(folder)) {
      const file = fileResource(join(folder, name));
      const kind = this.workspace.registry.sourceKindOf(name);
      const validate = async (context: BuildContext): Promise<void> => {
        if (name === 'modes.xml') checkModesXml(file.path, context);
        if (kind?.isAlwaysChecked) (await kind.loadReader())(file, context);
      };
      if (!name.startsWith('.')) this.add(await this.attempt(file, validate));
    }
  }

  /** A definition that only another variant uses is not unused. */
  private async lintStep(step: Step, plan: ModePlan): Promise<Diagnostic[]> {
    const isUnused = ({ code }: Diagnostic): boolean => this.workspace.registry.warnsOfUnused(code);
    const found = await this.compile(step, plan);
    const whole = found.some(isUnused) ? withAllVariants(step) : undefined;
    if (whole === undefined) return found;
    const unused = (await this.compile(whole, plan)).filter(isUnused);
    return [...found.filter((each) => !isUnused(each)), ...unused];
  }

  private compile(step: Step, plan: ModePlan): Promise<Diagnostic[]> {
    const resources = new Map(step.inputs);
    const key = step.words.map((word) => resources.get(word) ?? word);
    return this.lasting([key, plan.apertium, plan.project.configuration.silence], async (context) =>
      context.absorb(await this.compiler.compile({ ...plan, steps: [step] }, [])),
    );
  }

  private async findUngenerated(plan: ModePlan): Promise<Diagnostic[]> {
    const dictionaries = dictionariesOf(plan);
    const ruleFiles = plan.steps
      .filter(({ words }) => this.workspace.registry.programs.get(words[0])?.transfers)
      .map((step) => sourcesOf(step)[0])
      .filter((path) => !path.endsWith('.bin'));
    const generation = (context: BuildContext): void => {
      const rules = ruleFiles.map((path) => context.readSource(path).text).join('\n');
      checkGeneration(dictionaries, rules, context);
    };
    return this.lasting([dictionaries, ruleFiles], generation);
  }

  private async checkBesideDictionaries(plan: ModePlan): Promise<void> {
    const dictionaries = dictionariesOf(plan);
    for (const { words } of plan.steps) {
      const check = await this.workspace.registry.programs.get(words[0])?.loadModeCheck?.();
      if (check === undefined) continue;
      const key = [words[0], dictionaries.analyser];
      this.add(await this.attempt(key, (context) => check(dictionaries, context)));
    }
  }
}
