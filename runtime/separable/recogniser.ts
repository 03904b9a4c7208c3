import { ownCopy } from '../stream/bounded-cache.js';
import { BACKSLASH, indexOfUnescaped, OPEN_ANGLE } from '../stream/escapes.js';
import { EMPTY, FIELD_END, UNIT_END, type Input, type SeparableRules } from './rules.js';

/** Past this many remembered steps the recogniser forgets them all, so that memory stays flat. */
const MAX_STEPS = 1 << 16;

/** The states that some text leads to. */
export class Front {
  /** By a character's code, by an input, by all of a field from its first tag, or by a front to add. */
  readonly next = new Map<number | Input | string | Front, Front>();
  /** Whether every character leads back here. */
  ignoresLemma = false;

  /** @param accepts Whether a rule ends here. */
  constructor(
    readonly states: readonly number[],
    readonly accepts: boolean,
  ) {}
}

/** Tells where rules match, without writing anything. It turns deterministic as it reads. */
export class Recogniser {
  readonly start: Front;
  readonly dead: Front;
  private readonly fronts = new Map<string, Front>();
  private stepCount = 0;

  constructor(private readonly rules: SeparableRules) {
    this.dead = this.frontOf(new Set());
    this.dead.ignoresLemma = true;
    this.start = this.frontOf(new Set(rules.starts));
  }

  /** A rule may start to read a unit at any of its fields. */
  afterUnit(from: Front, fields: readonly string[]): Front {
    let front = fields.length === 0 ? this.dead : this.afterField(from, fields[0]);
    for (let index = 1; index < fields.length; index++) {
      front = this.afterField(this.union(this.step(front, FIELD_END), from), fields[index]);
    }
    return this.step(front, UNIT_END);
  }

  /** Most lemmas soon part from those that rules name, and a text has few different runs of tags. */
  private afterField(from: Front, field: string): Front {
    let front = from;
    let index = 0;
    for (; index < field.length && !front.ignoresLemma; index++) {
      let code = field.charCodeAt(index);
      if (code === OPEN_ANGLE) break;
      if (code === BACKSLASH) code = field.charCodeAt(++index);
      front = front.next.get(code) ?? this.addCharacter(front, code);
    }
    if (front === this.dead) return front;
    const start = indexOfUnescaped(field, '<', index);
    if (start < 0) return front;
    const tags = field.slice(start);
    return front.next.get(tags) ?? this.addTags(front, ownCopy(tags));
  }

  private addCharacter(from: Front, code: number): Front {
    const { rules } = this;
    const front = this.follow(from, rules.character(code));
    from.ignoresLemma = front === from && !from.states.some((state) => rules.namesCharacter(state));
    return this.keep(from, code, front);
  }

  private addTags(from: Front, tags: string): Front {
    let front = from;
    for (const input of this.rules.inputsIn(tags)) front = this.step(front, input);
    return this.keep(from, tags, front);
  }

  private step(from: Front, input: Input): Front {
    if (from === this.dead) return from;
    return from.next.get(input) ?? this.keep(from, input, this.follow(from, input));
  }

  private union(one: Front, other: Front): Front {
    const known = one === this.dead ? other : one.next.get(other);
    return known ?? this.keep(one, other, this.frontOf(new Set([...one.states, ...other.states])));
  }

  private keep(from: Front, key: number | Input | string | Front, front: Front): Front {
    if (++this.stepCount > MAX_STEPS) this.forget();
    from.next.set(key, front);
    return front;
  }

  private follow(from: Front, { symbols }: Input): Front {
    const reached = new Set<number>();
    for (const symbol of symbols) {
      for (const state of from.states) this.reach(state, symbol, reached);
    }
    return reached.size === 0 ? this.dead : this.frontOf(reached);
  }

  private reach(state: number, symbol: number, reached: Set<number>): void {
    const { rules } = this;
    for (let arc = rules.arcFor(state, symbol); rules.reads(state, arc, symbol); arc++) {
      reached.add(rules.targets[arc]);
    }
  }

  private frontOf(reached: Set<number>): Front {
    for (const state of reached) this.reach(state, EMPTY, reached);
    const states = [...reached].sort((left, right) => left - right);
    const name = states.join();
    let front = this.fronts.get(name);
    if (front === undefined) {
      const accepts = states.some((state) => this.rules.finals[state] === 1);
      this.fronts.set(name, (front = new Front(states, accepts)));
    }
    return front;
  }

  private forget(): void {
    for (const front of [this.start, ...this.fronts.values()]) front.next.clear();
    this.fronts.clear();
    this.stepCount = 0;
  }
}
