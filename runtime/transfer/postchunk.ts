import type { StageContext } from '../stream/stage.js';
import { UnitMemo, type Unit } from '../stream/unit.js';
import { bondIn, ESCAPE, SUPERBLANK, withoutBond } from '../stream/blanks.js';
import { ChunkMember } from './chunk-member.js';
import { ChunkStage } from './chunk-stage.js';
import { Form } from './form.js';
import type { Rule, RuleSet } from './rule-stage.js';
import { Word, type Words } from './word.js';

const LAST_CHARACTER = new RegExp(`(${ESCAPE}|${SUPERBLANK})|.$`, 'gs');

/** The reference stops one character short of a chunk's end, unless it is inside something. */
function withoutLastCharacter(blank: string): string {
  return blank.replace(LAST_CHARACTER, '$1');
}

/** `apertium-postchunk`: opens each chunk, and applies the rule for its name to its words. */
export class Postchunk extends ChunkStage {
  private readonly distinctMembers = new UnitMemo((text) => new ChunkMember(text, this.forms));
  /** The case that the chunk's name gives to its next word. */
  private pendingCase = 'aa';

  constructor(
    context: StageContext,
    ruleSet: RuleSet,
    /** `-w` keeps the case of the words only in a chunk that no rule matches. */
    private readonly options: { readonly keepsCase: boolean },
  ) {
    super(context, ruleSet);
  }

  protected classOf({ lemma }: Form): number {
    return this.classifier.classify(new Form(lemma, this.forms.empty.tail));
  }

  protected override load(rule: Rule, chunks: Words, start: number): void {
    const { slots, out } = this;
    const chunk = (slots[0] = chunks[start]);
    let count = 0;
    this.pendingCase = chunk.tl.lemma.case;
    for (let member = chunk.body?.first; member !== undefined; member = member.next) {
      const bond = bondIn(member.blank);
      const blank = withoutBond(member.blank, bond);
      const cased = this.withChunkCase(member.unit);
      const word = new Word(this.missing.entry, blank, bond + cased.innerBond, undefined);
      word.tl = cased.withoutInnerBond.linkedTo(chunk.tl.tail);
      slots[++count] = word;
      // The reference moves a blank before the first word behind the blank after the chunk.
      if (count === 1) this.displacedBlank = word.blank;
      else out.queueBlank(word.blank);
    }
    out.wordCount = count;
    while (count < rule.reach) slots[++count] = this.missing;
  }

  protected passUnmatched({ tl: head, body }: Word): void {
    if (body === undefined) return;
    const { speller, stream } = this.out;
    this.pendingCase = this.options.keepsCase ? 'aa' : head.lemma.case;
    for (let member = body.first; member !== undefined; member = member.next) {
      const word = this.withChunkCase(member.unit);
      const unit = word.unitIn(head.tail, speller);
      stream.blank(member.blank);
      if (unit === undefined) stream.text(`^${word.linkedTo(head.tail).text}$`);
      else stream.unit(unit);
    }
    if (body.trailing !== '') stream.text(withoutLastCharacter(body.trailing));
  }

  private withChunkCase(unit: Unit): ChunkMember {
    const word = this.distinctMembers.of(unit);
    if (this.pendingCase === 'aa') return word;
    if (this.pendingCase === 'AA') return word.upper;
    if (word.capitalised !== null) this.pendingCase = 'aa';
    return word.capitalised ?? word;
  }
}
