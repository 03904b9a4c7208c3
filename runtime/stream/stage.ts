import type { Tables } from '../tables.js';
import type { RuleEvent } from '../api.js';
import type { Batch } from './batch.js';
import type { Unit } from './unit.js';

/** What closed a document: a NUL, which the pipeline itself passes on, or the end of the input. */
export type Ending = 'nul' | 'end';

/** Any mix of calls means the text that they spell. */
export interface UnitWriter {
  /** A well-formed blank, then a well-formed unit. */
  unit(blank: string, unit: Unit): void;
  /** Text that holds no unit and leaves no superblank or escape open. */
  blank(text: string): void;
  /** Any text, even half a unit. It is parsed only if the next stage reads units. */
  text(raw: string): void;
}

/** Where a stage writes. */
export interface StreamWriter extends UnitWriter {
  /** Writes all of a batch, mostly without a copy, and leaves it empty. */
  batch(batch: Batch): void;
}

export interface UnitStage {
  /** A chunk is a unit that may hold other units between braces. */
  readonly reads: 'units' | 'chunks';
  /** The stage may change the batch, and hand it on. */
  process(batch: Batch): void;
  /** Writes what was held back, and starts afresh. `tail` is the text after the last unit. */
  finish(tail: string, ending: Ending): void;
}

export interface TextStage {
  readonly reads: 'text';
  /** The text has no NUL, and may be cut anywhere but inside a surrogate pair. */
  process(text: string): void;
  /** Writes what was held back, and starts afresh. */
  finish(ending: Ending): void;
}

export type Stage = UnitStage | TextStage;

export interface RunOptions {
  /** A mode's `$1`: `-g` when true, `-n` when false. */
  readonly markUnknown: boolean;
  /** A mode's `$2`: `-m` when true. */
  readonly markAmbiguous: boolean;
  /** Throw a `TranslationError` for unknown words and sentences without a full parse. */
  readonly strict: boolean;
  /** For the tools that trace words: keep each word's bond even where the reference loses it. */
  readonly followsWords?: boolean;
}

/** A rule event, with what the tools that trace words need besides. */
export interface TracedEvent extends RuleEvent {
  /** Text that holds the bonds of the units that the rule matched, if they have any. */
  readonly bonds?: string;
  /** True for a phrase that was parsed, and then left out by a rule above it. */
  readonly isUnwritten?: boolean;
}

export const DEFAULT_RUN_OPTIONS: RunOptions = {
  markUnknown: true,
  markAmbiguous: false,
  strict: false,
};

/** `options` and `trace` may change from one document to the next: read them anew each batch. */
export interface StageContext {
  readonly tables: Tables;
  readonly out: StreamWriter;
  readonly options: RunOptions;
  /** Set while someone listens. A stage must then report each rule that fires, cached or not. */
  readonly trace: ((event: TracedEvent) => void) | undefined;
}

/** What a generated stage module exports as `createStage`. */
export type StageFactory = (context: StageContext) => Stage;

export interface StageDefinition {
  /** Such as `analyser`. */
  readonly role: string;
  /** The reference's command for this stage, such as `lt-proc -w`. */
  readonly command: string;
  readonly create: StageFactory;
}
