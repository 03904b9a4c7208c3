import type { DocumentOptions } from '../../runtime/api.js';
import { ThreadPool } from '../../runtime/worker/thread-pool.js';
import { followWorker } from '../../runtime/worker/worker-events.js';
import { YOUNG_MB } from './engine.js';
import type { FilePair } from './translate-file.js';

/** The argument with which the command starts itself as a worker thread. */
export const AS_THREAD = '--as-thread';

/** A thread with one more task in hand never waits for the main one. */
const TASKS_PER_THREAD = 2;

export interface ThreadData {
  readonly tables: Uint8Array;
  readonly options: DocumentOptions;
}

export type Task = { readonly text: string } | { readonly file: FilePair };

/** For a text: its translation up to any fault. For a file: a fault has been told already. */
export interface Outcome {
  readonly bytes?: Uint8Array;
  readonly fault?: string;
}

export type CommandPool = ThreadPool<Task, Outcome>;

/** Worker threads that share one copy of the tables. */
export function createPool(size: number, { tables, options }: ThreadData): CommandPool {
  const shared = new Uint8Array(new SharedArrayBuffer(tables.length));
  shared.set(tables);
  const workerData: ThreadData = { tables: shared, options };
  // The limit covers both halves, and as much again for large objects.
  const resourceLimits = { maxYoungGenerationSizeMb: 3 * YOUNG_MB };
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  return new ThreadPool({
    size,
    depth: TASKS_PER_THREAD,
    start(onOutcome, onExit) {
      const worker = new Worker(new URL(import.meta.url), {
        argv: [AS_THREAD],
        workerData,
        resourceLimits,
      });
      followWorker(worker, onOutcome, onExit);
      return { post: (task) => worker.postMessage(task), stop: () => void worker.terminate() };
    },
  });
}
