import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { QueuedWord } from '../../../runtime/workbench/protocol.js';
import { isFile } from '../../core/host/host.js';
import { nodeHost } from '../../core/host/node-host.js';
import { Refusal } from '../shared/refusal.js';
import { decodeSource } from '../../core/source/decode.js';
import { fitSchema, parseJson } from '../../core/source/json.js';
import { invalidQueue } from './diagnostics.js';
import { submissionSchema } from './schemas.js';
import type { Rewrite } from './writing/transaction.js';

const QUEUE_FILE = 'review-queue.json';
const VERSION = 1;
const MOST_WORDS = 1000;

const versionSchema = z.object({
  version: z.literal(VERSION, `only version ${VERSION} is known; a later Pairsmith may read it`),
});
const queueSchema = z.object({
  words: z.array(submissionSchema.extend({ id: z.string(), submitted: z.string() }).loose()),
});

/** The words that wait for review, as the pair's file has them at one moment. */
export class Queue {
  readonly words: readonly QueuedWord[] = [];
  private readonly path: string;
  private readonly bytes: Uint8Array | undefined;

  constructor(folder: string) {
    this.path = join(folder, QUEUE_FILE);
    if (!isFile(nodeHost, this.path)) return;
    this.bytes = nodeHost.read(this.path);
    const source = decodeSource(this.path, this.bytes);
    const json = parseJson(source, invalidQueue);
    fitSchema(json, versionSchema, source, invalidQueue);
    this.words = fitSchema(json, queueSchema, source, invalidQueue).words;
  }

  find(id: string): QueuedWord {
    const word = this.words.find((each) => each.id === id);
    if (word === undefined) throw new Refusal(409, 'This word is no longer in the queue.');
    return word;
  }

  adding(word: QueuedWord): Rewrite {
    if (this.words.length >= MOST_WORDS) {
      throw new Refusal(409, `The queue is full: ${MOST_WORDS} words wait for review.`);
    }
    if (
      this.words.some(({ mode, xml }) => mode === word.mode && isDeepStrictEqual(xml, word.xml))
    ) {
      throw new Refusal(409, 'These entries wait in the queue already.');
    }
    return this.holding([...this.words, word]);
  }

  replacing(word: QueuedWord): Rewrite {
    return this.holding(this.words.map((each) => (each.id === word.id ? word : each)));
  }

  removing(id: string): Rewrite {
    const word = this.find(id);
    return this.holding(this.words.filter((each) => each !== word));
  }

  private holding(words: readonly QueuedWord[]): Rewrite {
    const after = Buffer.from(`${JSON.stringify({ version: VERSION, words }, undefined, 2)}\n`);
    return { path: this.path, before: this.bytes, after };
  }
}
