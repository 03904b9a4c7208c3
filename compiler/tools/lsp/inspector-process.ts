// Inspection runs in a process of its own, so that no keystroke waits for a compiler.

import { fork, type ChildProcess } from 'node:child_process';
import { lowerPriority } from '../shared/priority.js';
import type { Inspection } from './inspector.js';

interface Request {
  readonly id: number;
  readonly method: keyof Inspection;
  readonly args: readonly unknown[];
}

interface Reply {
  readonly id: number;
  readonly result?: unknown;
  readonly failure?: string;
}

/** The other process's half. It ends when its parent does. */
export async function serveInspection(): Promise<void> {
  let waiting = 0;
  const loading = import('./inspector.js').then(
    ({ Inspector }) => new Inspector(() => waiting > 1),
  );
  let queue: Promise<unknown> = loading;
  const answer = async ({ id, method, args }: Request): Promise<Reply> => {
    const inspector = await loading;
    try {
      return { id, result: await Reflect.apply(inspector[method], inspector, args) };
    } catch (cause) {
      return { id, failure: String(cause) };
    }
  };
  process.on('message', (request: Request) => {
    waiting++;
    queue = queue.then(async () => {
      process.send?.(await answer(request));
      waiting--;
    });
  });
  process.on('disconnect', () => process.exit());
  await loading;
}

/** Starts the process when it is first needed, and again if it has died. */
export class InspectorProcess implements Inspection {
  private child: ChildProcess | undefined;
  private readonly pending = new Map<number, (reply: Reply) => void>();
  private readonly texts = new Map<string, string>();
  private nextId = 0;

  /** @param command The script and the arguments that lead to `serveInspection`. */
  constructor(private readonly command: readonly string[]) {}

  readonly setText: Inspection['setText'] = async (path, text) => {
    if (text === undefined) this.texts.delete(path);
    else this.texts.set(path, text);
    // The inspector takes requests in order, so there is no need to wait.
    this.child?.send({ id: this.nextId++, method: 'setText', args: [path, text] });
  };

  readonly checkFile: Inspection['checkFile'] = (...args) => this.ask('checkFile', args);
  readonly checkPair: Inspection['checkPair'] = (...args) => this.ask('checkPair', args);
  readonly sentencesUsing: Inspection['sentencesUsing'] = (...args) =>
    this.ask('sentencesUsing', args);

  stop(): void {
    this.child?.kill();
  }

  private ask<Result>(method: keyof Inspection, args: readonly unknown[]): Promise<Result> {
    const child = this.child ?? this.start();
    const id = this.nextId++;
    return new Promise((resolve, reject) => {
      this.pending.set(id, ({ result, failure }) => {
        this.pending.delete(id);
        if (failure === undefined) resolve(result as Result);
        else reject(new Error(failure));
      });
      child.send({ id, method, args } satisfies Request);
    });
  }

  private start(): ChildProcess {
    const [script, ...args] = this.command;
    const child = fork(script, args, {
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    const fail = (cause: unknown): void => {
      if (this.child !== child) return;
      this.child = undefined;
      child.kill();
      const failure = `the checking process ended: ${String(cause)}`;
      for (const [id, settle] of this.pending) settle({ id, failure });
    };
    child.on('message', (reply: Reply) => this.pending.get(reply.id)?.(reply));
    child.on('error', fail).on('exit', (status, signal) => fail(signal ?? status));
    lowerPriority((this.child = child));
    for (const [path, text] of this.texts) void this.setText(path, text);
    return child;
  }
}
