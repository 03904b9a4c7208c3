import { Pipeline } from '../../../../runtime/stream/pipeline.js';
import { DEFAULT_RUN_OPTIONS, type TracedEvent } from '../../../../runtime/stream/stage.js';
import type { Pair } from '../../../../runtime/translator/pair.js';
import type { Tables } from '../../../../runtime/tables.js';
import type { CompiledMode } from '../../../build/mode-compiler.js';
import { linkPair } from '../../../link/instantiate.js';
import { filterThrough, type Filter } from '../stream-text.js';

export interface Recording {
  /** Stream `i` is read by stage `i`. */
  readonly streams: readonly string[];
  readonly events: readonly (readonly TracedEvent[])[];
}

const OPTIONS = { ...DEFAULT_RUN_OPTIONS, followsWords: true };
const recorders = new WeakMap<CompiledMode, Promise<Recorder>>();

/** The tracing build of a mode: its stages, run so that each word keeps its mark. */
export class Recorder {
  private idle: Pipeline | undefined;

  private constructor(
    private readonly pair: Pair,
    private readonly tables: readonly Tables[],
  ) {}

  static of(mode: CompiledMode): Promise<Recorder> {
    const recorder =
      recorders.get(mode) ??
      linkPair(mode.plan.name, mode.stages).then((linked) => new Recorder(...linked));
    recorders.set(mode, recorder);
    return recorder;
  }

  record(stream: string): Recording {
    const { stages } = this.pair;
    const streams = ['', ...stages.map(() => '')];
    const events = stages.map((): TracedEvent[] => []);
    // A pipeline that an error has left half-way is not used again.
    const pipeline = this.idle ?? new Pipeline(stages, this.tables);
    this.idle = undefined;
    const input = pipeline.open({ write: () => undefined, end: () => undefined }, OPTIONS, {
      onOutput: (stage, piece) => void (streams[stage + 1] += piece),
      onRule: (stage, event) => void events[stage].push(event),
    });
    input.write(stream);
    input.end();
    this.idle = pipeline;
    return { streams, events };
  }

  stageAlone(stage: number): Filter {
    return filterThrough(new Pipeline([this.pair.stages[stage]], [this.tables[stage]]));
  }
}
