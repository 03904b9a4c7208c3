import { ChunkStage } from './chunk-stage.js';
import { Chunk } from './chunk.js';
import type { Form } from './form.js';
import type { WordClass } from './word-class.js';
import type { Word } from './word.js';

/** `apertium-interchunk`: rules over the names and tags of chunks. */
export class Interchunk extends ChunkStage {
  protected classOf(head: Form): WordClass {
    return this.classifier.classify(head);
  }

  protected passUnmatched(chunk: Word): void {
    const { entry, body } = chunk;
    const { speller, stream } = this.out;
    const head = (entry.unmatched ??= speller.spell([entry.tl.lemma.text, entry.tl.tail.text]));
    if (head === undefined) stream.text(`^${this.show(chunk)}$`);
    else stream.unit(body === undefined ? head : new Chunk(head, body));
  }
}
