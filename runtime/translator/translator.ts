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
    this.formatsByName = formatsOf(pair);
    this.formats = [...this.formatsByName.keys()];
    this.documentFormats = this.formats.filter((name) => isFileFormat(this.formatNamed(name)));
    this.resources = new Resources(pair, tables);
    this.terminology = { glossary, memory, memoryDirection };
    // A fault in them shows now, and not in the first translation.
    this.resources.glossaryFor(this.terminology);
    this.resources.memoryFor(this.terminology);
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
    const format = this.formatsByName.get(name);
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
