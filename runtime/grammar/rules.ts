import type { Tables } from '../tables.js';

/** What the agenda needs to know of a rule, to decide where and when to call it. */
export enum RuleFlag {
  /** A change makes its section run again. */
  Iterates = 1 << 0,
  Repeats = 1 << 1,
  NeedsAmbiguity = 1 << 2,
  /** It does nothing to a cohort whose readings are all in its target. */
  NeedsContrast = 1 << 3,
  SpecialTarget = 1 << 4,
  /** Its tests run by `inTurn`. Only the guard of the leading one counts. */
  TestsInTurn = 1 << 5,
  KeepsOrder = 1 << 6,
  /** A SELECT that acts for a protected reading, even once its target's readings have gone. */
  OutlivesTarget = 1 << 7,
  /** It runs its tests wherever it is called, so their order can change without a call. */
  AlwaysTests = 1 << 8,
}

/** The stage of a rule that only a WITH calls. */
export const INNER_STAGE = -1;

/** What a rule is called in traces and errors. */
export interface RuleLabel {
  readonly keyword: string;
  readonly name: string;
  readonly file: string;
  readonly line: number;
}

/** What the tables say of each rule. */
export class Rules {
  readonly count: number;
  readonly flags: Int32Array;
  readonly stages: Int32Array;
  readonly targets: Int32Array;
  readonly hasFirstStage: boolean;
  readonly lastStage: number;
  private readonly stageMasks: Int32Array[] = [];
  private labels: readonly string[] | undefined = undefined;

  constructor(private readonly tables: Tables) {
    this.flags = tables.get('ruleFlags', Int32Array);
    this.count = this.flags.length;
    this.stages = tables.get('ruleStages', Int32Array);
    this.targets = tables.get('ruleTargets', Int32Array);
    this.hasFirstStage = this.stages.includes(0);
    this.lastStage = this.stages.slice().sort().at(-1) ?? 0;
  }

  /** A bit for each rule of some stages. The highest stage of a pass settles its lowest. */
  ofStages(low: number, high: number): Int32Array {
    return (this.stageMasks[high] ??= this.maskOf(low, high));
  }

  label(rule: number): RuleLabel {
    const labels = (this.labels ??= this.tables.text('ruleLabels').split('\0'));
    const [keyword, name, file, line] = [0, 1, 2, 3].map(
      (column) => labels[column * this.count + rule],
    );
    return { keyword, name, file, line: Number(line) };
  }

  private maskOf(low: number, high: number): Int32Array {
    const mask = new Int32Array((this.count + 31) >> 5);
    this.stages.forEach((stage, rule) => {
      if (stage >= low && stage <= high) mask[rule >> 5] |= 1 << rule;
    });
    return mask;
  }
}
