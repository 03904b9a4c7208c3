/** A written word of an annotated sentence, and where it lies in that sentence's text. */
export interface Written<Part> {
  readonly start: number;
  readonly end: number;
  /** Several for a contraction, or a verb with clitics. */
  readonly parts: readonly Part[];
}

export interface GoldSentence<Part> {
  readonly text: string;
  readonly words: readonly Written<Part>[];
}

export const HALVES = ['first', 'second'] as const;
export type Half = (typeof HALVES)[number];

export function halfOf<Item>(items: readonly Item[], half: Half | undefined): readonly Item[] {
  if (half === undefined) return items;
  const middle = Math.ceil(items.length / 2);
  return half === 'first' ? items.slice(0, middle) : items.slice(middle);
}
