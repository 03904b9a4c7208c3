// A translator's `cli.mjs`.

import type { DocumentOptions, Translator } from '../../runtime/api.js';
import { isTranslationError, TranslationError } from '../../runtime/errors.js';
import { parseCall, USAGE, type Call } from './arguments.js';
import { tuneEngine } from './engine.js';
import { FAULT_IN_DATA, runCommand } from './exit.js';
import { withOutput } from './files.js';
import { isReadWhole, withFormat } from './formats.js';
import { loadLibrary } from './library.js';
import { Bookkeeper, warn, withUsersFiles } from './localising.js';
import { attemptFile, placeFiles } from './many-files.js';
import { translateDocumentsOn, translateFilesOn } from './parallel.js';
import { isAtTerminal, runPrompt } from './prompt.js';
import { AS_THREAD, createPool, type CommandPool } from './thread-pool.js';
import { serveAsThread } from './thread.js';
import { Tracer } from './trace.js';
import { translateFile, type FilePair } from './translate-file.js';

/** The translator with its tables, which threads share. */
interface Loaded {
  readonly translator: Translator;
  readonly tables: Uint8Array;
  readonly bookkeeper: Bookkeeper;
}

async function withPool<Value>(
  jobs: number,
  tables: Uint8Array,
  options: DocumentOptions,
  work: (pool: CommandPool) => Promise<Value>,
): Promise<Value> {
  const pool = createPool(jobs, { tables, options });
  return work(pool).finally(() => pool.close());
}

function promptFor(translator: Translator, call: Call, options: DocumentOptions): Promise<void> {
  return runPrompt(translator.mode, (line) => {
    const observer = call.trace ? new Tracer(translator.stages) : undefined;
    try {
      return translator.translate(line, { ...options, observer, onWarning: warn });
    } finally {
      observer?.flush();
    }
  });
}

async function translateHere(
  { translator, bookkeeper }: Loaded,
  file: FilePair,
  call: Call,
): Promise<void> {
  const observer = call.trace ? new Tracer(translator.stages) : undefined;
  try {
    await translateFile(translator, file, {
      ...call.options,
      ...bookkeeper.listeningTo(file.input),
      observer,
    });
  } finally {
    observer?.flush();
  }
}

async function translateOne(loaded: Loaded, call: Call): Promise<void> {
  const { translator, tables } = loaded;
  const [input, output] = call.files.map((file) => (file === '-' ? undefined : file));
  const options = withFormat(call.options, input, translator.formats);
  if (call.files.length === 0 && isAtTerminal()) return promptFor(translator, call, options);
  if (call.jobs === 1 || isReadWhole(translator, options)) {
    return translateHere(loaded, { input, output }, call).catch((cause: unknown) => {
      throw input !== undefined && isTranslationError(cause) && /^Line \d/.test(cause.message)
        ? new TranslationError(`In ${input}: ${cause.message}`)
        : cause;
    });
  }
  await withPool(call.jobs, tables, options, (pool) =>
    withOutput(output, (write) => translateDocumentsOn(pool, input, options, write)),
  );
}

/** Returns whether all of them succeeded. */
async function translateMany(loaded: Loaded, call: Call, outDir: string): Promise<boolean> {
  const files = placeFiles(call.files, outDir);
  if (call.jobs > 1) {
    return withPool(call.jobs, loaded.tables, call.options, (pool) =>
      translateFilesOn(pool, files),
    );
  }
  let allDone = true;
  for (const file of files) {
    const done = await attemptFile(file, () => translateHere(loaded, file, call));
    allDone &&= done;
  }
  return allDone;
}

async function main(args: string[]): Promise<void> {
  if (args[0] === AS_THREAD) return serveAsThread();
  tuneEngine();
  const asked = parseCall(args);
  const { createTranslator, readTables } = await loadLibrary();
  const tables = await readTables();
  const translator = await createTranslator({ tables });
  if (asked.help) return console.log(`${USAGE}\n\nFormats: ${translator.formats.join(', ')}`);
  const call = withUsersFiles(asked, translator);
  const loaded = { translator, tables, bookkeeper: new Bookkeeper(call, translator.mode) };
  if (call.outDir === undefined) await translateOne(loaded, call);
  else if (!(await translateMany(loaded, call, call.outDir))) process.exitCode = FAULT_IN_DATA;
  await loaded.bookkeeper.finish();
}

await runCommand(() => main(process.argv.slice(2)));
