// A checker's `worker.mjs`.

import { createChecker } from 'pairsmith:library';
import { answerCalls } from './web-worker.js';

answerCalls(createChecker());
