import { CompileError } from '../core/source/diagnostic.js';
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

/**
 * Resolves after the first round, or rejects if the options are wrong. `alsoFollow` are files that
 * the listener needs.
 */
export async function watchBuild(
  options: BuildOptions,
  listener: WatchListener,
  alsoFollow: readonly string[] = [],
): Promise<Watcher> {
  const builder = new Builder(options, true);
  const { workspace } = builder.compiler;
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

  const watcher = new Watcher(async () => {
    workspace.refresh();
    try {
      await round();
      lastFault = undefined;
      await listener.onSettled?.(builder);
    } catch (cause) {
      if (lastFault === undefined) told.clear();
      if (String(cause) !== lastFault) listener.onFault(cause);
      lastFault = String(cause);
    }
    return [...workspace.files.paths(), ...alsoFollow];
  });
  await builder.compiler.choose(options).catch((cause: unknown) => {
    if (!(cause instanceof CompileError)) throw cause;
  });
  await watcher.run();
  return watcher;
}
