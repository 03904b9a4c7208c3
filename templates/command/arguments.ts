import type { DocumentOptions } from '../../runtime/api.js';
import { UsageError } from './exit.js';
import { util } from './node.js';

const MOST_JOBS = 256;

export const USAGE = `Usage: node cli.mjs [OPTIONS] [IN [OUT]]
       node cli.mjs [OPTIONS] --out-dir DIR FILE...

Translates IN to OUT. Both default to the standard streams, which "-" also names.

  -f, --format NAME      the format; the default follows the file name, else txt
  -u                     leave out the marks of unknown words
  -a                     mark the words that were ambiguous
  -n                     put in no full stop to close a paragraph
  -z                     answer each NUL-ended document at once
  -j, --jobs N           share files, NUL-ended documents or "-f line" among N threads
      --out-dir DIR      translate each FILE into DIR
      --encoding NAME    the encoding of the input, in place of a guess
      --unpack-limit MB  the most that an office file may unpack to
      --prefer NAME      set a generation preference, as AP_SETVAR does
      --strict           fail on an unknown word or a sentence with no full parse
      --trace            show each stage's output and rules on standard error
      --glossary FILE    use the terms of a CSV, TSV or TBX file
  -m, --memory FILE      take exact matches from a TMX or PO file; repeatable
  -o DIRECTION           the languages to take from the memory, such as en-es
      --update TARGET    add to the catalogue TARGET the messages of IN that it lacks
      --from-translation translate a catalogue's translations, and not its source texts
      --report FILE      write counts, skipped messages and unknown words as JSON
      --export-tmx FILE  write the segments of this run as a translation memory
  -h, --help             show this and the formats`;

export interface CommandOptions extends DocumentOptions {
  /** `-z`: a NUL ends a document, which must be answered without waiting for more. */
  readonly nullFlush?: boolean;
}

/** The files that a localiser names. */
export interface Localising {
  readonly glossary?: string;
  readonly memories: readonly string[];
  readonly memoryDirection?: string;
  readonly update?: string;
  readonly report?: string;
  readonly exportTmx?: string;
}

/** What a command line asks for. Plain data, which worker threads get too. */
export interface Call {
  readonly options: CommandOptions;
  readonly files: readonly string[];
  readonly outDir: string | undefined;
  readonly localising: Localising;
  readonly jobs: number;
  readonly trace: boolean;
  readonly help: boolean;
}

const FLAGS = {
  format: { type: 'string', short: 'f' },
  u: { type: 'boolean' },
  a: { type: 'boolean' },
  n: { type: 'boolean' },
  z: { type: 'boolean' },
  jobs: { type: 'string', short: 'j', default: '1' },
  'out-dir': { type: 'string' },
  encoding: { type: 'string' },
  'unpack-limit': { type: 'string' },
  prefer: { type: 'string', multiple: true },
  strict: { type: 'boolean' },
  trace: { type: 'boolean' },
  glossary: { type: 'string' },
  memory: { type: 'string', short: 'm', multiple: true },
  o: { type: 'string' },
  update: { type: 'string' },
  'from-translation': { type: 'boolean' },
  report: { type: 'string' },
  'export-tmx': { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

/** Node's complaints about flags and encodings are wrong calls. */
export function asUsage<Value>(attempt: () => Value): Value {
  try {
    return attempt();
  } catch (cause) {
    throw new UsageError((cause as Error).message.replace(/\. To specify[^]*/, ''));
  }
}

export function parseCall(args: string[]): Call {
  const { values, positionals: files } = asUsage(() =>
    util.parseArgs({ args, options: FLAGS, allowPositionals: true }),
  );
  const { format, encoding, strict, trace = false, help = false, 'out-dir': outDir } = values;
  const jobs = Number(values.jobs);
  if (!Number.isInteger(jobs) || jobs < 1 || jobs > MOST_JOBS) {
    throw new UsageError(`--jobs takes a number from 1 to ${MOST_JOBS}`);
  }
  if (outDir === undefined && files.length > 2) {
    throw new UsageError('to translate many files, name a folder for them with --out-dir');
  }
  if (outDir !== undefined && files.length === 0) throw new UsageError('--out-dir needs files');
  if (encoding !== undefined) asUsage(() => new TextDecoder(encoding));
  const unpackLimit =
    values['unpack-limit'] === undefined ? undefined : Number(values['unpack-limit']) * 1e6;
  if (unpackLimit !== undefined && !(unpackLimit > 0))
    throw new UsageError('--unpack-limit takes megabytes');
  const preferences = [process.env.AP_SETVAR ?? '', ...(values.prefer ?? [])]
    .flatMap((names) => names.split(','))
    .map((name) => name.trim())
    .filter((name) => name !== '');
  const marks = { markUnknown: !values.u, markAmbiguous: values.a, closeSentences: !values.n };
  const options = {
    format,
    encoding,
    preferences,
    strict,
    unpackLimit,
    nullFlush: values.z,
    fromTranslation: values['from-translation'],
    ...marks,
  };
  const { glossary, memory: memories = [], update, report, 'export-tmx': exportTmx } = values;
  const localising = { glossary, memories, memoryDirection: values.o, update, report, exportTmx };
  // Only this thread can keep the books.
  const isListening = trace || (report ?? exportTmx) !== undefined;
  return { options, files, outDir, localising, jobs: isListening ? 1 : jobs, trace, help };
}
