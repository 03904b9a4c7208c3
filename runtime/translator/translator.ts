import { isFileFormat } from '../document/file-format.js';
import { translateDocument } from '../document/translate-document.js';
import { TranslationError } from '../errors.js';
import type { Format, StreamFilter, TextSink } from '../stream/format.js';
import { Pipeline } from '../stream/pipeline.js';
import { DEFAULT_RUN_OPTIONS, type RunOptions } from '../stream/stage.js';
import type { Tables } from '../tables.js';
import { Languages } from '../text/languages.js';
import { withComposedAccents } from './accents.js';
import type * as Api from '../api.js';
import { lineByLine, manyDocuments } from './documents.js';
import type { Pair } from './pair.js';
import { withPreferences } from './preferences.js';
import { Session } from './session.js';
import { strictSession } from './strict.js';
import { toWebStream } from './web-stream.js';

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

function formatsOf({ formats }: Pair): Map<string, Format> {
  const line: Record<string, Format> = 'txt' in formats ? { line: lineByLine(formats.txt) } : {};
  const entries = Object.entries({ ...formats, ...line });
  const byName = new Map(entries.map(([name, format]) => [name, manyDocuments(format)]));
  return byName.set('none', STREAM_FORMAT);
}

export class Translator implements Api.Translator {
  readonly mode: string;
  readonly stages: readonly Api.StageDescription[];
  readonly formats: readonly string[];
  readonly documentFormats: readonly string[];
  private readonly formatsByName: ReadonlyMap<string, Format>;
  /** A pipeline returns here only when its input has ended, so none is left half-way by an error. */
  private readonly idle: Pipeline[] = [];

  constructor(
    private readonly pair: Pair,
    private readonly tables: readonly Tables[],
  ) {
    this.mode = pair.mode;
    this.stages = pair.stages.map(({ role, command }) => ({ role, command }));
    this.formatsByName = formatsOf(pair);
    this.formats = [...this.formatsByName.keys()];
    this.documentFormats = this.formats.filter((name) => isFileFormat(this.formatNamed(name)));
  }

  translate(text: string, options: Api.TranslateOptions = {}): string {
    const session = this.createSession(options);
    return session.write(text) + session.end();
  }

  translateDocument(
    bytes: Uint8Array | ArrayBuffer,
    options: Api.DocumentOptions = {},
  ): Uint8Array {
    return translateDocument(bytes, this.formatsByName, this.translate.bind(this), options);
  }

  createSession(options: Api.TranslateOptions = {}): Api.TranslationSession {
    if (options.strict !== true) return this.openSession(options);
    return strictSession(this.stages, options.observer, (observer) =>
      this.openSession({ ...options, observer }),
    );
  }

  createStream(options: Api.TranslateOptions = {}): TransformStream<string, string> {
    return toWebStream(this.createSession(options));
  }

  private openSession(options: Api.TranslateOptions): Session {
    const format = this.formatNamed(options.format ?? 'txt');
    const { mode } = this;
    const formatOptions = {
      closeSentences: options.closeSentences ?? true,
      keep: options.keep,
      get languages() {
        return Languages.ofMode(mode)?.withSources(options.sourceLanguages ?? []);
      },
    };
    const connect = (output: TextSink): TextSink =>
      format.connect(this.streamFilter(options), output, formatOptions);
    return new Session(connect, format !== STREAM_FORMAT);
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
    const preferring = withPreferences(translate, options.preferences ?? []);
    const composes = options.composeAccents ?? options.format !== 'none';
    return composes ? withComposedAccents(preferring) : preferring;
  }
}
