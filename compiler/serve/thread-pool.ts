import { Worker } from 'node:worker_threads';
import { resultOf, type Call, type Remote, type Reply } from '../../runtime/worker/protocol.js';
import { bundle } from '../link/bundle.js';

/** A text of this many characters takes some tens of milliseconds. */
const LONG_TEXT = 10_000;

/** The thread died, or ran out of time. */
export class ThreadFailure extends Error {}

interface Job {
  readonly call: Call & { readonly library: string };
  readonly long: boolean;
  readonly resolve: (reply: Reply) => void;
  readonly reject: (failure: ThreadFailure) => void;
}

/** Does one job at a time. Its worker starts with the first job, and again after a failure. */
class Thread {
  job: Job | undefined;
  private worker: Worker | undefined;
  private deadline: NodeJS.Timeout | undefined;

  constructor(
    private readonly script: URL,
    private readonly onFree: () => void,
  ) {}

  run(job: Job, seconds: number): void {
    this.job = job;
    this.deadline = setTimeout(() => this.fail(`a request took over ${seconds} s`), seconds * 1000);
    (this.worker ??= this.start()).postMessage(job.call);
  }

  fail(reason: string): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.release()?.reject(new ThreadFailure(reason));
  }

  private start(): Worker {
    const worker = new Worker(this.script, { execArgv: [] });
    const isCurrent = (): boolean => this.worker === worker;
    return worker
      .on('message', (reply: Reply) => isCurrent() && this.release()?.resolve(reply))
      .on('error', ({ message }) => isCurrent() && this.fail(`a thread crashed: ${message}`))
      .on('exit', (status) => isCurrent() && this.fail(`a thread exited with ${status}`));
  }

  private release(): Job | undefined {
    const { job } = this;
    clearTimeout(this.deadline);
    this.job = undefined;
    this.onFree();
    return job;
  }
}

/** A small archive may hold much text, so every document counts as long. */
function isLong([input = '']: readonly unknown[]): boolean {
  return typeof input !== 'string' || input.length >= LONG_TEXT;
}

/** Runs calls in the order that they come, but long ones never take the last thread. */
export class ThreadPool {
  private readonly threads: readonly Thread[];
  private readonly waiting: Job[] = [];

  private constructor(
    script: URL,
    size: number,
    private readonly seconds: number,
  ) {
    this.threads = Array.from({ length: size }, () => new Thread(script, () => this.dispatch()));
  }

  /** @param seconds How long one call may run. */
  static async create(size: number, seconds: number): Promise<ThreadPool> {
    const code = await bundle('templates/worker/server-thread.ts', new Map(), { platform: 'node' });
    return new ThreadPool(
      new URL(`data:text/javascript,${encodeURIComponent(code)}`),
      size,
      seconds,
    );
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
    const reason = 'the server stopped';
    for (const job of this.waiting.splice(0)) job.reject(new ThreadFailure(reason));
    for (const thread of this.threads) thread.fail(reason);
  }

  /** One job came or one thread became free, so at most one job can start. */
  private dispatch(): void {
    const thread = this.threads.find(({ job }) => job === undefined);
    if (thread === undefined) return;
    const longJobs = this.threads.filter(({ job }) => job?.long).length;
    const takesLong = longJobs < Math.max(1, this.threads.length - 1);
    const index = this.waiting.findIndex(({ long }) => takesLong || !long);
    if (index >= 0) thread.run(this.waiting.splice(index, 1)[0], this.seconds);
  }
}
