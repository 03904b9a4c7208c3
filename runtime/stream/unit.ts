import type { Batch } from './batch.js';
import { BoundedCache, internIn } from './bounded-cache.js';

/**
 * A lexical unit or a chunk. A stage hands on the same object each time a word recurs, so that the
 * next stage works once per distinct unit. Equal texts need not be the same object.
 */
export class Unit {
  /** The `UnitMemo` that `facts` belongs to. */
  owner: object | undefined = undefined;
  facts: unknown = undefined;
  /** What a glossary has found out about it, beside the memo of the stage that reads it. */
  glossaryNote: object | undefined = undefined;
  /** Set once it is known to hold no `+`, `#` or `~`, so that pretransfer can pass it on as it is. */
  isOneWord = false;

  /** @param text What stands between `^` and `$` in the stream, escapes included. */
  constructor(readonly text: string) {}
}

/**
 * What one stage has worked out about each unit. It is kept on the unit, so it costs one load and
 * is collected with it. A unit has room for one memo: a stage that reads facts and passes the text
 * on unchanged should write a `Unit` of its own.
 */
export class UnitMemo<Facts> {
  constructor(private readonly workOut: (text: string) => Facts) {}

  of(unit: Unit): Facts {
    if (unit.owner !== this) {
      unit.facts = this.workOut(unit.text);
      unit.owner = this;
    }
    return unit.facts as Facts;
  }

  /**
   * Puts the facts of each unit of a batch into `facts`. Most of the time goes on waiting for memory,
   * and in so short a loop the processor waits for many units at once.
   */
  ofAll({ units, length }: Batch, facts: Facts[]): void {
    for (let index = 0; index < length; index++) {
      const unit = units[index];
      facts[index] = unit.owner === this ? (unit.facts as Facts) : this.of(unit);
    }
  }
}

/** Gives the same `Unit` for the same text, as long as that text keeps recurring. */
export class UnitPool {
  private readonly units: BoundedCache<string, Unit>;

  constructor(generationSize?: number) {
    this.units = new BoundedCache(generationSize);
  }

  intern(text: string): Unit {
    return internIn(this.units, text, Unit);
  }
}
