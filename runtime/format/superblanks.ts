import type { Scanner } from './lexer.js';

/** What a token is to a deformatter of Apertium's kind, which keeps all markup in superblanks. */
export type SuperblankAction =
  | { readonly kind: 'text' | 'escape' }
  | { readonly kind: 'format'; readonly endsSentence?: boolean; readonly endsHeading?: boolean }
  | { readonly kind: 'replace'; readonly targets: ReadonlyMap<string, string> };

/** A compiled spec without a `<markup>` section. */
export interface SuperblankSyntax {
  readonly scanner: Scanner<SuperblankAction>;
  /** Matches each character that takes a backslash in the stream. */
  readonly reserved: RegExp;
  /** A longer superblank does not travel through the stages. */
  readonly largeBlock: number;
  /** How the reformatter spells these characters. */
  readonly spellings: ReadonlyMap<string, string>;
}

/** Keeps large blocks while their numbers travel, where the reference uses temporary files. */
export class Shelf {
  private readonly blocks = new Map<number, string>();
  private count = 0;

  put(block: string): number {
    this.blocks.set(++this.count, block);
    return this.count;
  }

  take(number: number): string {
    const block = this.blocks.get(number) ?? '';
    this.blocks.delete(number);
    return block;
  }
}
