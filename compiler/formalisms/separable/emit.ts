import { RESERVED_TAGS } from '../../../runtime/separable/rules.js';
import type { SeparableOptions } from '../../../runtime/separable/stage.js';
import type { Table } from '../../../runtime/tables.js';
import { EPSILON, type Alphabet } from '../../automata/alphabet.js';
import { Code, writeStageModule } from '../../core/codegen/stage-module.js';
import type { CompiledDictionary } from '../shared/lexicon/compiled.js';
import type { CompiledStage } from '../../core/program.js';
import { narrowTable } from '../../core/codegen/narrow-table.js';

/** Lays a dictionary's sections end to end, in the runtime's numbering of symbols. */
class RuleTables {
  private readonly starts: number[] = [];
  private readonly firstArc: number[] = [0];
  private readonly labels: number[] = [];
  private readonly targets: number[] = [];
  private readonly weights: number[] = [];
  private readonly finals: number[] = [];
  private readonly finalWeights: number[] = [];
  /** By label. */
  private readonly inputs: readonly number[];
  private readonly outputs: readonly number[];

  constructor(alphabet: Alphabet, ownTags: readonly string[]) {
    const tags = [...RESERVED_TAGS, ...ownTags];
    const tagSymbols = new Map(tags.map((tag, index) => [tag, index + 1]));
    const renumber = (symbol: number): number =>
      symbol > EPSILON ? tags.length + symbol : (tagSymbols.get(alphabet.text(symbol)) ?? EPSILON);
    this.inputs = alphabet.inputs.map(renumber);
    this.outputs = alphabet.outputs.map(renumber);
  }

  add({ transducer }: CompiledDictionary['sections'][number]): void {
    const { firstTransition, labels } = transducer;
    const base = this.finals.length;
    this.starts.push(base + transducer.initial);
    for (let state = 0; state < transducer.stateCount; state++) {
      const arcs: number[] = [];
      for (let arc = firstTransition[state]; arc < firstTransition[state + 1]; arc++)
        arcs.push(arc);
      arcs.sort((left, right) => this.inputs[labels[left]] - this.inputs[labels[right]]);
      for (const arc of arcs) {
        this.labels.push(labels[arc]);
        this.targets.push(base + transducer.targets[arc]);
        this.weights.push(transducer.weights?.[arc] ?? 0);
      }
      this.firstArc.push(this.labels.length);
      this.finals.push(transducer.finals[state]);
      this.finalWeights.push(transducer.finalWeights?.[state] ?? 0);
    }
  }

  build(): Record<string, Table> {
    const { weights, finalWeights } = this;
    return {
      starts: narrowTable(this.starts),
      firstArc: narrowTable(this.firstArc),
      inputs: narrowTable(this.labels.map((label) => this.inputs[label])),
      outputs: narrowTable(this.labels.map((label) => this.outputs[label])),
      targets: narrowTable(this.targets),
      finals: narrowTable(this.finals),
      ...(weights.some(Boolean) && { weights: new Float64Array(weights) }),
      ...(finalWeights.some(Boolean) && { finalWeights: new Float64Array(finalWeights) }),
    };
  }
}

/** `layout` names an export of the runtime's `layouts.ts`. */
type Settings = Omit<SeparableOptions, 'tags' | 'layout'> & {
  readonly layout: 'WHOLE_UNITS' | 'SURFACE_LAST';
};

function moduleText(settings: Settings, tags: readonly string[]): string {
  const { file, layout } = settings;
  return writeStageModule({
    summary: `Separable multiwords by the rules of ${file}, which lie in the tables as a transducer.`,
    imports: { 'separable/stage': ['SeparableStage'], 'separable/layouts': [layout] },
    className: 'SeparableStage',
    arguments: [{ ...settings, tags, layout: new Code(layout) }],
  });
}

export function emitSeparable(
  { alphabet, sections }: CompiledDictionary,
  settings: Settings,
): CompiledStage {
  const tags = alphabet.tags.filter((tag) => !RESERVED_TAGS.includes(tag));
  const tables = new RuleTables(alphabet, tags);
  // The reference tries sections in the order of their names.
  for (const section of sections.toSorted((left, right) => (left.name < right.name ? -1 : 1))) {
    tables.add(section);
  }
  return { role: 'separable', code: moduleText(settings, tags), tables: tables.build() };
}
