// `demo-worker.js`. Unlike `worker.mjs`, it is told which build to load.

import type { addFormats } from '../../runtime/api.js';
import type { Engine } from '../../runtime/worker/answer.js';
import { answerCalls } from '../worker/web-worker.js';
import type { Setup } from './connect.js';

type Library = Record<string, (options: Pick<Setup, 'tables'>) => Promise<Engine>>;

async function createEngine({ library, tables }: Setup): Promise<Engine> {
  const { createTranslator, createChecker, createAnalyser } = (await import(library)) as Library;
  return (createTranslator ?? createChecker ?? createAnalyser)({ tables });
}

async function loadFormats({ library, formats }: Setup): Promise<void> {
  if (formats === undefined) return;
  ((await import(library)) as { addFormats: typeof addFormats }).addFormats(await import(formats));
}

function setUp({ data }: MessageEvent<Setup>): void {
  answerCalls(createEngine(data), () => loadFormats(data));
}

self.addEventListener('message', setUp, { once: true });
