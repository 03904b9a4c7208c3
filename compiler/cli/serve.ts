import { availableParallelism } from 'node:os';
import type { InferredOptionTypes } from 'yargs';
import type { Server } from '../tools/serve/server.js';
import { UsageError } from '../core/source/diagnostic.js';
import type { Command } from './commands.js';

const NUMBER = { type: 'number', requiresArg: true } as const;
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
} as const;

type Flags = InferredOptionTypes<typeof FLAGS>;

const RANGES = [
  { flag: 'port', least: 0, most: 65_535, whole: true },
  { flag: 'threads', least: 1, most: 256, whole: true },
  { flag: 'max-size', least: 0.001, most: 500, whole: false },
  { flag: 'timeout', least: 0.1, most: 86_400, whole: false },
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
    const keysIn = (modes: typeof catalogue.pairs): string[] =>
      [...modes].filter(([, each]) => each === artefact).map(([key]) => key);
    const routes = [
      ...keysIn(catalogue.pairs).map((key) => `/translate?langpair=${key.replace('-', '|')}`),
      ...keysIn(catalogue.analysers).map((key) => `/analyse?lang=${key}`),
      ...keysIn(catalogue.generators).map((key) => `/generate?lang=${key}`),
      ...(catalogue.checkers.includes(artefact) ? ['/v2/check'] : []),
      ...(hasDemo(artefact) ? [`${url}/${artefact.mode}/`] : []),
    ];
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
  const server = await startServer({ ...flags, out, maxSize: flags['max-size'] * 1e6, log });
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
