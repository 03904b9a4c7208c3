import { isFileFormat } from '../document/file-format.js';
import { translateDocument } from '../document/translate-document.js';
import { TranslationError } from '../errors.js';
import { segmentsOf } from '../memory/segments.js';
import type { Format, StreamFilter, TextSink } from '../stream/format.js';
import { Pipeline } from '../stream/pipeline.js';
import { DEFAULT_RUN_OPTIONS, type RunOptions, type StageDefinition } from '../stream/stage.js';
import type { Tables } from '../tables.js';
import { Languages } from '../text/languages.js';
import { withComposedAccents } from './accents.js';
import type * as Api from '../api.js';
import { lineByLine, manyDocuments } from './documents.js';
import type { Pair } from './pair.js';
import { withPreferences } from './preferences.js';
import { Resources } from './resources.js';
import { Session } from './session.js';
import { strictSession } from './strict.js';
import { tellingUnknownWords } from './unknown-words.js';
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

function formatNamesOf({ formats }: Pair): string[] {
  return [...Object.keys(formats), ...('txt' in formats ? ['line'] : []), 'none'];
}

function openFormat({ formats }: Pair, name: string): Format {
  if (name === 'none') return STREAM_FORMAT;
  const format = name === 'line' ? lineByLine(formats.txt) : formats[name];
  // A catalogue is always one file: an empty one must not give an empty target.
  return format.isCatalogue ? format : manyDocuments(format);
}

export class Translator implements Api.Translator {
  readonly mode: string;
  readonly stages: readonly Api.StageDescription[];
  readonly formats: readonly string[];
  /** Those that have been used, since reading one of a pair's formats loads it. */
  private readonly openFormats = new Map<string, Format>();
  /** A pipeline returns here only when its input has ended, so none is left half-way by an error. */
  private readonly idle = new WeakMap<readonly StageDefinition[], Pipeline[]>();
  private readonly resources: Resources;
  private readonly terminology: Api.Terminology;

  constructor(
    private readonly pair: Pair,
    private readonly tables: readonly Tables[],
    { glossary, memory, memoryDirection }: Api.Terminology = {},
  ) {
    this.mode = pair.mode;
    this.stages = pair.stages.map(({ role, command }) => ({ role, command }));
    this.formats = formatNamesOf(pair);
    this.resources = new Resources(pair, tables);
    this.terminology = { glossary, memory, memoryDirection };
    // A fault in them shows now, and not in the first translation.
    this.resources.glossaryFor(this.terminology);
    this.resources.memoryFor(this.terminology);
  }

  get documentFormats(): readonly string[] {
    return this.formats.filter((name) => isFileFormat(this.formatNamed(name)));
  }

  translate(text: string, options: Api.TranslateOptions = {}): string {
    const session = this.createSession(options);
    return session.write(text) + session.end();
  }

  translateDocument(
    bytes: Uint8Array | ArrayBuffer,
    options: Api.DocumentOptions = {},
  ): Uint8Array {
    const formats = new Map(this.formats.map((name) => [name, this.formatNamed(name)]));
    return translateDocument(bytes, formats, this.translate.bind(this), options);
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

  private settle(given: Api.TranslateOptions, format: Format): Api.TranslateOptions {
    if (!format.isCatalogue && (given.update !== undefined || given.fromTranslation)) {
      throw new TranslationError(
        'Only a catalogue of messages can be updated, or started from its translations.',
      );
    }
    const { onUnknownWord, observer } = given;
    return {
      ...given,
      glossary: given.glossary ?? this.terminology.glossary,
      memory: given.memory ?? this.terminology.memory,
      memoryDirection: given.memoryDirection ?? this.terminology.memoryDirection,
      markUnknown: format.hidesMarks ? false : given.markUnknown,
      observer: onUnknownWord
        ? tellingUnknownWords(this.stages, observer, onUnknownWord)
        : observer,
    };
  }

  private openSession(given: Api.TranslateOptions): Session {
    const format = this.formatNamed(given.format ?? 'txt');
    const options = this.settle(given, format);
    const { update, fromTranslation, onMessage } = options;
    const { mode } = this;
    const formatOptions = {
      closeSentences: options.closeSentences ?? true,
      keep: options.keep,
      segments: segmentsOf(this.resources.memoryFor(options), options.onSegment),
      update: typeof update === 'object' ? new TextDecoder().decode(update) : update,
      fromTranslation,
      onMessage,
      get languages() {
        return Languages.ofMode(mode)?.withSources(options.sourceLanguages ?? []);
      },
    };
    const connect = (output: TextSink): TextSink =>
      format.connect(this.streamFilter(options), output, formatOptions);
    return new Session(connect, format !== STREAM_FORMAT);
  }

  private formatNamed(name: string): Format {
    if (!this.openFormats.has(name) && this.formats.includes(name))
      this.openFormats.set(name, openFormat(this.pair, name));
    const format = this.openFormats.get(name);
    if (format !== undefined) return format;
    const known = this.formats.join(', ');
    throw new TranslationError(`This translator has no format "${name}". It has: ${known}.`);
  }

  private streamFilter(options: Api.TranslateOptions): StreamFilter {
    const { glossary, stages = this.pair.stages } = this.resources.glossaryFor(options) ?? {};
    if (glossary !== undefined) glossary.onWarning = options.onWarning;
    const idle = this.idle.get(stages) ?? [];
    this.idle.set(stages, idle);
    const translate: StreamFilter = (output) => {
      const pipeline = idle.pop() ?? new Pipeline(stages, this.tables);
      const input = pipeline.open(output, runOptions(options), options.observer);
      return {
        write: (text) => input.write(text),
        end: () => {
          input.end();
          if (idle.length < MOST_IDLE_PIPELINES) idle.push(pipeline);
        },
      };
    };
    const preferring = withPreferences(translate, options.preferences ?? []);
    const composes = options.composeAccents ?? options.format !== 'none';
    return composes ? withComposedAccents(preferring) : preferring;
  }
}
