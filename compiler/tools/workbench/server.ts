import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Hono } from 'hono';
import type { BuildOptions } from '../../build/options.js';
import type { WatchListener } from '../../build/watch-build.js';
import { isFile } from '../../core/host/host.js';
import { nodeHost } from '../../core/host/node-host.js';
import { UsageError } from '../../core/source/diagnostic.js';
import { Access, type AccessOptions, type Tokens } from './access.js';
import { createApp } from './app.js';
import { Desk } from './desk.js';
import { Linter } from './linter.js';
import { LivePair } from './live-pair.js';
import { buildPage } from './page.js';
import { ToDo } from './to-do.js';
import { finishInterruptedWrite } from './writing/transaction.js';

export interface WorkbenchOptions extends AccessOptions {
  readonly build: BuildOptions;
  readonly terminal?: WatchListener;
  /** The words that run Pairsmith. With them, the findings of `check` are shown too. */
  readonly checkWith?: readonly string[];
  /** A text whose failing words are listed. The default is the test sentences. */
  readonly coverage?: string;
  readonly log: (message: string) => void;
}

export interface OpenWorkbench {
  readonly app: Hono;
  readonly tokens: Tokens | undefined;
  close(): Promise<void>;
}

/** Builds and watches a pair. Its caller makes `app` listen. */
export async function openWorkbench(options: WorkbenchOptions): Promise<OpenWorkbench> {
  const { build, terminal, checkWith, log } = options;
  const folder = resolve(build.dir ?? '.');
  if (
    build.installed !== undefined ||
    !statSync(folder, { throwIfNoEntry: false })?.isDirectory()
  ) {
    throw new UsageError("the workbench needs the folder of a pair's sources");
  }
  const corpus = options.coverage === undefined ? undefined : resolve(options.coverage);
  if (corpus !== undefined && !isFile(nodeHost, corpus))
    throw new UsageError(`${options.coverage} is no file`);
  const access = new Access(options);
  if (finishInterruptedWrite(folder)) log('finished a write that had been cut short');
  const linter = checkWith && new Linter(checkWith, build);
  const pair = new LivePair(folder, linter);
  const page = await buildPage();
  const watcher = await pair.watch(build, terminal);
  return {
    app: createApp({
      access,
      pair,
      desk: new Desk(pair, build.variants),
      toDo: new ToDo(folder, corpus),
      page,
      log,
    }),
    tokens: access.tokens,
    close: () => watcher.close().finally(() => linter?.stop()),
  };
}
