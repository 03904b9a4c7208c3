// A parser's `worker.mjs`.

import { createAnalyser } from 'pairsmith:library';
import { answerCalls } from './web-worker.js';

answerCalls(createAnalyser());
