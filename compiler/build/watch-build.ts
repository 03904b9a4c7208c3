import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { CompileError } from '../core/source/diagnostic.js';
import { pairGone } from '../project/diagnostics.js';
import { Builder, type Artefact } from './builder.js';
import type { BuildOptions } from './options.js';
import { Watcher } from './watcher.js';

export interface WatchListener {
  /** An artefact is in place: in the first round, after a fault, or because it changed. */
  onBuilt(artefact: Artefact, builder: Builder): void | Promise<void>;
  /** The last good artefact stays. A fault that has not changed is told once. */
  onFault(cause: unknown): void;
  /** After each round, even one that changed nothing. */
  onSettled?(builder: Builder): void | Promise<void>;
}

/** A process stays in a folder that was removed, even when another takes its place. */
function reenter(folder: string): void {
  try {
    if (statSync('.').ino !== statSync(folder).ino || statSync('.').nlink === 0)
      process.chdir(folder);
  } catch {
    // It is not back yet.
  }
}

/**
 * Resolves after the first round, or rejects if the options are wrong. `alsoFollow` are files that
 * the listener needs.
 */
export async function watchBuild(
  given: BuildOptions,
  listener: WatchListener,
  alsoFollow: readonly string[] = [],
): Promise<Watcher> {
  // The current folder may be the one that is removed.
  const options = { ...given, dir: given.installed ? given.dir : resolve(given.dir ?? '.') };
  const builder = new Builder(options, true);
  const { workspace } = builder.compiler;
  const home = resolve(given.dir ?? '.');
  const start = process.cwd();
  let lastFault: string | undefined;
  const told = new Set<string>();

  async function round(): Promise<void> {
    const pending: (void | Promise<void>)[] = [];
    await builder
      .buildAll((artefact) => {
        if (artefact.rebuilt || !told.has(artefact.mode)) {
          pending.push(listener.onBuilt(artefact, builder));
        }
        told.add(artefact.mode);
      })
      .finally(() => Promise.all(pending));
  }

  async function work(): Promise<string[]> {
    workspace.refresh();
    reenter(start);
    try {
      if (options.installed === undefined && workspace.host.kindOf(home) === undefined) {
        throw new CompileError(pairGone(home));
      }
      await round();
      lastFault = undefined;
      await listener.onSettled?.(builder);
    } catch (cause) {
      if (lastFault === undefined) told.clear();
      if (String(cause) !== lastFault) listener.onFault(cause);
      lastFault = String(cause);
    }
    return [...workspace.files.paths(), ...alsoFollow];
  }

  const watcher = new Watcher(work, () => builder.close());
  await builder.compiler.choose(options).catch((cause: unknown) => {
    if (!(cause instanceof CompileError)) throw cause;
  });
  await watcher.run();
  return watcher;
}
