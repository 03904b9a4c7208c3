import type { ChunkBody } from './chunk.js';
import type { Entry } from './word.js';

/** The words that are read, but not yet translated. The arrays are reused. */
export class Queue {
  readonly blanks: string[] = [];
  readonly entries: Entry[] = [];
  readonly classes: number[] = [];
  readonly bodies: (ChunkBody | undefined)[] = [];
  length = 0;

  push(blank: string, entry: Entry, body: ChunkBody | undefined): void {
    const index = this.length++;
    this.blanks[index] = blank;
    this.entries[index] = entry;
    this.classes[index] = entry.wordClass;
    this.bodies[index] = body;
  }

  dropFirst(count: number): void {
    const end = this.length;
    this.length = 0;
    for (let index = count; index < end; index++) {
      this.push(this.blanks[index], this.entries[index], this.bodies[index]);
    }
  }
}
