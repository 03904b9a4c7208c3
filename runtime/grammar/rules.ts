import type { Tables } from '../tables.js';

export enum RuleFlag {
  /** A change makes its section run again. */
  Iterates = 1 << 0,
  Repeats = 1 << 1,
  InsideEnclosure = 1 << 2,
  OutsideEnclosure = 1 << 3,
  AfterEnclosures = 1 << 4,
  NeedsAmbiguity = 1 << 5,
  /** It does nothing to a cohort whose readings are all in its target. */
  NeedsContrast = 1 << 6,
  SpecialTarget = 1 << 7,
  SkipsMapped = 1 << 8,
  SeesProtected = 1 << 9,
  /** It has varstrings, which need what regular expressions capture. */
  Captures = 1 << 10,
  KeepsFailedBindings = 1 << 11,
  RemembersMark = 1 << 12,
  Unsafe = 1 << 13,
  UnmapsLast = 1 << 14,
  Delays = 1 << 15,
  Ignores = 1 << 16,
  Nearest = 1 << 17,
  AllowsLoop = 1 << 18,
  AllowsCrossing = 1 << 19,
  Reversed = 1 << 20,
  Outputs = 1 << 21,
  InsertsAfter = 1 << 22,
  /** Its tests run by `inTurn`. It has a guard for each, of which only the leading test's counts. */
  TestsInTurn = 1 << 23,
  KeepsOrder = 1 << 24,
  /** A SELECT that acts for a protected reading, even once its target's readings have gone. */
  OutlivesTarget = 1 << 25,
}

/** What a rule is called in traces and errors. */
export interface RuleLabel {
  readonly keyword: string;
  readonly name: string;
  readonly file: string;
  readonly line: number;
}

/** What the tables say of each rule. */
export class Rules {
  readonly flags: Int32Array;
  readonly stages: Int32Array;
  readonly targets: Int32Array;
  readonly hasFirstStage: boolean;
  readonly lastStage: number;
  private labels: readonly string[] | undefined = undefined;

  constructor(private readonly tables: Tables) {
    this.flags = tables.get('ruleFlags', Int32Array);
    this.stages = tables.get('ruleStages', Int32Array);
    this.targets = tables.get('ruleTargets', Int32Array);
    this.hasFirstStage = this.stages.includes(0);
    this.lastStage = this.stages.slice().sort().at(-1) ?? 0;
  }

  label(rule: number): RuleLabel {
    this.labels ??= this.tables.text('ruleLabels').split('\0');
    const [keyword, name, file, line] = this.labels.slice(rule * 4, rule * 4 + 4);
    return { keyword, name, file, line: Number(line) };
  }
}
