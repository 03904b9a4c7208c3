import { Worker } from 'node:worker_threads';
import type { Call, Reply } from '../../../runtime/worker/protocol.js';
import { ThreadFailure } from '../shared/refusal.js';

export interface Job {
  readonly call: Call & { readonly library: string };
  readonly long: boolean;
  readonly resolve: (reply: Reply) => void;
  readonly reject: (failure: ThreadFailure) => void;
}

/** Does its jobs in order. Its worker starts with the first, and again after a failure. */
export class Thread {
  /** The first is under way. */
  readonly jobs: Job[] = [];
  private worker: Worker | undefined;
  private deadline: NodeJS.Timeout | undefined;

  /** @param seconds How long one job may run. */
  constructor(
    private readonly script: URL,
    private readonly seconds: number,
    private readonly onRoom: () => void,
  ) {}

  get hasLongJob(): boolean {
    return this.jobs.at(-1)?.long === true;
  }

  add(job: Job): void {
    this.jobs.push(job);
    if (this.jobs.length === 1) this.restartClock();
    (this.worker ??= this.start()).postMessage(job.call);
  }

  /** Ends the worker, and gives back the jobs that it had. */
  stop(): Job[] {
    void this.worker?.terminate();
    this.worker = undefined;
    clearTimeout(this.deadline);
    return this.jobs.splice(0);
  }

  private start(): Worker {
    const worker = new Worker(this.script, { execArgv: [] });
    const isCurrent = (): boolean => this.worker === worker;
    let crash = '';
    // Every reply is delivered before `exit`, but not always before `error`.
    return worker
      .on('message', (reply: Reply) => isCurrent() && this.settle(reply))
      .on('error', (cause) => (crash = `: ${String(cause)}`))
      .on('exit', (status) => isCurrent() && this.fail(`a thread exited with ${status}${crash}`));
  }

  private settle(reply: Reply): void {
    this.jobs.shift()?.resolve(reply);
    this.restartClock();
    this.onRoom();
  }

  /** Only the job under way is lost. */
  private fail(reason: string): void {
    const jobs = this.stop();
    jobs.shift()?.reject(new ThreadFailure(reason));
    for (const job of jobs) this.add(job);
    this.onRoom();
  }

  private restartClock(): void {
    clearTimeout(this.deadline);
    if (this.jobs.length === 0) return;
    const expire = (): void => this.fail(`a request took over ${this.seconds} s`);
    this.deadline = setTimeout(expire, this.seconds * 1000);
  }
}
