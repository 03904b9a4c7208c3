import { TranslationError } from '../errors.js';
import type { Format, StreamFilter, TextSink } from '../stream/format.js';
import { Pipeline } from '../stream/pipeline.js';
import { DEFAULT_RUN_OPTIONS, type RunOptions } from '../stream/stage.js';
import type { Tables } from '../tables.js';
import type * as Api from './api.js';
import type { Pair } from './pair.js';
import { withPreferences } from './preferences.js';

const STREAM_FORMAT: Format = { connect: (translate, output) => translate(output) };

/** A pipeline's caches are worth keeping, but each idle one holds memory. */
const MOST_IDLE_PIPELINES = 2;

function runOptions(options: Api.TranslateOptions): RunOptions {
  return {
    markUnknown: options.markUnknown ?? DEFAULT_RUN_OPTIONS.markUnknown,
    markAmbiguous: options.markAmbiguous ?? DEFAULT_RUN_OPTIONS.markAmbiguous,
    strict: options.strict ?? DEFAULT_RUN_OPTIONS.strict,
  };
}

export class Translator implements Api.Translator {
  readonly mode: string;
  readonly stages: readonly Api.StageDescription[];
  readonly formats: readonly string[];
  private readonly formatsByName: ReadonlyMap<string, Format>;
  /** A pipeline returns here only when its input has ended, so none is left half-way by an error. */
  private readonly idle: Pipeline[] = [];

  constructor(
    private readonly pair: Pair,
    private readonly tables: readonly Tables[],
  ) {
    this.mode = pair.mode;
    this.stages = pair.stages.map(({ role, command }) => ({ role, command }));
    this.formatsByName = new Map(Object.entries({ none: STREAM_FORMAT, ...pair.formats }));
    this.formats = [...this.formatsByName.keys()];
  }

  translate(text: string, options: Api.TranslateOptions = {}): string {
    const session = this.createSession(options);
    return session.write(text) + session.end();
  }

  createSession(options: Api.TranslateOptions = {}): Api.TranslationSession {
    let translated = '';
    const take = (): string => {
      const text = translated;
      translated = '';
      return text;
    };
    const output: TextSink = { write: (text) => void (translated += text), end: () => undefined };
    const input = this.formatNamed(options.format ?? 'txt').connect(
      this.streamFilter(options),
      output,
      { closeSentences: options.closeSentences ?? true },
    );
    return {
      write: (text) => (input.write(text), take()),
      end: () => (input.end(), take()),
    };
  }

  private formatNamed(name: string): Format {
    const format = this.formatsByName.get(name);
    if (format !== undefined) return format;
    const known = this.formats.join(', ');
    throw new TranslationError(`This translator has no format "${name}". It has: ${known}.`);
  }

  private streamFilter(options: Api.TranslateOptions): StreamFilter {
    const translate: StreamFilter = (output) => {
      const pipeline = this.idle.pop() ?? new Pipeline(this.pair.stages, this.tables);
      const input = pipeline.open(output, runOptions(options), options.observer);
      return {
        write: (text) => input.write(text),
        end: () => {
          input.end();
          if (this.idle.length < MOST_IDLE_PIPELINES) this.idle.push(pipeline);
        },
      };
    };
    return withPreferences(translate, options.preferences ?? []);
  }
}
