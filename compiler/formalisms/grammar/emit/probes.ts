import { TestFlag } from '../../../../runtime/grammar/context/flags.js';
import type { Test } from '../model.js';
import type { Declaration, ModuleParts } from './module.js';
import { flagsCode } from './plain-tests.js';
import type { SetIndex } from './sets.js';

const KEPT_BY_CALLER = TestFlag.Negate | TestFlag.Not | TestFlag.FromMark;
const TREE_AXES = ['parent', 'ancestors', 'children', 'descendants', 'siblings'];

/**
 * A template's first test as a caller with a position of its own sees it. An exact offset becomes
 * a scan, whose find is then checked to begin or end at that offset.
 */
function placed(template: Test, caller: Test): Test {
  const { axis, offset, relation } = caller;
  const isExact = offset !== 0 && !(caller.flags & (TestFlag.Scan | TestFlag.Absolute));
  return {
    ...template,
    ...{ axis, offset, relation, overrides: true },
    flags: (caller.flags & ~KEPT_BY_CALLER) | (isExact ? TestFlag.ScanAll : 0),
    barrier: caller.barrier ?? template.barrier,
    carefulBarrier: caller.carefulBarrier ?? template.carefulBarrier,
  };
}

/** Declares a constant for each distinct test that is not plain. */
export class Probes {
  private readonly names = new Map<string, string>();
  private readonly templateIds = new Map<readonly Test[], number>();
  /** Callers whose alternatives are yet to be declared, which may lead back to them. */
  private readonly unfinished: (() => void)[] = [];

  constructor(
    private readonly parts: ModuleParts,
    private readonly sets: SetIndex,
  ) {}

  nameOf(test: Test): string {
    const { parts } = this;
    const values = this.valuesOf(test);
    const walk = test.target === undefined ? this.templateKey(test) : this.walkOf(test);
    const key = `${walk} ${values.join()}`;
    const known = this.names.get(key);
    if (known !== undefined) return known;
    const name = `test_${this.names.size + 1}`;
    this.names.set(key, name);
    const declare = (code: string): Declaration => ({
      head: `const ${name}: ${parts.use('context/probe', 'type Probe')} = ${parts.call('context/probe', 'probe', code, ...values)};`,
    });
    const index = parts.declarations.push(declare(walk)) - 1;
    if (test.target === undefined) {
      this.unfinished.push(() => (parts.declarations[index] = declare(this.templateWalk(test))));
    }
    return name;
  }

  list(tests: readonly Test[]): string {
    return `[${tests.map((test) => this.nameOf(test)).join(', ')}]`;
  }

  finish(): void {
    for (const complete of this.unfinished) complete();
  }

  private valuesOf({ offset, flags, target, part, barrier, carefulBarrier, link }: Test): string[] {
    const { sets } = this;
    const details = [
      part !== 0 && `part: ${part}`,
      barrier && `barrier: ${sets.code(barrier)}`,
      carefulBarrier && `carefulBarrier: ${sets.code(carefulBarrier)}`,
      link && `link: ${this.nameOf(link)}`,
    ].filter(Boolean);
    const values = [`${offset}`, flagsCode(this.parts, flags), sets.code(target)];
    return details.length === 0 ? values : [...values, `{ ${details.join(', ')} }`];
  }

  private walkOf({ axis, flags, offset, relation }: Test): string {
    const { parts } = this;
    if (relation) return parts.call('context/tree-walks', 'related', this.sets.tagCode(relation));
    if (TREE_AXES.includes(axis)) return parts.use('context/tree-walks', axis);
    if (/Parenthesis|bagOfTags/.test(axis)) return parts.use('context/walks', axis);
    return parts.use('context/walks', offset === 0 && flags & TestFlag.Scan ? 'outward' : 'inLine');
  }

  private templateKey({ alternatives, overrides, axis, relation }: Test): string {
    if (!this.templateIds.has(alternatives))
      this.templateIds.set(alternatives, this.templateIds.size);
    return [this.templateIds.get(alternatives), overrides, axis, relation?.pattern.text].join();
  }

  private templateWalk(test: Test): string {
    const { alternatives, overrides } = test;
    const tests = overrides ? alternatives.map((each) => placed(each, test)) : alternatives;
    return this.parts.call(
      'context/templates',
      'anyOf',
      `() => ${this.list(tests)}`,
      `${overrides}`,
    );
  }
}
