const ALWAYS_REREAD = 4096;

/**
 * Text that has arrived and cannot be settled yet, since more may follow. A long stretch is read
 * again only once it has doubled, so that an endless word or superblank takes linear time.
 */
export class Backlog {
  private text = '';
  private wanted = 0;

  /** Says whether there is now enough to be worth reading. */
  add(text: string): boolean {
    this.text += text;
    return this.text.length >= this.wanted;
  }

  take(): string {
    const text = this.text;
    this.text = '';
    this.wanted = 0;
    return text;
  }

  /** `heldElsewhere` is the length of what the reader keeps itself, and will also go over again. */
  putBack(text: string, heldElsewhere = 0): void {
    const held = text.length + heldElsewhere;
    this.text = text;
    this.wanted = held > ALWAYS_REREAD ? text.length + held : 0;
  }
}
