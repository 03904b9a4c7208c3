import { resultOf, type Remote, type Reply } from '../../runtime/worker/protocol.js';

const FROM_DISK =
  'Browsers run this page only from a web server. "pairsmith serve" on its folder is one.';

/** Starts the artefact's worker. If that fails, every call is rejected. */
export function connect(): Remote {
  if (location.protocol === 'file:') return () => Promise.reject(new Error(FROM_DISK));
  const worker = new Worker('worker.mjs', { type: 'module' });
  // The worker answers in the order of the calls.
  const waiting: ((reply: Reply) => void)[] = [];
  let failure: Reply | undefined;
  worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => waiting.shift()?.(data));
  worker.addEventListener('error', ({ message = 'Its files could not be loaded.' }) => {
    failure = { error: { name: 'Error', message: `The page cannot work. ${message}` } };
    for (const settle of waiting.splice(0)) settle(failure);
  });
  return async (method, ...args) => {
    worker.postMessage({ method, args });
    return resultOf(failure ?? (await new Promise<Reply>((settle) => waiting.push(settle))));
  };
}
