import { caseOf, type CasePattern } from '../text/case.js';
import type { Text } from './attributes.js';
import type { Lemma } from './lemma.js';
import type { Spelling } from './spelling.js';
import { joinRun } from './tag-run.js';
import { replaceFirst, type Tail } from './tail.js';

const CONTENT = /\{.+/s;
const CHUNK_NAME = /\{[^/]+\//;

/** One side of a word, or a chunk's head. An assignment makes a new one, and builds no text. */
export class Form {
  /** By attribute. */
  readonly values: readonly Text[];

  constructor(
    readonly lemma: Lemma,
    readonly tail: Tail,
  ) {
    this.values = tail.values;
  }

  get text(): Text {
    return this.lemma.text + this.tail.text;
  }

  get queue(): Text {
    return this.lemma.queue || this.tail.queue;
  }

  get content(): Text {
    return CONTENT.exec(this.text)?.[0] ?? '';
  }

  get chunkName(): Text {
    return CHUNK_NAME.exec(this.text)?.[0] ?? '';
  }

  /** What a tag run of the rule file spells for this word. */
  run(run: number): Spelling {
    const { lemma } = this;
    return (lemma.head === lemma && this.tail.runs[run]) || this.spellRun(run);
  }

  /** As with every assignment, a part that the word lacks stays absent. */
  with(attribute: number, value: string): Form {
    const current = this.values[attribute];
    if (current === value || current === '') return this;
    const tail = this.tail.with(attribute, value);
    if (tail.isProper) return new Form(this.lemma, tail);
    return tail.forms.of(this.lemma.text + tail.text);
  }

  withLemma(value: string): Form {
    const current = this.lemma.text;
    if (current === value || current === '') return this;
    const { lemma, tail } = this.tail.forms.of(value);
    return tail.text === '' ? new Form(lemma, this.tail) : this.replacing(current, value);
  }

  withLemmaHead(value: string): Form {
    const { lemma } = this;
    return lemma.head === lemma ? this.withLemma(value) : this.replacing(lemma.head.text, value);
  }

  withWhole(value: string): Form {
    if (this.lemma.text === '' && this.tail.text === '') return this;
    const { forms } = this.tail;
    const parts = forms.speller.partsOf(value);
    if (parts === undefined || !parts.lemma.isPlain) return forms.of(value);
    const tail = forms.tail(parts.suffix.text);
    return tail.isProper ? new Form(parts.lemma, tail) : forms.of(value);
  }

  /** `<modify-case>` of the lemma. */
  withCaseOf(source: string): Form {
    const lemma = source === '' ? this.lemma : this.lemma.inCase(caseOf(source));
    return lemma === this.lemma ? this : new Form(lemma, this.tail);
  }

  /** `part` is a clip of this form. */
  replacing(part: string, value: string): Form {
    if (part === value || part === '') return this;
    return this.tail.forms.of(replaceFirst(this.text, part, value));
  }

  /** Without the tags that the bilingual dictionary copied, for `queue="no"`. */
  shortened(queueLength: number): Form {
    return queueLength === 0 ? this : this.tail.forms.of(this.text.slice(0, -queueLength));
  }

  /** `shortened`, edited, with this form's queue put back. */
  restoring(shortened: Form, queueLength: number): Form {
    if (queueLength === 0) return shortened;
    return this.tail.forms.of(shortened.text + this.text.slice(-queueLength));
  }

  /** `part` is a clip of this form. */
  caseOf(part: string): Text {
    return this.lemma.case === '' ? '' : caseOf(part);
  }

  /** Gives `value` the case of this lemma: `<get-case-from>`. */
  lendCase(value: string): Text {
    const { case: pattern, text } = this.lemma;
    if (pattern === '') return '';
    if (text === '' && !(value.includes('<') && value.includes('>'))) return value;
    return this.tail.forms.cases.aroundTags(pattern as CasePattern, value);
  }

  /** `lendCase` for the clip `lem`. */
  lendCaseToLemma(lemma: Lemma): Lemma {
    const lender = this.lemma;
    if (lender.text === '') return lender.case === '' ? lender : lemma;
    return lemma.inCase(lender.case as CasePattern);
  }

  /** `lendCase` for the clip `whole`. */
  lendCaseToForm(form: Form): Form {
    const { lemma, tail } = form;
    if (this.lemma.text === '' || !tail.endsInTag) return tail.forms.of(this.lendCase(form.text));
    const recased = this.lendCaseToLemma(lemma);
    return recased === lemma ? form : new Form(recased, tail);
  }

  private spellRun(run: number): Spelling {
    const { lemma, tail } = this;
    const spelling = tail.forms.speller.spell(joinRun(tail.forms.runs[run], this));
    // A multiword's lemma may bring a queue of its own.
    if (lemma.head === lemma) tail.runs[run] = spelling;
    return spelling;
  }
}
