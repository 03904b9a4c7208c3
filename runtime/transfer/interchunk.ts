import { ChunkStage } from './chunk-stage.js';
import type { Form } from './form.js';
import type { Word } from './word.js';

/** `apertium-interchunk`: rules over the names and tags of chunks. */
export class Interchunk extends ChunkStage {
  protected classOf(head: Form): number {
    return this.classifier.classify(head);
  }

  protected passUnmatched(chunk: Word): void {
    this.out.wholeChunk(chunk);
  }
}
