import type { StageContext, TextStage } from '../stream/stage.js';

/** What a checker says of one error tag, and how it mends it. */
export interface ErrorRule {
  /** `{0}` stands for the tagged word, `{-1}` for the one before it, and so on. */
  readonly message: string;
  /** The first and last word to report, counted from the tagged one. */
  readonly span?: readonly [first: number, last: number];
  /** Texts for the span, with places as in the message. */
  readonly replacements?: readonly string[];
  /** Makes the words of the marked phrase agree, in place of `span` and `replacements`. */
  readonly agree?: boolean;
  /** Has the post-generator spell so many words from the tagged one on. No change, no finding. */
  readonly respell?: number;
}

export interface Catalogue {
  /** The mode's dictionary is too small for real use. */
  readonly sample?: boolean;
  /** The message for an unknown word. */
  readonly spelling: string;
  /** The message for an error tag that `rules` lacks. */
  readonly otherwise: string;
  /** Each lists the values of one feature, and last the tag of a word that fits them all. */
  readonly features: readonly (readonly string[])[];
  /** By error tag, without its `&`. */
  readonly rules: Readonly<Record<string, ErrorRule>>;
}

/** Ends a checker's grammars. The stages after it generate mends. As a filter it changes nothing. */
export class CatalogueStage implements TextStage {
  readonly reads = 'text';

  constructor(
    private readonly context: StageContext,
    readonly catalogue: Catalogue,
  ) {}

  process(text: string): void {
    this.context.out.text(text);
  }

  finish(): void {}
}
