import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { BuildContext } from '../../build/context.js';
import { ModeCompiler } from '../../build/mode-compiler.js';
import type { Workspace } from '../../build/workspace.js';
import { readEquivalents } from '../../dictionary/source/acx.js';
import { sourcesOf, type ModePlan, type Step } from '../../project/mode-plan.js';
import { fileResource, filesOf } from '../../project/resource.js';
import { CompileError, isError, placeText, type Diagnostic } from '../../source/diagnostic.js';
import { checkLabelCoverage } from '../../tagger/check.js';
import { readTagset } from '../../tagger/read.js';
import { unusedDefinitions } from '../../transfer/diagnostics.js';
import { dictionariesOf } from '../mode-dictionaries.js';
import { checkGeneration } from './generation.js';
import { checkModesXml } from './modes.js';
import { withAllVariants } from './variants.js';

const TRANSFER_PROGRAM = /^(apertium-(transfer|interchunk|postchunk)|rtx-proc|morphtrans)$/;

function isUnused({ code }: Diagnostic): boolean {
  return code === unusedDefinitions.code;
}

function commonTo([first, ...others]: readonly Diagnostic[][]): Diagnostic[] {
  const places = others.map((findings) => new Set(findings.map(placeText)));
  return first.filter((finding) => places.every((each) => each.has(placeText(finding))));
}

/** Gathers the findings of a pair's modes, and does once the work that they share. */
export class Checker {
  readonly findings: Diagnostic[] = [];
  private readonly done = new Map<string, Diagnostic[]>();
  private readonly compiler: ModeCompiler;

  constructor(private readonly workspace: Workspace) {
    this.compiler = new ModeCompiler(workspace);
  }

  /** Returns what `work` reports or throws. Work with the same key is not done again. */
  async attempt(key: unknown, work: (context: BuildContext) => unknown): Promise<Diagnostic[]> {
    const known = this.done.get(JSON.stringify(key));
    if (known !== undefined) return known;
    const context = this.workspace.createContext();
    let found = context.footprint.diagnostics;
    try {
      await work(context);
    } catch (cause) {
      if (!(cause instanceof CompileError)) throw cause;
      found = found.concat(cause.diagnostics);
    }
    this.done.set(JSON.stringify(key), found);
    return found;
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
    await this.checkTagset(plans[0]);
  }

  /** The sources that the reference validates even when no stage reads them. */
  async checkFolder(folder: string): Promise<void> {
    for (const name of readdirSync(folder).sort()) {
      const file = fileResource(join(folder, name));
      const validate = (context: BuildContext): void => {
        if (name === 'modes.xml') checkModesXml(file.path, context);
        if (name.endsWith('.tsx')) readTagset(file, context);
        if (name.endsWith('.acx')) readEquivalents(context.readXml(file));
      };
      if (!name.startsWith('.')) this.add(await this.attempt(file, validate));
    }
  }

  /** A definition that only another variant uses is not unused. */
  private async lintStep(step: Step, plan: ModePlan): Promise<Diagnostic[]> {
    const found = await this.compile(step, plan);
    const whole = found.some(isUnused) ? withAllVariants(step) : undefined;
    if (whole === undefined) return found;
    const unused = (await this.compile(whole, plan)).filter(isUnused);
    return [...found.filter((each) => !isUnused(each)), ...unused];
  }

  private compile(step: Step, plan: ModePlan): Promise<Diagnostic[]> {
    const resources = new Map(step.inputs);
    const key = step.words.map((word) => resources.get(word) ?? word);
    return this.attempt(key, async (context) => {
      const { diagnostics } = await this.compiler.compile({ ...plan, steps: [step] }, []);
      for (const diagnostic of diagnostics) context.report(diagnostic);
    });
  }

  private async findUngenerated(plan: ModePlan): Promise<Diagnostic[]> {
    const dictionaries = await dictionariesOf(plan);
    const ruleFiles = plan.steps
      .filter(({ words }) => TRANSFER_PROGRAM.test(words[0]))
      .map((step) => sourcesOf(step)[0])
      .filter((path) => !path.endsWith('.bin'));
    const generation = (context: BuildContext): void => {
      const rules = ruleFiles.map((path) => context.readSource(path).text).join('\n');
      checkGeneration(dictionaries, rules, context);
    };
    return this.attempt([dictionaries, ruleFiles], generation);
  }

  /** A trained `.prob` does not name its definition, but that lies beside the dictionary. */
  private async checkTagset(plan: ModePlan): Promise<void> {
    const { analyser } = await dictionariesOf(plan);
    const isTagged = plan.steps.some(({ words }) => words[0] === 'apertium-tagger');
    if (analyser === undefined || !isTagged) return;
    const path = filesOf(analyser)[0].path.replace(/\.[^./]*$/, '.tsx');
    const coverage = (context: BuildContext): void => {
      if (context.exists(path)) checkLabelCoverage(fileResource(path), analyser, context);
    };
    this.add(await this.attempt(['coverage', path], coverage));
  }
}
