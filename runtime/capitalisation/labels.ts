// The labels of the rule automaton, for its writer and its reader. It reads a word as
// `SURFACE CASE/LEMMA CASE/lemma<tags>/form`, and then takes one arc for what the rule chooses.

/** What a rule can choose for a word. Of the cases with equal votes, the last here wins. */
export const CHOICES = ['AA', 'Aa', 'aa', 'dix', 'skip'] as const;

export type Choice = (typeof CHOICES)[number];

export const enum Label {
  AnyCharacter = 1,
  AnyUpper,
  /** Any character that is not a capital, digits and spaces included. */
  AnyLower,
  AnyTag,
  /** The start of a document. */
  Begin,
  /** Plus an index into `CHOICES`. */
  FirstChoice,
  /** Plus a UTF-16 code unit. */
  FirstCharacter = 0x10,
  /** Plus an index into the module's tags. */
  FirstTag = 0x10010,
  /** Plus the index of the rule that ends here. */
  FirstRule = 0x1000000,
}

export const SEPARATOR: number = Label.FirstCharacter + 0x2f;
