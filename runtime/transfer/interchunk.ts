import { ChunkStage } from './chunk-stage.js';
import type { Form } from './form.js';
import { Word } from './word.js';

/** `apertium-interchunk`: rules over the names and tags of chunks. */
export class Interchunk extends ChunkStage {
  protected classOf(head: Form): number {
    return this.classifier.classify(head);
  }

  protected passUnmatched(index: number): void {
    const entry = this.waiting.entries[index];
    const body = this.waiting.bodies[index];
    if (entry.unchanged === undefined) this.out.wholeChunk(new Word(entry, body));
    else this.out.putChunk(entry.unchanged, body);
  }
}
