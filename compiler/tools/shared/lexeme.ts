/** A word apart from its inflection, which transfer rules may change at will. */
export interface Lexeme {
  readonly head: string;
  /** Its first tag, such as `<vblex>`. */
  readonly category: string;
  /** The invariable rest of a multiword, such as `# de menos`. */
  readonly queue: string;
}

/** A queue stands before the tags in a bilingual dictionary, and after them in the others. */
const LEXICAL_FORM = /^((?:\\.|[^\\<#])+)(#(?:\\.|[^\\<])*)?(<[^>]+>)(?:\\.|[^\\#])*(#[^<+]*)?/s;

/** Undefined for a form with no lemma or no tag. Of joined words, it is the first. */
export function lexemeOf(form: string): Lexeme | undefined {
  const [, head, queueBefore, category, queueAfter] = LEXICAL_FORM.exec(form) ?? [];
  return head === undefined
    ? undefined
    : { head, category, queue: queueBefore ?? queueAfter ?? '' };
}

export function spellLexeme({ head, queue, category }: Lexeme): string {
  return head + queue + category;
}
