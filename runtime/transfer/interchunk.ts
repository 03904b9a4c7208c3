import { ChunkStage } from './chunk-stage.js';
import type { Form } from './form.js';

/** `apertium-interchunk`: rules over the names and tags of chunks. */
export class Interchunk extends ChunkStage {
  protected classOf(head: Form): number {
    return this.classifier.classify(head);
  }

  protected passUnmatched(index: number): void {
    const chunk = this.words[0];
    chunk.fill(this.waiting.entries[index], this.waiting.bodies[index]);
    this.out.wholeChunk(chunk);
  }
}
