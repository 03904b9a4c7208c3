import { answer, type Engine } from '../../runtime/worker/answer.js';
import type { Call } from '../../runtime/worker/protocol.js';

/** Answers the page's calls in their order. Those that come while `engine` loads wait for it. */
export function answerCalls(engine: Promise<Engine>): void {
  // A failure to load is told in each reply.
  engine.catch(() => undefined);
  self.addEventListener('message', async ({ data }: MessageEvent<Call>) => {
    self.postMessage(await answer(engine, { ...data }));
  });
}
