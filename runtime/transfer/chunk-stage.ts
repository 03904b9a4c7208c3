import { UnitMemo, UnitPool, type Unit } from '../stream/unit.js';
import { Chunk, ChunkBody } from './chunk.js';
import { indexOfUnescaped } from './escapes.js';
import type { Form } from './form.js';
import { RuleStage } from './rule-stage.js';
import type { WordClass } from './word-class.js';
import { Entry, Word } from './word.js';

/** Rules over chunks, which come as `Chunk` objects from the level before, or else as text. */
export abstract class ChunkStage extends RuleStage {
  readonly reads = 'chunks';
  private readonly heads = new UnitPool();
  private readonly members = new UnitPool();
  private readonly entries = new UnitMemo((text) => this.parse(text));

  protected abstract classOf(head: Form): WordClass;

  protected read(blank: string, unit: Unit): Word {
    const read = unit instanceof Chunk ? unit : this.entries.of(unit);
    if (read instanceof Entry) return new Word(read, blank, '', undefined);
    return new Word(this.entries.of(read.head) as Entry, blank, '', read.body);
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
