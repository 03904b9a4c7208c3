import { resultOf, type Remote, type Reply } from '../../../runtime/worker/protocol.js';
import { bundle } from '../../link/bundle.js';
import { ThreadFailure } from '../shared/refusal.js';
import { Thread, type Job } from './thread.js';

/** A text of this many characters takes some tens of milliseconds. */
const LONG_TEXT = 10_000;

/** Waking a thread costs about as much as a sentence, so under load each keeps some in hand. */
const JOBS_PER_THREAD = 16;

/** A small archive may hold much text, so every document counts as long. */
function isLong([input = '']: readonly unknown[]): boolean {
  return typeof input !== 'string' || input.length >= LONG_TEXT;
}

/** Runs calls in their order. Long ones never take the last thread, and no call queues behind one. */
export class ThreadPool {
  private readonly threads: readonly Thread[];
  private readonly waiting: Job[] = [];

  private constructor(script: URL, size: number, seconds: number) {
    const onRoom = (): void => this.dispatch();
    this.threads = Array.from({ length: size }, () => new Thread(script, seconds, onRoom));
  }

  /** @param seconds How long one call may run. */
  static async create(size: number, seconds: number): Promise<ThreadPool> {
    const code = await bundle('templates/worker/server-thread.ts', new Map(), { platform: 'node' });
    const script = new URL(`data:text/javascript,${encodeURIComponent(code)}`);
    return new ThreadPool(script, size, seconds);
  }

  /** @param library The URL of an artefact's `index.mjs`. */
  connect(library: string): Remote {
    return async (method, ...args) => {
      const reply = await new Promise<Reply>((resolve, reject) => {
        this.waiting.push({ call: { library, method, args }, long: isLong(args), resolve, reject });
        this.dispatch();
      });
      return resultOf(reply);
    };
  }

  close(): void {
    const jobs = [...this.waiting.splice(0), ...this.threads.flatMap((thread) => thread.stop())];
    for (const job of jobs) job.reject(new ThreadFailure('the server stopped'));
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const open = this.threads.filter(({ hasLongJob }) => !hasLongJob);
      const idlest = open.sort((one, other) => one.jobs.length - other.jobs.length).at(0);
      const takesLong = open.length > 1 || this.threads.length === 1;
      const index = this.waiting.findIndex(({ long }) => takesLong || !long);
      if (index < 0 || idlest === undefined || idlest.jobs.length >= JOBS_PER_THREAD) return;
      idlest.add(this.waiting.splice(index, 1)[0]);
    }
  }
}
