/** Works out a tree of steps in memory. Each result is kept until a file under it changes. */
import { composeIntersect } from '../../../automata/fst/compose-intersect.js';
import { loopWithoutInput } from '../../../automata/fst/epsilons.js';
import { intersect } from '../../../automata/fst/filter.js';
import { type Fst, minimal } from '../../../automata/fst/fst.js';
import type { Memory } from '../../../automata/fst/memory.js';
import { invert, unite } from '../../../automata/fst/operations.js';
import { fstOfRule, type RuleSet, ruleSetOf } from '../../../automata/fst/rule-set.js';
import type { BuildContext } from '../../../core/context.js';
import type { MadeFile } from '../../../core/made-file.js';
import { authorFilesOf, filesOf, type Resource } from '../../../core/resource.js';
import { endlessResults } from '../diagnostics.js';
import { readHfst } from '../files/binary.js';
import { withinLimits } from '../scanner.js';
import { asReadBack } from './listing.js';
import { applyBinary, applyUnary } from './operate.js';
import { compileSource, type Contents } from './sources.js';
import { isSourceStep, isStepFile, stepOf } from '../../shared/hfst/step.js';
import { substituteLabels, substituteTransducer } from './substitute.js';

export function pathOf(resource: Resource): string {
  return filesOf(resource)[0].path;
}

export class Evaluator {
  /**
   * The made files under the steps must be made. By path, `ready` has results that are at hand, and
   * `passing` those that are not worth their memory unless a rebuild will follow.
   */
  constructor(
    private readonly context: BuildContext,
    private readonly ready: ReadonlyMap<string, Contents> = new Map(),
    private readonly passing: ReadonlySet<string> = new Set(),
  ) {}

  contentsOf(resource: Resource): Contents {
    const { context } = this;
    const path = pathOf(resource);
    const compute = (): Contents => {
      if (!isStepFile(resource)) return readHfst(context.readBytes(path), path);
      return withinLimits(authorFilesOf(resource).at(0) ?? path, () => this.run(resource));
    };
    const isKept = !this.passing.has(path) || this.memoryOf(path) !== undefined;
    return isKept ? context.memo(`transducers ${path}`, compute) : compute();
  }

  /** Each transducer of a file. */
  allOf(resource: Resource): readonly Fst[] {
    const contents = this.contentsOf(resource);
    return 'tables' in contents ? contents.tables.map((it) => fstOfRule(contents, it)) : contents;
  }

  /** A file's one transducer. Two-level rules count as their intersection, others as their union. */
  wholeOf(resource: Resource): Fst {
    const fsts = this.allOf(resource);
    if (fsts.length === 1) return fsts[0];
    if (!('tables' in this.contentsOf(resource))) return unite(fsts);
    return fsts.reduce((all, rule) => minimal(intersect(all, rule)));
  }

  rulesOf(resource: Resource): RuleSet | Fst {
    const contents = this.contentsOf(resource);
    if ('tables' in contents) return contents;
    return contents.length === 1 ? contents[0] : ruleSetOf(contents);
  }

  private memoryOf(path: string): Memory | undefined {
    return this.context.retained<Memory>(`step ${path}`, () => new Map());
  }

  private run(file: MadeFile): Contents {
    const { context } = this;
    const step = stepOf(file);
    const [first, second] = file.recipe.inputs;
    if (step.name === 'att' && isStepFile(first)) return this.allOf(first).map(asReadBack);
    const memory = this.memoryOf(file.path);
    if (isSourceStep(step)) {
      return compileSource(step, first, context, { ready: this.ready.get(file.path), memory });
    }
    switch (step.name) {
      case 'substitute': {
        const { from, to } = step;
        if (from !== undefined && to === undefined) {
          return this.allOf(first).map((fst) =>
            substituteTransducer(fst, from, this.wholeOf(second)),
          );
        }
        const list =
          from === undefined ? context.readSource(pathOf(second)).text : `${from}\t${to}`;
        const changes = (list.match(/.+\t.+/g) ?? []).map((line) => line.split('\t'));
        return this.allOf(first).map((fst) => substituteLabels(fst, changes));
      }
      case 'compose-intersect':
        return this.allOf(first).map((lexicon) =>
          step.isInverted
            ? invert(composeIntersect(invert(lexicon), ruleSetOf(this.allOf(second).map(invert))))
            : composeIntersect(lexicon, this.rulesOf(second), memory),
        );
      case 'unite':
      case 'concatenate':
      case 'intersect':
      case 'subtract':
      case 'priority-unite':
      case 'compose':
        return [applyBinary(step, this.wholeOf(first), this.wholeOf(second), memory)];
      case 'copy':
        return this.contentsOf(first);
      case 'optimise':
        for (const loop of this.allOf(first).flatMap((fst) => loopWithoutInput(fst) ?? [])) {
          context.report(endlessResults(authorFilesOf(file).at(0) ?? file.path, loop));
        }
        return this.allOf(first).map((fst) => applyUnary(step, fst));
      default:
        return this.allOf(first).map((fst) => applyUnary(step, fst, memory));
    }
  }
}
