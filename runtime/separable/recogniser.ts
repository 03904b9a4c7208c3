import { ownCopy } from '../stream/bounded-cache.js';
import { EMPTY, FIELD_END_KEY, UNIT_END_KEY, type SeparableRules } from './rules.js';

/** Past this many remembered steps the recogniser forgets them all, so that memory stays flat. */
const MAX_STEPS = 1 << 16;

/** The states that some text leads to. */
export interface Front {
  readonly states: readonly number[];
  /** Whether a rule ends here. */
  readonly accepts: boolean;
  readonly next: Map<number | string | Front, Front>;
}

/** Tells where rules match, without writing anything. It turns deterministic as it reads. */
export class Recogniser {
  readonly start: Front;
  readonly dead: Front;
  private readonly fronts = new Map<string, Front>();
  private stepCount = 0;

  constructor(private readonly rules: SeparableRules) {
    this.dead = this.frontOf(new Set());
    this.start = this.frontOf(new Set(rules.starts));
  }

  /** A rule may start to read a unit at any of its fields. */
  afterUnit(from: Front, fields: readonly string[]): Front {
    let front = fields.length === 0 ? this.dead : from;
    const read = (key: number | string): boolean => {
      front = front.next.get(key) ?? this.addStep(front, key);
      return front !== this.dead;
    };
    for (let index = 0; index < fields.length; index++) {
      if (index > 0) front = read(FIELD_END_KEY) ? this.union(front, from) : from;
      this.rules.scan(fields[index], read);
    }
    read(UNIT_END_KEY);
    return front;
  }

  private union(one: Front, other: Front): Front {
    let front = one.next.get(other);
    if (front === undefined) {
      if (++this.stepCount > MAX_STEPS) this.forget();
      front = this.frontOf(new Set([...one.states, ...other.states]));
      one.next.set(other, front);
    }
    return front;
  }

  private addStep(from: Front, key: number | string): Front {
    if (++this.stepCount > MAX_STEPS) this.forget();
    const { rules } = this;
    const reached = new Set<number>();
    const reach = (arc: number): unknown => reached.add(rules.targets[arc]);
    for (const symbol of rules.inputFor(key).symbols) {
      for (const state of from.states) rules.forEachArc(state, symbol, reach);
    }
    const front = reached.size === 0 ? this.dead : this.frontOf(reached);
    from.next.set(typeof key === 'string' ? ownCopy(key) : key, front);
    return front;
  }

  private frontOf(reached: Set<number>): Front {
    const { rules } = this;
    const reach = (arc: number): unknown => reached.add(rules.targets[arc]);
    for (const state of reached) rules.forEachArc(state, EMPTY, reach);
    const states = [...reached].sort((left, right) => left - right);
    const name = states.join();
    let front = this.fronts.get(name);
    if (front === undefined) {
      front = {
        states,
        accepts: states.some((state) => rules.finals[state] === 1),
        next: new Map(),
      };
      this.fronts.set(name, front);
    }
    return front;
  }

  private forget(): void {
    for (const front of [this.start, ...this.fronts.values()]) front.next.clear();
    this.fronts.clear();
    this.stepCount = 0;
  }
}
