// A translator's `text-worker.mjs`, which fetches the document formats when a call needs them.

import { addFormats, createTranslator } from 'pairsmith:text';
import { answerCalls } from './web-worker.js';

answerCalls(createTranslator(), async () => addFormats(await import('pairsmith:formats-file')));
