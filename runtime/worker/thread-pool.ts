/** The thread that had the task has died, or was stopped. */
export class ThreadFailure extends Error {}

/** A running thread. It answers each task once, in the order of the tasks. */
export interface ThreadHandle<Task> {
  post(task: Task): void;
  stop(): void;
}

export interface PoolOptions<Task, Outcome> {
  readonly size: number;
  /** The tasks that one thread holds at a time. With more than one, it never waits for the next. */
  readonly depth: number;
  /** How long one task may run. The default is no limit. */
  readonly seconds?: number;
  start(onOutcome: (outcome: Outcome) => void, onExit: (why: string) => void): ThreadHandle<Task>;
}

interface Job<Task, Outcome> {
  readonly task: Task;
  readonly signal?: AbortSignal;
  readonly resolve: (outcome: Outcome) => void;
  readonly reject: (cause: unknown) => void;
}

interface Thread<Task, Outcome> {
  readonly handle: ThreadHandle<Task>;
  /** The first is under way. */
  readonly jobs: Job<Task, Outcome>[];
  deadline?: ReturnType<typeof setTimeout>;
}

/** A new thread starts cold, so a task that nobody waits for gets this long to end by itself. */
const GRACE_SECONDS = 0.25;

/** Runs tasks in their order. A thread starts when there is work for it, and after a failure. */
export class ThreadPool<Task, Outcome> {
  private readonly threads = new Set<Thread<Task, Outcome>>();
  private readonly waiting: Job<Task, Outcome>[] = [];
  private onRoom: (() => void) | undefined;

  constructor(private readonly options: PoolOptions<Task, Outcome>) {}

  /** Once `signal` aborts, the task is dropped, even if that takes stopping its thread. */
  run(task: Task, signal?: AbortSignal): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const job = { task, signal, resolve, reject };
      signal?.addEventListener('abort', () => this.abandon(job));
      this.waiting.push(job);
      this.dispatch();
    });
  }

  /** Resolves when no task waits for a thread. It serves one caller at a time. */
  async hasRoom(): Promise<void> {
    while (this.waiting.length > 0) await new Promise<void>((wake) => (this.onRoom = wake));
  }

  close(): void {
    for (const thread of this.threads) this.waiting.push(...this.stop(thread));
    for (const job of this.waiting.splice(0)) job.reject(new ThreadFailure('the threads stopped'));
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const [idlest] = [...this.threads].sort((one, other) => one.jobs.length - other.jobs.length);
      const grows = idlest?.jobs.length !== 0 && this.threads.size < this.options.size;
      const thread = grows ? this.start() : idlest;
      if (thread.jobs.length >= this.options.depth) return;
      const [job] = this.waiting.splice(0, 1);
      if (thread.jobs.push(job) === 1) this.restartClock(thread);
      thread.handle.post(job.task);
    }
    this.onRoom?.();
  }

  private start(): Thread<Task, Outcome> {
    const handle = this.options.start(
      (outcome) => {
        thread.jobs.shift()?.resolve(outcome);
        this.restartClock(thread);
        this.dispatch();
      },
      (why) => this.fail(thread, why),
    );
    const thread: Thread<Task, Outcome> = { handle, jobs: [] };
    this.threads.add(thread);
    return thread;
  }

  /** Gives back the jobs that the thread had. */
  private stop(thread: Thread<Task, Outcome>): Job<Task, Outcome>[] {
    if (this.threads.delete(thread)) thread.handle.stop();
    clearTimeout(thread.deadline);
    return thread.jobs.splice(0);
  }

  /** Only the job under way is lost. */
  private fail(thread: Thread<Task, Outcome>, why: string): void {
    const jobs = this.stop(thread);
    jobs.shift()?.reject(new ThreadFailure(why));
    this.waiting.unshift(...jobs.filter(({ signal }) => !signal?.aborted));
    this.dispatch();
  }

  private abandon(job: Job<Task, Outcome>): void {
    job.reject(job.signal?.reason);
    const place = this.waiting.indexOf(job);
    if (place >= 0) this.waiting.splice(place, 1);
    for (const thread of this.threads) if (thread.jobs[0] === job) this.restartClock(thread);
    this.dispatch();
  }

  private restartClock(thread: Thread<Task, Outcome>): void {
    clearTimeout(thread.deadline);
    if (thread.jobs.length === 0) return;
    const seconds = thread.jobs[0].signal?.aborted ? GRACE_SECONDS : this.options.seconds;
    if (seconds === undefined) return;
    const expire = (): void => this.fail(thread, `a request took over ${seconds} s`);
    thread.deadline = setTimeout(expire, seconds * 1000);
  }
}
