import { resultOf, type Remote, type Reply } from '../../runtime/worker/protocol.js';

/** The first message to the page's worker. */
export interface Setup {
  /** The address of `text.mjs`, or of `index.mjs`. */
  readonly library: string;
  /** The address of `formats.mjs`, if the library lacks them. */
  readonly formats: string | undefined;
  readonly tables: ArrayBuffer | undefined;
}

export interface Connection {
  readonly call: Remote;
  /** Ends the worker, once it has answered the calls that it has. */
  readonly close: () => void;
}

/** Starts a worker for one artefact. If that fails, every call is rejected. */
export function connect(setup: Setup): Connection {
  const worker = new Worker(document.body.dataset.worker ?? '', { type: 'module' });
  worker.postMessage(setup, setup.tables ? [setup.tables] : []);
  // The worker answers in the order of the calls.
  const waiting: ((reply: Reply) => void)[] = [];
  let failure: Reply | undefined;
  const fail = (message: string): Reply => (failure = { error: { name: 'Error', message } });
  worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => waiting.shift()?.(data));
  worker.addEventListener('error', () => {
    const reply = fail('Something went wrong. Reload the page, and try again.');
    for (const settle of waiting.splice(0)) settle(reply);
  });
  const call: Remote = async (method, ...args) => {
    worker.postMessage({ method, args });
    return resultOf(failure ?? (await new Promise<Reply>((settle) => waiting.push(settle))));
  };
  const end = (): void => worker.terminate();
  const close = (): void => {
    call('describe').then(end, end);
    fail('The languages were changed. Try again.');
  };
  return { call, close };
}
