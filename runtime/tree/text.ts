/** `<n><sg>` as a rule writes it: `n.sg`. Any other text stays as it is. */
export function untag(text: string): string {
  if (!text.startsWith('<') || !text.endsWith('>')) return text;
  const inner = text.slice(1, -1);
  return inner.includes('><') ? inner.replaceAll('><', '.') : inner;
}

/** A list that conditions look values up in. */
export class ValueList {
  private readonly members: ReadonlySet<string>;
  private lowered: ValueList | undefined = undefined;

  constructor(private readonly values: readonly string[]) {
    this.members = new Set(values);
  }

  get caseless(): ValueList {
    return (this.lowered ??= new ValueList(this.values.map((value) => value.toLowerCase())));
  }

  has(text: string): boolean {
    return this.members.has(text);
  }

  hasPrefixOf(text: string): boolean {
    return this.values.some((value) => text.startsWith(value));
  }

  hasSuffixOf(text: string): boolean {
    return this.values.some((value) => text.endsWith(value));
  }
}
