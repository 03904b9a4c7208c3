import { answer, type Engine } from '../../runtime/worker/answer.js';
import { needsFormats, type Call } from '../../runtime/worker/protocol.js';

/**
 * Answers the page's calls in their order. Those that come while `engine` loads wait for it.
 * `loadFormats` is for an engine that starts with plain text alone.
 */
export function answerCalls(engine: Promise<Engine>, loadFormats?: () => Promise<void>): void {
  // A failure to load is told in each reply.
  engine.catch(() => undefined);
  const readyFor = async (call: Call): Promise<Engine> => {
    if (needsFormats(call)) await loadFormats?.();
    return engine;
  };
  let last = Promise.resolve();
  self.addEventListener('message', ({ data }: MessageEvent<Call>) => {
    const call = { ...data };
    const reply = async (): Promise<void> => self.postMessage(await answer(readyFor(call), call));
    last = last.then(reply, reply);
  });
}
