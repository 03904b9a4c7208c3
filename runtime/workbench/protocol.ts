// What the workbench's server and its page say to each other.

export type Role = 'contributor' | 'maintainer';

export const LONGEST_TEXT = 5000;

/** A file is named from the pair's folder. Line 0 means that none is known. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

export interface Finding extends Place {
  readonly severity: 'error' | 'warning';
  readonly code: string;
  readonly message: string;
  readonly excerpt?: string;
}

export interface Change {
  readonly kind: 'same' | 'removed' | 'added';
  readonly text: string;
}

export interface ChangedSentence extends Place {
  readonly mode: string;
  readonly input: string;
  readonly changes: readonly Change[];
}

/** The first items of a list that may be too long to show. */
export interface Sample<Item> {
  readonly total: number;
  readonly items: readonly Item[];
}

export interface Regression {
  readonly sentences: number;
  readonly changed: Sample<ChangedSentence>;
}

export interface State {
  /** Differs whenever the rest, or any translation, may. */
  readonly revision: string;
  readonly role: Role;
  readonly pair: string;
  readonly modes: readonly string[];
  /** The last edit does not build, so translations come from the one before. */
  readonly broken: boolean;
  readonly findings: Sample<Finding>;
  readonly regression: Regression;
  readonly queue: readonly QueuedWord[];
}

export interface Word {
  readonly surface: string;
  readonly known: boolean;
}

export interface FiredRule extends Place {
  readonly rule: string;
  /** Lines whose indentation may draw a tree. */
  readonly detail?: string;
  /** True for the rule that left the word out, or wrote a word of its own in its place. */
  readonly drops?: boolean;
}

/** An entry of a dictionary. The line of a paradigm is that of the form in question. */
export interface UsedEntry extends Place {
  /** What it gives. */
  readonly label: string;
  readonly lastLine: number;
  readonly paradigms: readonly (Place & { readonly name: string })[];
}

/** Which dictionary lacks what. */
export interface Gap {
  readonly mark: '*' | '@' | '#';
  readonly message: string;
  readonly nearest: readonly UsedEntry[];
}

/** What one stage made of a word. */
export interface Passage {
  readonly role: string;
  readonly command: string;
  readonly output: readonly string[];
  readonly removed: readonly string[];
  readonly rules: readonly FiredRule[];
  readonly entries: readonly UsedEntry[];
  readonly gaps: readonly Gap[];
}

export interface Translation {
  readonly text: string;
  readonly words: readonly Word[];
  /** Of the word that was asked about. */
  readonly way?: readonly Passage[];
}

export interface FailedWord extends Gap {
  /** The unknown word, or the commonest of a lemma's forms that fail. */
  readonly text: string;
  readonly lemma?: string;
  readonly category?: string;
  readonly count: number;
  /** Those that gave it, in the dictionary before the one that lacks it. */
  readonly entries: readonly UsedEntry[];
}

export interface RuleCount extends Place {
  readonly rule: string;
  readonly count: number;
}

type FailedWords = Sample<FailedWord> & { readonly occurrences: number };

/** What a corpus shows a mode to lack. The commonest words come first. */
export interface Coverage {
  readonly words: number;
  readonly unknown: FailedWords;
  readonly untranslated: FailedWords;
  readonly ungenerated: FailedWords;
  readonly rules: readonly RuleCount[];
}

/** Without the two bounds, it asks for the rule at the place. */
export interface ExcerptRequest extends Place {
  readonly firstLine?: number;
  readonly lastLine?: number;
}

export interface SourceExcerpt {
  /** Of the whole file. */
  readonly lineCount: number;
  readonly firstLine: number;
  readonly lines: readonly string[];
}

export const PARTS = ['source', 'bilingual', 'target'] as const;
export type Part = (typeof PARTS)[number];
export type Language = Exclude<Part, 'bilingual'>;

/** A text for each of the three dictionaries. */
export type ByPart = Readonly<Record<Part, string>>;

/** `forward` is the mode's own direction. */
export type Way = 'forward' | 'backward';
export type Direction = 'both' | Way;

/** What is left out is for the server to suggest. */
export interface LemmaDraft {
  readonly lemma: string;
  /** In a multiword, how many words come before the invariable rest. */
  readonly headWords?: number;
  readonly category?: string;
  readonly choice?: string;
  /** One more form, which the paradigm must have. With no lemma, the lemma is guessed from it. */
  readonly form?: string;
}

export interface WordDraft {
  readonly source: LemmaDraft;
  readonly target: LemmaDraft;
  readonly direction?: Direction;
  readonly comment: string;
  readonly author: string;
}

export interface InflectedForm {
  readonly surface: string;
  readonly tags: string;
}

/** A way to inflect a lemma: by a paradigm, not at all, or as the entry that it has already. */
export interface Choice {
  readonly id: string;
  readonly label: string;
  /** Those that all its forms share. */
  readonly tags: readonly string[];
  readonly reason: string;
  readonly forms: readonly InflectedForm[];
}

export interface LemmaProposal {
  readonly draft: Required<Omit<LemmaDraft, 'form'>> & LemmaDraft;
  readonly categories: readonly string[];
  readonly choices: readonly Choice[];
}

export interface TrialRow extends InflectedForm {
  readonly output: string;
  /** False where the output is empty or has a mark. */
  readonly isClean: boolean;
}

export interface TrialTable {
  readonly way: Way;
  /** Absent where no mode goes this way, and only the dictionaries were asked. */
  readonly mode?: string;
  readonly total: number;
  readonly failed: number;
  /** The first of them, with those that fail at the top. */
  readonly rows: readonly TrialRow[];
}

/** What the forms of a word would translate as, if its entries were written. */
export interface Trial {
  readonly tables: readonly TrialTable[];
  readonly warnings: readonly string[];
}

export interface Proposal extends Readonly<Record<Language, LemmaProposal>> {
  readonly direction: Direction;
  /** What the dictionaries have already. */
  readonly notes: readonly string[];
  readonly trial: Trial;
  readonly files: ByPart;
  readonly xml: ByPart;
  /** The dictionaries' digests. A write that quotes them is refused after any edit. */
  readonly basis: ByPart;
}

export interface Submission {
  readonly mode: string;
  readonly draft: WordDraft;
  readonly xml: ByPart;
}

export interface QueuedWord extends Submission {
  readonly id: string;
  /** In ISO 8601. */
  readonly submitted: string;
}

export interface Written {
  readonly places: readonly Place[];
  /** Those of the entries' trial. */
  readonly warnings: readonly string[];
}
