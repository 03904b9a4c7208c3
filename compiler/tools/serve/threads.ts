import { Worker } from 'node:worker_threads';
import { ThreadPool, type ThreadHandle } from '../../../runtime/worker/thread-pool.js';
import { followWorker } from '../../../runtime/worker/worker-events.js';
import { packagePath } from '../../core/package-root.js';
import type { Lane } from './admission.js';
import type { Answer, Order, Question, ThreadSettings } from './messages.js';
import type { Shelf } from './shelf.js';
import type { TerminologyByMode } from './terminology.js';

/** Waking a thread costs about as much as a sentence, so under load each keeps some in hand. */
const SHORT_QUESTIONS_PER_THREAD = 16;

/** A mode that was used more recently is never unloaded, as it would only load again. */
const IDLE_MILLISECONDS = 2000;

export interface ThreadOptions {
  readonly threads: number;
  /** The seconds that a thread may spend on one request. */
  readonly timeout: number;
  readonly chain: boolean;
}

/**
 * Short and long requests have threads of their own. So none waits behind the other kind, and
 * stopping a long one leaves the short ones' code warm.
 */
export class Threads {
  private readonly pools: Record<Lane, ThreadPool<Question, Answer>>;
  /** The modes that each running thread holds. */
  private readonly loaded = new Map<Worker, Set<string>>();
  private readonly lastUsed = new Map<string, number>();

  constructor(
    private readonly shelf: Shelf,
    { threads, timeout, chain }: ThreadOptions,
    terminology: TerminologyByMode,
  ) {
    const pool = (size: number, depth: number, yields: boolean): ThreadPool<Question, Answer> =>
      new ThreadPool({
        size,
        depth,
        seconds: timeout,
        start: (onAnswer, onExit) =>
          this.start({ yields, chains: chain, terminology }, onAnswer, onExit),
      });
    this.pools = {
      short: pool(threads, SHORT_QUESTIONS_PER_THREAD, false),
      long: pool(Math.max(1, threads - 1), 1, true),
    };
  }

  ask(lane: Lane, question: Question, signal: AbortSignal): Promise<Answer> {
    return this.pools[lane].run(question, signal);
  }

  /** The number of threads that hold `mode`. */
  copiesOf(mode: string): number {
    return [...this.loaded.values()].filter((modes) => modes.has(mode)).length;
  }

  /** Unloads the modes that have been idle longest, until their files add up to `bytes`. */
  free(bytes: number): void {
    const idleFor = (mode: string): number => performance.now() - (this.lastUsed.get(mode) ?? 0);
    const idle = this.shelf.catalogue.all
      .filter(({ mode }) => idleFor(mode) >= IDLE_MILLISECONDS)
      .sort((one, other) => idleFor(other.mode) - idleFor(one.mode));
    const chosen: string[] = [];
    let freed = 0;
    for (const listing of idle) {
      if (freed >= bytes) break;
      freed += listing.bytes * this.copiesOf(listing.mode);
      chosen.push(listing.mode);
    }
    for (const [worker, modes] of this.loaded) {
      const unload = chosen.filter((mode) => modes.delete(mode));
      if (unload.length > 0) worker.postMessage({ unload } satisfies Order);
    }
  }

  close(): void {
    for (const pool of Object.values(this.pools)) pool.close();
  }

  private start(
    workerData: ThreadSettings,
    onAnswer: (answer: Answer) => void,
    onExit: (why: string) => void,
  ): ThreadHandle<Question> {
    const execArgv = ['--experimental-vm-modules', '--no-warnings'];
    const worker = new Worker(packagePath('dist/server-thread.js'), { execArgv, workerData });
    const modes = new Set<string>();
    this.loaded.set(worker, modes);
    const noteUse = (answer: Answer): void => {
      for (const mode of answer.modes) {
        modes.add(mode);
        this.lastUsed.set(mode, performance.now());
      }
      onAnswer(answer);
    };
    followWorker(worker, noteUse, onExit);
    let told: unknown;
    return {
      post: (question) => {
        const listings = this.shelf.catalogue.all;
        if (told !== listings) worker.postMessage({ listings } satisfies Order);
        told = listings;
        // A short question may have to be sent again, if the one before it crashes the thread.
        const handedOver = workerData.yields && question.body ? [question.body.buffer] : [];
        worker.postMessage({ question } satisfies Order, handedOver);
      },
      stop: () => {
        this.loaded.delete(worker);
        void worker.terminate();
      },
    };
  }
}
