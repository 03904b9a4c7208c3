import { UnitMemo, UnitPool, type Unit } from '../stream/unit.js';
import { Chunk, ChunkBody } from './chunk.js';
import { indexOfUnescaped } from '../stream/escapes.js';
import type { Form } from './form.js';
import { RuleStage } from './rule-stage.js';
import { Entry, Word } from './word.js';

/** Rules over chunks, which come as `Chunk` objects from the level before, or else as text. */
export abstract class ChunkStage extends RuleStage {
  readonly reads = 'chunks';
  private readonly heads = new UnitPool();
  private readonly members = new UnitPool();
  private readonly entries = new UnitMemo((text) => this.parse(text));

  protected abstract classOf(head: Form): number;

  protected read(blank: string, unit: Unit): void {
    const read = unit instanceof Chunk ? unit : this.entries.of(unit);
    const isChunk = read instanceof Chunk;
    const entry = isChunk ? (this.entries.of(read.head) as Entry) : read;
    this.waiting.push(new Word(entry, blank, '', isChunk ? read.body : undefined));
  }

  protected show(chunk: Word): string {
    return chunk.tl.text + chunk.braced;
  }

  private parse(text: string): Entry | Chunk {
    const brace = indexOfUnescaped(text, '{');
    if (brace >= 0) {
      const body = ChunkBody.parse(text.slice(brace + 1, -1), this.members);
      return new Chunk(this.heads.intern(text.slice(0, brace)), body);
    }
    const head = this.forms.parse(text);
    return new Entry(this.classOf(head), head, head, head);
  }
}
