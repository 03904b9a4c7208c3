import { bondIn, ESCAPE, SUPERBLANK, withoutBond } from '../stream/blanks.js';
import type { StageContext } from '../stream/stage.js';
import { withAllUpper, withFirstUpper } from './chunk-case.js';
import { ChunkStage } from './chunk-stage.js';
import type { Member } from './chunk.js';
import { Form } from './form.js';
import type { Lemma } from './lemma.js';
import type { Rule, RuleSet } from './rule-stage.js';
import type { Spelling } from './spelling.js';
import type { Tail } from './tail.js';
import { Word } from './word.js';

const LAST_CHARACTER = new RegExp(`(${ESCAPE}|${SUPERBLANK})|.$`, 'gs');

/** The reference stops one character short of a chunk's end, unless it is inside something. */
function withoutLastCharacter(blank: string): string {
  return blank.replace(LAST_CHARACTER, '$1');
}

function suffixOf({ suffix }: Member, chunkTail: Tail): Spelling {
  return suffix.hasLinks ? chunkTail.link(suffix) : suffix;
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

  protected override load(rule: Rule, start: number): Word[] {
    const { blanks } = this;
    const entry = this.waiting.entries[start];
    const body = this.waiting.bodies[start];
    let count = 0;
    const words = new Array<Word>(rule.reach + 1);
    words[0] = new Word(entry, body);
    this.pendingCase = entry.tl.lemma.case;
    for (let member = body?.first; member !== undefined; member = member.next) {
      const { blank } = member;
      const bond = blank.length > 1 ? bondIn(blank) : '';
      blanks[count++] = bond === '' ? blank : withoutBond(blank, bond);
      if (count <= rule.reach) words[count] = this.wordOf(member, bond, entry.tl.tail);
    }
    // The reference moves a blank before the first word behind the blank after the chunk.
    if (count > 0) this.displacedBlank = blanks[0];
    this.out.begin(blanks, 0, count);
    while (count < rule.reach) words[++count] = this.missing;
    return words;
  }

  protected passUnmatched(index: number): void {
    const { out } = this;
    const head = this.waiting.entries[index].tl;
    const body = this.waiting.bodies[index];
    if (body === undefined) return;
    this.pendingCase = this.options.keepsCase ? 'aa' : head.lemma.case;
    for (let member = body.first; member !== undefined; member = member.next) {
      const suffix = suffixOf(member, head.tail);
      const lemma = suffix.isPlain ? this.casedLemma(member) : undefined;
      if (lemma === undefined) this.passAsText(member, head.tail);
      else out.putWord(member.blank, lemma, suffix);
    }
    if (body.trailing !== '') out.text(withoutLastCharacter(body.trailing));
  }

  private wordOf(member: Member, bond: string, chunkTail: Tail): Word {
    const word = new Word(this.missing.entry, undefined);
    const suffix = suffixOf(member, chunkTail);
    const tail = (suffix.tail ??= this.forms.tail(suffix.text));
    const lemma = suffix.isPlain && tail.isProper ? this.casedLemma(member) : undefined;
    if (lemma !== undefined) {
      word.tl = new Form(lemma, tail);
      word.bond = bond;
      return word;
    }
    // A rule may have written a word-bound blank inside the unit, as in `^[[t:b:1]]cat<n>$`.
    const text = this.withChunkCase(member.text);
    const start = text.includes(']]') ? text.lastIndexOf(']]') + 2 : 0;
    word.tl = this.forms.of(chunkTail.fillLinks(text.slice(start)));
    word.bond = bond + text.slice(0, start);
    return word;
  }

  private passAsText(member: Member, chunkTail: Tail): void {
    this.out.pendingBlank += member.blank;
    this.out.text(`^${chunkTail.fillLinks(this.withChunkCase(member.text))}$`);
  }

  /** A lemma with its chunk's case. Undefined if only the word's whole text can tell. */
  private casedLemma({ lemma, suffix }: Member): Lemma | undefined {
    if (!lemma.isPlain || !suffix.isPlain || this.pendingCase === 'AA') return undefined;
    if (this.pendingCase === 'aa') return lemma;
    const { capitalised } = lemma;
    if (capitalised !== undefined) this.pendingCase = 'aa';
    return capitalised;
  }

  private withChunkCase(text: string): string {
    if (this.pendingCase === 'aa') return text;
    if (this.pendingCase === 'AA') return withAllUpper(text);
    const capitalised = withFirstUpper(text);
    if (capitalised !== undefined) this.pendingCase = 'aa';
    return capitalised ?? text;
  }
}
