import type { Batch } from '../stream/batch.js';
import { indexOfUnescaped } from '../stream/escapes.js';
import { UnitMemo, UnitPool } from '../stream/unit.js';
import { Chunk, ChunkBody } from './chunk.js';
import type { Form } from './form.js';
import { RuleStage } from './rule-stage.js';
import { Entry } from './word.js';

/** Rules over chunks, which come as `Chunk` objects from the level before, or else as text. */
export abstract class ChunkStage extends RuleStage {
  readonly reads = 'chunks';
  private readonly heads = new UnitPool();
  private readonly entries = new UnitMemo((text) => this.parse(text));

  protected abstract classOf(head: Form): number;

  protected read({ blanks, units, length }: Batch): void {
    const { entries, waiting } = this;
    for (let index = 0; index < length; index++) {
      const unit = units[index];
      const read = unit instanceof Chunk ? unit : entries.of(unit);
      if (read instanceof Chunk)
        waiting.push(blanks[index], entries.of(read.head) as Entry, read.body);
      else waiting.push(blanks[index], read, undefined);
    }
  }

  protected show(index: number): string {
    const { text } = this.waiting.entries[index].tl;
    const body = this.waiting.bodies[index];
    return body === undefined ? text : `${text}{${body.text}}`;
  }

  private parse(text: string): Entry | Chunk {
    const brace = text.includes('{') ? indexOfUnescaped(text, '{') : -1;
    if (brace >= 0) {
      const body = ChunkBody.parse(text.slice(brace + 1, -1), this.forms.speller);
      return new Chunk(this.heads.intern(text.slice(0, brace)), body);
    }
    const head = this.forms.parse(text);
    return new Entry(this.classOf(head), head, head, head);
  }
}
