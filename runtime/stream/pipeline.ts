import type { Tables } from '../tables.js';
import type { Observer, RuleEvent } from '../api.js';
import { boundaryBefore, type Boundary } from './boundary.js';
import type { TextSink } from './format.js';
import type { Ending, RunOptions, StageDefinition, StreamWriter } from './stage.js';
import { DEFAULT_RUN_OPTIONS } from './stage.js';

/**
 * Each stage pushes the others' words out of the processor's cache, so it should keep its turn for a
 * while. A batch of this length still dies in the young generation.
 */
const PIECE_LENGTH = 32_768;

const DISCARD: TextSink = { write: () => undefined, end: () => undefined };

interface MutableContext {
  readonly tables: Tables;
  readonly out: StreamWriter;
  options: RunOptions;
  trace: ((event: RuleEvent) => void) | undefined;
}

function endsInsideSurrogatePair(text: string, end: number): boolean {
  return (text.charCodeAt(end - 1) & 0xfc00) === 0xd800;
}

/**
 * The stages of a mode, joined. It filters Apertium stream text, one input at a time, and keeps
 * its caches from one input to the next. A NUL ends a document and is passed on.
 */
export class Pipeline implements TextSink {
  /** Boundary `i` is read by stage `i`; the last one by `output`. */
  private readonly boundaries: Boundary[];
  private readonly contexts: MutableContext[] = [];
  private output: TextSink = DISCARD;
  private observer: Observer | undefined = undefined;

  constructor(stages: readonly StageDefinition[], tables: readonly Tables[]) {
    const exit = boundaryBefore({
      reads: 'text',
      process: (text) => this.output.write(text),
      finish: (ending) => (ending === 'nul' ? this.output.write('\0') : this.output.end()),
    });
    this.boundaries = [exit];
    for (let index = stages.length - 1; index >= 0; index--) {
      const out = this.boundaries[0];
      const context = {
        tables: tables[index],
        out,
        options: DEFAULT_RUN_OPTIONS,
        trace: undefined,
      };
      this.contexts.unshift(context);
      this.boundaries.unshift(boundaryBefore(stages[index].create(context)));
    }
  }

  open(output: TextSink, options: RunOptions, observer?: Observer): TextSink {
    this.output = output;
    this.observer = observer;
    const onRule = observer?.onRule;
    this.contexts.forEach((context, stage) => {
      context.options = options;
      context.trace = onRule && ((event) => onRule(stage, event));
    });
    return this;
  }

  write(text: string): void {
    let start = 0;
    for (let nul = text.indexOf('\0'); nul >= 0; nul = text.indexOf('\0', start)) {
      this.feed(text, start, nul, 'nul');
      start = nul + 1;
    }
    if (start < text.length) this.feed(text, start, text.length, undefined);
  }

  end(): void {
    this.advance('end');
    this.output = DISCARD;
  }

  /** The last piece and the ending go down the stages together, as a document may be a few words. */
  private feed(text: string, start: number, end: number, ending: Ending | undefined): void {
    do {
      let cut = Math.min(start + PIECE_LENGTH, end);
      if (cut < end && endsInsideSurrogatePair(text, cut)) cut++;
      this.boundaries[0].text(text.slice(start, cut));
      this.advance(cut === end ? ending : undefined);
      start = cut;
    } while (start < end);
  }

  private advance(ending: Ending | undefined): void {
    if (this.observer !== undefined) return this.advanceObserved(ending, this.observer);
    for (const boundary of this.boundaries) {
      boundary.deliver();
      if (ending !== undefined) boundary.finish(ending);
    }
  }

  private advanceObserved(ending: Ending | undefined, { onOutput, onTime }: Observer): void {
    this.boundaries.forEach((boundary, stage) => {
      let text = onOutput === undefined ? '' : boundary.peek();
      const started = performance.now();
      boundary.deliver();
      if (ending !== undefined) text += boundary.finish(ending);
      if (stage < this.contexts.length) onTime?.(stage, performance.now() - started);
      onOutput?.(stage - 1, ending === 'nul' ? `${text}\0` : text);
    });
  }
}
