/** A `<def-list>`. For a caseless test, the compiler makes one in lower case. */
export class WordList {
  private members: ReadonlySet<string> | undefined = undefined;

  constructor(private readonly items: readonly string[]) {}

  has(text: string): boolean {
    return (this.members ??= new Set(this.items)).has(text);
  }

  hasStartOf(text: string): boolean {
    return this.items.some((item) => text.startsWith(item));
  }

  hasEndOf(text: string): boolean {
    return this.items.some((item) => text.endsWith(item));
  }
}
