import { availableParallelism } from 'node:os';
import type { InferredOptionTypes } from 'yargs';
import type { Server } from '../tools/serve/server.js';
import { UsageError } from '../core/source/diagnostic.js';
import type { Command } from './commands.js';

const NUMBER = { type: 'number', requiresArg: true } as const;
const PAIRED = { type: 'string', array: true, requiresArg: true } as const;
const MEGABYTE = 1e6;
const SIGNALS = ['SIGINT', 'SIGTERM'];

const FLAGS = {
  host: { type: 'string', requiresArg: true, default: '127.0.0.1', describe: 'Listen here' },
  port: { ...NUMBER, alias: 'p', default: 2737, describe: '0 takes a free port' },
  threads: {
    ...NUMBER,
    default: Math.min(Math.max(2, availableParallelism()), 16),
    describe: 'Worker threads',
  },
  'max-size': { ...NUMBER, default: 32, describe: 'The most megabytes in a request' },
  timeout: { ...NUMBER, default: 60, describe: 'The most seconds of work on a request' },
  queue: { ...NUMBER, default: 2000, describe: 'The most short, and long, requests in hand' },
  'queue-size': { ...NUMBER, default: 64, describe: 'The most megabytes in those' },
  memory: { ...NUMBER, default: 1000, describe: 'Unload idle pairs past so many megabytes' },
  chain: { type: 'boolean', default: false, describe: 'Let /translate go through other languages' },
  glossary: { ...PAIRED, describe: "MODE=FILE: a pair's terms, as CSV, TSV or TBX" },
  'translation-memory': { ...PAIRED, alias: 'm', describe: "MODE=FILE: a pair's TMX or PO file" },
  'access-log': { type: 'boolean', default: false, describe: 'Print a line for each request' },
} as const;

type Flags = InferredOptionTypes<typeof FLAGS>;

const RANGES = [
  { flag: 'port', least: 0, most: 65_535, whole: true },
  { flag: 'threads', least: 1, most: 256, whole: true },
  { flag: 'max-size', least: 0.001, most: 500, whole: false },
  { flag: 'timeout', least: 0.1, most: 86_400, whole: false },
  { flag: 'queue', least: 1, most: 1_000_000, whole: true },
  { flag: 'queue-size', least: 0.001, most: 1_000_000, whole: false },
  { flag: 'memory', least: 1, most: 10_000_000, whole: false },
] as const;

function checkFlags(flags: Flags): void {
  // Node would take an empty name for every interface.
  if (flags.host === '') throw new UsageError('--host takes a name or an address');
  for (const { flag, least, most, whole } of RANGES) {
    const value = flags[flag];
    if (value >= least && value <= most && (!whole || Number.isInteger(value))) continue;
    throw new UsageError(
      `--${flag} takes a ${whole ? 'whole ' : ''}number from ${least} to ${most}`,
    );
  }
}

async function printRoutes({ url, catalogue }: Server): Promise<void> {
  const { hasDemo } = await import('../tools/serve/demo-routes.js');
  for (const artefact of catalogue.all) {
    const page = hasDemo(artefact) ? [`${url}/${artefact.mode}/`] : [];
    const routes = [...catalogue.routesOf(artefact), ...page];
    console.error(`${artefact.mode}: ${routes.join(', ') || 'no route fits its kind and name'}`);
  }
}

/** After the first, a signal has its usual effect again, and ends the process at once. */
function firstSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      for (const signal of SIGNALS) process.off(signal, stop);
      resolve();
    };
    for (const signal of SIGNALS) process.on(signal, stop);
  });
}

async function serve(out: string, flags: Flags): Promise<void> {
  checkFlags(flags);
  const { startServer } = await import('../tools/serve/server.js');
  const log = (message: string): void => console.error(`pairsmith: error: ${message}`);
  const server = await startServer({
    ...flags,
    out,
    maxSize: flags['max-size'] * MEGABYTE,
    queueSize: flags['queue-size'] * MEGABYTE,
    memory: flags.memory * MEGABYTE,
    glossaries: flags.glossary,
    memories: flags['translation-memory'],
    log,
    accessLog: flags['access-log'] ? console.log : undefined,
  });
  const stopped = firstSignal();
  await printRoutes(server);
  console.log(`serving on ${server.url}`);
  await stopped;
  await server.close();
}

export const serveCommand: Command = (parser) =>
  parser.command(
    'serve [out]',
    "Answer Apertium APy's and LanguageTool's HTTP requests",
    (command) =>
      command
        .positional('out', {
          type: 'string',
          default: 'out',
          describe: 'An artefact, or a folder of them',
        })
        .options(FLAGS),
    (flags) => serve(flags.out, flags),
  );
