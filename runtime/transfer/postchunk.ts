import { UnitMemo } from '../stream/unit.js';
import { bondIn, withoutBond } from './bonds.js';
import { ChunkMember } from './chunk-member.js';
import { ChunkStage } from './chunk-stage.js';
import { Form } from './form.js';
import type { Rule } from './rule-stage.js';
import { Word, type Words } from './word.js';

const LAST_CHARACTER = /(\\.|\[[^\\\]]*(?:\\.[^\\\]]*)*\])|.$/gs;

/** The reference stops one character short of a chunk's end, unless it is inside something. */
function withoutLastCharacter(blank: string): string {
  return blank.replace(LAST_CHARACTER, '$1');
}

/** `apertium-postchunk`: opens each chunk, and applies the rule for its name to its words. */
export class Postchunk extends ChunkStage {
  private readonly distinctMembers = new UnitMemo((text) => new ChunkMember(text, this.forms));

  protected classOf({ lemma }: Form): number {
    return this.classifier.classify(new Form(lemma, this.forms.empty.tail));
  }

  protected override load(rule: Rule, chunks: Words, start: number): void {
    const { slots, out } = this;
    const chunk = chunks[start];
    const count = this.unpack(chunk);
    slots[0] = chunk;
    for (let position = 2; position <= count; position++) out.queueBlank(slots[position].blank);
    for (let position = count + 1; position <= rule.reach; position++) {
      slots[position] = this.missing;
    }
    out.wordCount = count;
    // The reference moves a blank before the first word behind the blank after the chunk.
    this.displacedBlank = count > 0 ? slots[1].blank : '';
  }

  protected passUnmatched(chunk: Word): void {
    const { speller, stream } = this.out;
    const count = this.unpack(chunk);
    for (let position = 1; position <= count; position++) {
      const { blank, bond, tl } = this.slots[position];
      const unit = speller.spellWhole(tl.lemma, tl.tail);
      stream.blank(bond === '' ? blank : blank + bond);
      if (unit === undefined) stream.text(`^${tl.text}$`);
      else stream.unit(unit);
    }
    if (chunk.body?.trailing) stream.text(withoutLastCharacter(chunk.body.trailing));
  }

  /** Puts the chunk's words in the slots, with its tags and its case. Returns their number. */
  private unpack({ tl: head, body }: Word): number {
    let pattern = head.lemma.case;
    let count = 0;
    for (let member = body?.first; member !== undefined; member = member.next) {
      let word = this.distinctMembers.of(member.unit);
      if (pattern === 'AA') {
        word = word.upper;
      } else if (pattern === 'Aa' && word.capitalised !== null) {
        word = word.capitalised;
        pattern = 'aa';
      }
      const bond = bondIn(member.blank);
      const slot = new Word(this.missing.entry, withoutBond(member.blank, bond), bond, undefined);
      slot.tl = word.linkedTo(head.tail);
      this.slots[++count] = slot;
    }
    return count;
  }
}
