import type { Worker } from 'node:worker_threads';
import { TranslationError } from '../../runtime/errors.js';
import type { DocumentOptions } from '../../runtime/api.js';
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

interface Thread {
  readonly worker: Worker;
  readonly waiting: ((outcome: Outcome) => void)[];
}

/** Worker threads that share one copy of the tables. They start when there is work for them. */
export class ThreadPool {
  private readonly threads: Thread[] = [];
  private readonly data: ThreadData;
  private onFree: (() => void) | undefined;

  constructor(
    private readonly size: number,
    { tables, options }: ThreadData,
  ) {
    const shared = new Uint8Array(new SharedArrayBuffer(tables.length));
    shared.set(tables);
    this.data = { tables: shared, options };
  }

  /** Resolves when `run` may be called. */
  async hasRoom(): Promise<void> {
    while (this.pick() === undefined) await new Promise<void>((wake) => (this.onFree = wake));
  }

  run(task: Task): Promise<Outcome> {
    const thread = this.pick();
    if (thread === undefined) throw new TranslationError('All threads are busy.');
    thread.worker.postMessage(task);
    return new Promise((resolve) => thread.waiting.push(resolve));
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map(({ worker }) => worker.terminate()));
  }

  private pick(): Thread | undefined {
    const [idlest] = this.threads.toSorted(
      (one, other) => one.waiting.length - other.waiting.length,
    );
    if (idlest?.waiting.length !== 0 && this.threads.length < this.size) return this.start();
    return idlest.waiting.length < TASKS_PER_THREAD ? idlest : undefined;
  }

  private start(): Thread {
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    const worker = new Worker(new URL(import.meta.url), {
      argv: [AS_THREAD],
      workerData: this.data,
    });
    const thread: Thread = { worker, waiting: [] };
    worker.on('message', (outcome: Outcome) => {
      thread.waiting.shift()?.(outcome);
      this.onFree?.();
    });
    this.threads.push(thread);
    return thread;
  }
}
