const TAG_OR_ESCAPE = /\\.|<((?:\\.|[^\\>])*)>/gs;

export function foldCase(text: string): string {
  return text.toUpperCase().toLowerCase();
}

/** A source form, as the rules' items see it. */
export class Form {
  /** All that is not a tag, so a multiword's queue too. */
  readonly foldedLemma: string;
  private readonly tags: string[] = [];

  constructor(text: string) {
    const lemma = text.replace(TAG_OR_ESCAPE, (match, tag?: string) => {
      if (tag === undefined) return match;
      this.tags.push(tag);
      return '';
    });
    this.foldedLemma = foldCase(lemma);
  }

  has(tag: string): boolean {
    return this.tags.includes(tag);
  }
}
