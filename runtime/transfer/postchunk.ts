import { bondIn, ESCAPE, SUPERBLANK, withoutBond } from '../stream/blanks.js';
import type { StageContext } from '../stream/stage.js';
import { withAllUpper, withFirstUpper } from './chunk-case.js';
import { ChunkStage } from './chunk-stage.js';
import type { Member } from './chunk.js';
import { Form } from './form.js';
import type { Rule, RuleSet } from './rule-stage.js';
import type { Tail } from './tail.js';

const LAST_CHARACTER = new RegExp(`(${ESCAPE}|${SUPERBLANK})|.$`, 'gs');

/** The reference stops one character short of a chunk's end, unless it is inside something. */
function withoutLastCharacter(blank: string): string {
  return blank.replace(LAST_CHARACTER, '$1');
}

/** `apertium-postchunk`: opens each chunk, and applies the rule for its name to its words. */
export class Postchunk extends ChunkStage {
  /** The blank before each word of the chunk that a rule has matched. */
  private readonly blanks: string[] = [];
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

  protected override load(rule: Rule, start: number): void {
    const { words, blanks } = this;
    const entry = this.waiting.entries[start];
    const body = this.waiting.bodies[start];
    let count = 0;
    words[0].fill(entry, body);
    this.pendingCase = entry.tl.lemma.case;
    for (let member = body?.first; member !== undefined; member = member.next) {
      const { blank } = member;
      const bond = blank.length > 1 ? bondIn(blank) : '';
      blanks[count++] = bond === '' ? blank : withoutBond(blank, bond);
      if (count <= rule.reach) this.loadMember(count, member, bond, entry.tl.tail);
    }
    // The reference moves a blank before the first word behind the blank after the chunk.
    if (count > 0) this.displacedBlank = blanks[0];
    this.out.begin(blanks, 0, count);
    while (count < rule.reach) words[++count].fill(this.missing, undefined);
  }

  protected passUnmatched(index: number): void {
    const { out } = this;
    const head = this.waiting.entries[index].tl;
    const body = this.waiting.bodies[index];
    if (body === undefined) return;
    this.pendingCase = this.options.keepsCase ? 'aa' : head.lemma.case;
    for (let member = body.first; member !== undefined; member = member.next) {
      const form = this.plainFormOf(member, head.tail);
      if (form === undefined) this.passAsText(member, head.tail);
      else out.putWord(member.blank, form.lemma, form.tail.spelling);
    }
    if (body.trailing !== '') out.text(withoutLastCharacter(body.trailing));
  }

  private loadMember(position: number, member: Member, bond: string, chunkTail: Tail): void {
    const word = this.words[position];
    const form = this.plainFormOf(member, chunkTail);
    if (form !== undefined) {
      word.tl = form;
      word.bond = bond;
      return;
    }
    // A rule may have written a word-bound blank inside the unit, as in `^[[t:b:1]]cat<n>$`.
    const text = this.withChunkCase(member.text);
    const start = text.includes(']]') ? text.lastIndexOf(']]') + 2 : 0;
    word.tl = this.forms.of(chunkTail.fillLinks(text.slice(start)));
    word.bond = bond + text.slice(0, start);
  }

  private passAsText(member: Member, chunkTail: Tail): void {
    this.out.pendingBlank += member.blank;
    this.out.text(`^${chunkTail.fillLinks(this.withChunkCase(member.text))}$`);
  }

  /** A word with its chunk's tags and case. Undefined if only its text can tell. */
  private plainFormOf({ lemma, suffix }: Member, chunkTail: Tail): Form | undefined {
    const own = (suffix.tail ??= this.forms.tail(suffix.text));
    const tail = own.hasLinks ? own.linked(chunkTail) : own;
    if (!(lemma.isPlain && suffix.isPlain && tail.spelling.isPlain && tail.isProper)) {
      return undefined;
    }
    if (this.pendingCase === 'aa') return new Form(lemma, tail);
    const capitalised = this.pendingCase === 'Aa' ? lemma.capitalised : undefined;
    if (capitalised === undefined) return undefined;
    this.pendingCase = 'aa';
    return new Form(capitalised, tail);
  }

  private withChunkCase(text: string): string {
    if (this.pendingCase === 'aa') return text;
    if (this.pendingCase === 'AA') return withAllUpper(text);
    const capitalised = withFirstUpper(text);
    if (capitalised !== undefined) this.pendingCase = 'aa';
    return capitalised ?? text;
  }
}
