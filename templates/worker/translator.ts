// A translator's `worker.mjs`.

import { createTranslator } from 'pairsmith:library';
import { answerCalls } from './web-worker.js';

answerCalls(createTranslator());
