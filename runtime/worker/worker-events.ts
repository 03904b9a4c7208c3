/** What is used of a `Worker` of Node's. */
interface WorkerEvents<Outcome> {
  on(event: 'message', listener: (outcome: Outcome) => void): this;
  on(event: 'error', listener: (cause: Error) => void): this;
  on(event: 'exit', listener: (status: number) => void): this;
}

/** Passes a worker's replies, and then its end, on to a `ThreadPool`. */
export function followWorker<Outcome>(
  worker: WorkerEvents<Outcome>,
  onOutcome: (outcome: Outcome) => void,
  onExit: (why: string) => void,
): void {
  let crash = '';
  // Every reply is delivered before `exit`, but not always before `error`.
  worker
    .on('message', onOutcome)
    .on('error', (cause) => (crash = `: ${String(cause)}`))
    .on('exit', (status) => onExit(`a thread exited with ${status}${crash}`));
}
