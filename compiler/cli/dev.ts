import type { ArgumentsCamelCase, InferredOptionTypes } from 'yargs';
import type { WatchListener } from '../build/watch-build.js';
import { UsageError } from '../core/source/diagnostic.js';
import type { Command } from './commands.js';
import { explain } from './explain.js';
import { Progress } from './progress.js';
import { buildOptions, withBuildFlags, type BuildFlags } from './source-options.js';
import { builtLine } from './summary.js';

const FLAGS = {
  host: { type: 'string', requiresArg: true, default: '127.0.0.1', describe: 'Listen here' },
  port: {
    type: 'number',
    requiresArg: true,
    alias: 'p',
    default: 2738,
    describe: '0 takes a free port',
  },
  'allow-host': {
    type: 'string',
    array: true,
    requiresArg: true,
    describe: 'Another name that the workbench is reached by',
  },
  coverage: { type: 'string', requiresArg: true, describe: 'List the words that this text lacks' },
  tokens: { type: 'boolean', describe: 'Demand a token for each role on loopback too' },
  check: { type: 'boolean', default: true, describe: '--no-check shows only what a build reports' },
} as const;

type Flags = ArgumentsCamelCase<BuildFlags & InferredOptionTypes<typeof FLAGS>>;

function reportTo(progress: Progress): WatchListener {
  return {
    onBuilt(artefact) {
      progress.clear();
      console.log(builtLine(artefact));
    },
    onFault(cause) {
      progress.clear();
      explain(cause);
    },
  };
}

async function develop(flags: Flags): Promise<void> {
  const { host, port } = flags;
  if (!Number.isInteger(port) || port < 0 || port > 65_535) {
    throw new UsageError('--port takes a whole number from 0 to 65535');
  }
  const { openWorkbench } = await import('../tools/workbench/server.js');
  const { listen } = await import('../tools/serve/listen.js');
  const progress = new Progress();
  const workbench = await openWorkbench({
    build: { ...buildOptions(flags), onProgress: progress.update },
    terminal: reportTo(progress),
    checkWith: flags.check ? [process.execPath, ...process.execArgv, process.argv[1]] : undefined,
    log: (message) => console.error(`pairsmith: ${message}`),
    coverage: flags.coverage,
    host,
    allowedHosts: flags.allowHost,
    demandTokens: flags.tokens,
    tokens: {
      contributor: process.env.PAIRSMITH_CONTRIBUTOR_TOKEN,
      maintainer: process.env.PAIRSMITH_MAINTAINER_TOKEN,
    },
  });
  const listener = await listen(workbench.app, { host, port }).catch(async (cause: unknown) => {
    await workbench.close();
    throw cause;
  });
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => void Promise.all([listener.close(), workbench.close()]));
  }
  console.log(`serving on ${listener.url}`);
  for (const [role, token] of Object.entries(workbench.tokens ?? {})) {
    console.log(`${role}: ${listener.url}/#token=${token}`);
  }
}

export const devCommand: Command = (parser) =>
  parser.command(
    'dev [dir]',
    'Watch a pair, and serve a page to trace it and add words',
    (command) => withBuildFlags(command).options(FLAGS).hide('installed'),
    (flags) => develop(flags),
  );
