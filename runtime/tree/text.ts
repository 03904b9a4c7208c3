/** `<n><sg>` as a rule writes it: `n.sg`. Any other text stays as it is. */
export function untag(text: string): string {
  if (!text.startsWith('<') || !text.endsWith('>')) return text;
  const inner = text.slice(1, -1);
  return inner.includes('><') ? inner.replaceAll('><', '.') : inner;
}

const QUEUE = /#[- _][^<]+/;

/** The invariable end of a multiword, such as `# de`, or nothing. */
export function queueIn(text: string): string {
  return text.includes('#') ? (QUEUE.exec(text)?.[0] ?? '') : '';
}

/** Of 24 bits, so that a sum of several is still a small integer to V8. */
export function hashOf(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) {
    hash = (61 * hash + text.charCodeAt(index)) & 0xffffff;
  }
  return hash;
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
