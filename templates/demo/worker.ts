// `demo-worker.js`. Unlike `worker.mjs`, it is told which build to load.

import type { Engine } from '../../runtime/worker/answer.js';
import { answerCalls } from '../worker/web-worker.js';
import type { Setup } from './connect.js';

type Library = Record<string, (options: Pick<Setup, 'tables'>) => Promise<Engine>>;

async function createEngine({ library, tables }: Setup): Promise<Engine> {
  const { createTranslator, createChecker, createAnalyser } = (await import(library)) as Library;
  return (createTranslator ?? createChecker ?? createAnalyser)({ tables });
}

const setUp = ({ data }: MessageEvent<Setup>): void => answerCalls(createEngine(data));
self.addEventListener('message', setUp, { once: true });
