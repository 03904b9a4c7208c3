import type { Language, Part, Way } from '../../../../runtime/workbench/protocol.js';
import { ModeCompiler, type CompiledMode } from '../../../build/mode-compiler.js';
import { Workspace } from '../../../build/workspace.js';
import { authorFilesOf, type CompiledDictionaryResource } from '../../../core/resource.js';
import { planMode, type ModePlan } from '../../../project/mode-plan.js';
import { passOverFault, unlessFaulty } from '../../shared/faults.js';
import { compilationsIn, dictionariesOf } from '../../shared/mode-dictionaries.js';
import type { Dictionaries } from '../words/dictionaries.js';
import { createBypass, type Bypass } from './bypass.js';

/** One direction in which a word is tried. */
export interface Course {
  readonly way: Way;
  readonly from: Language;
  readonly to: Language;
  /** How each dictionary is compiled for it. */
  readonly resources: Readonly<Record<Part, CompiledDictionaryResource>>;
  /** Absent where only the dictionaries can be asked. */
  readonly mode?: { readonly name: string; readonly bypass: Bypass };
}

function turned(resource: CompiledDictionaryResource): CompiledDictionaryResource {
  return { ...resource, direction: resource.direction === 'lr' ? 'rl' : 'lr' };
}

/** How a mode compiles the dictionaries, if it reads these very files the other way. */
function reverseResources(
  plan: ModePlan,
  dictionaries: Dictionaries,
): Course['resources'] | undefined {
  const { analyser, bilingual, generator } = dictionariesOf(plan);
  const find = (part: Part, whole: typeof analyser): CompiledDictionaryResource | undefined =>
    compilationsIn(whole).find(
      (each) =>
        authorFilesOf(each)[0] === dictionaries[part].path &&
        each.direction !== dictionaries[part].resource.direction,
    );
  const [target, middle, source] = [
    find('target', analyser),
    find('bilingual', bilingual),
    find('source', generator),
  ];
  return target && middle && source && { target, bilingual: middle, source };
}

/** Finds the modes to try words in, and keeps them linked. */
export class Courses {
  private readonly bypasses = new WeakMap<CompiledMode, Promise<Bypass | undefined>>();
  /** The reverse modes that the workbench does not build for itself. */
  private readonly extra = new Map<string, CompiledMode>();
  private readonly workspace = new Workspace({ incremental: true });

  constructor(
    private readonly built: ReadonlyMap<string, CompiledMode>,
    private readonly variants: readonly string[] = [],
  ) {}

  async of(mode: CompiledMode, dictionaries: Dictionaries): Promise<Course[]> {
    const { source, bilingual, target } = dictionaries;
    const own = { source: source.resource, bilingual: bilingual.resource, target: target.resource };
    const forward: Course = {
      way: 'forward',
      from: 'source',
      to: 'target',
      resources: own,
      mode: await this.link(mode),
    };
    const backward = { way: 'backward', from: 'target', to: 'source' } as const;
    const { project, apertium } = mode.plan;
    for (const entry of project.modes.filter(({ install }) => install)) {
      const plan = unlessFaulty(() => planMode(project, entry, this.variants, apertium));
      const resources = plan && unlessFaulty(() => reverseResources(plan, dictionaries));
      const reverse = plan && resources && (await this.compile(plan).catch(passOverFault));
      if (resources && reverse)
        return [forward, { ...backward, resources, mode: await this.link(reverse) }];
    }
    const resources = {
      source: turned(own.source),
      bilingual: turned(own.bilingual),
      target: turned(own.target),
    };
    return [forward, { ...backward, resources }];
  }

  private async compile(plan: ModePlan): Promise<CompiledMode> {
    const built = this.built.get(plan.name);
    if (built !== undefined) return built;
    this.workspace.refresh();
    const known = this.extra.get(plan.name);
    if (known !== undefined && this.workspace.isUnchanged(known.reads)) return known;
    const compiled = await new ModeCompiler(this.workspace).compile(plan, []);
    this.extra.set(plan.name, compiled);
    return compiled;
  }

  private async link(mode: CompiledMode): Promise<Course['mode']> {
    const { name } = mode.plan;
    if (!this.bypasses.has(mode)) this.bypasses.set(mode, createBypass(name, mode.stages));
    const bypass = await this.bypasses.get(mode);
    return bypass && { name, bypass };
  }
}
