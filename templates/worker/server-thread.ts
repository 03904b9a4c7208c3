// A thread of `pairsmith serve`. It loads each artefact when it is first called.

import { on } from 'node:events';
import { parentPort, type MessagePort } from 'node:worker_threads';
import { answer, type Engine } from '../../runtime/worker/answer.js';
import type { Call } from '../../runtime/worker/protocol.js';

type Library = Partial<Record<'createTranslator' | 'createChecker', () => Promise<Engine>>>;

async function load(url: string): Promise<Engine> {
  try {
    const { createTranslator, createChecker } = (await import(url)) as Library;
    const create = createTranslator ?? createChecker;
    if (create === undefined) throw new Error('it is neither a translator nor a checker');
    return await create();
  } catch (cause) {
    // Not a TranslationError, which would blame the client.
    throw new Error(`cannot load ${url}: ${(cause as Error).message}`, { cause });
  }
}

const engines = new Map<string, Promise<Engine>>();

// One call at a time, even while an artefact loads: the pool knows replies by their order.
for await (const [message] of on(parentPort as MessagePort, 'message')) {
  const call = message as Call & { readonly library: string };
  const engine = engines.get(call.library) ?? load(call.library);
  engines.set(call.library, engine);
  parentPort?.postMessage(await answer(engine, call));
}
