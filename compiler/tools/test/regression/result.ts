import type { ApertiumVersion } from '../../../core/versions.js';
import type { Sentence } from './entries.js';

/** What one step of the mode made of one sentence. */
export interface StepResult {
  /** Such as `morph` or `postgen`. */
  readonly step: string;
  /** Whether it decides the sentence's status. */
  readonly relevant: boolean;
  readonly output: string;
  /** Absent until the sentence is recorded. */
  readonly expected?: string;
  readonly gold: readonly string[];
}

/** `gold` and `same` pass. A sentence is `new` until an update records it. */
export type Status = 'gold' | 'same' | 'changed' | 'new' | 'error';

export interface SentenceResult extends Sentence {
  readonly status: Status;
  /** In the mode's order. Empty after an error. */
  readonly steps: readonly StepResult[];
  /** Why a stage refused the sentence. */
  readonly error?: string;
  /** For a sentence that fails: the other version of Apertium, if it passes with that one. */
  readonly passesWith?: ApertiumVersion;
}

export interface CorpusResult {
  readonly name: string;
  readonly mode: string;
  /** The path of the input file. */
  readonly file: string;
  readonly sentences: readonly SentenceResult[];
  /** The hashes that have expectations, but no longer a sentence. */
  readonly removed: readonly string[];
  /** The path of each step's expectations, in the order of a sentence's `steps`. */
  readonly expectedFiles: readonly string[];
}

function isGold({ output, gold }: StepResult): boolean {
  return gold.includes(output);
}

export function hasChanged({ output, expected }: StepResult): boolean {
  return expected !== undefined && output !== expected;
}

/** The steps that keep a sentence from passing. */
export function failingSteps(steps: readonly StepResult[]): StepResult[] {
  return steps.filter((step) => step.relevant && !isGold(step) && step.output !== step.expected);
}

export function statusOf(steps: readonly StepResult[]): Status {
  const failing = failingSteps(steps);
  if (failing.length > 0) return failing.some(hasChanged) ? 'changed' : 'new';
  return steps.every((step) => !step.relevant || isGold(step)) ? 'gold' : 'same';
}

export function passes({ status }: SentenceResult): boolean {
  return status === 'gold' || status === 'same';
}

export function corpusPasses({ sentences, removed }: CorpusResult): boolean {
  return removed.length === 0 && sentences.every(passes);
}
