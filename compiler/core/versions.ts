import { UsageError } from './source/diagnostic.js';

export const APERTIUM_VERSIONS = ['3.8', '3.9'] as const;

/** The release of Apertium whose bytes a build gives, where the two differ. */
export type ApertiumVersion = (typeof APERTIUM_VERSIONS)[number];

export const NEWEST_APERTIUM: ApertiumVersion = '3.9';

/** The command or construct, what 3.8 does with it, and what 3.9 does. */
type Difference = readonly [where: string, older: string, newer: string];

/**
 * Each case in which the two give different bytes for the same data, named after what 3.9 does.
 * The compatibility page has the same rows.
 */
export const DIFFERENCES = {
  // Look-up
  'bilingual-fields': [
    '`lt-proc -b`',
    'Reads a unit as one form, and carries over only the tags after an entry, also with `-g`.',
    'Reads the first field less its mark, and carries over all after an entry; with `-g` or `-d`, nothing may be left over.',
  ],
  'generator-fields': [
    '`lt-proc -g`',
    'Reads a unit as one form, takes an escaped `*`, `%` or `@` for a mark, and leaves unknown tags out of a failure.',
    'Reads the first field, drops a leading `#`, and shows a failure with its backslashes and unknown tags.',
  ],
  'small-letter-fallback': [
    '`lt-proc -a`, `-e`',
    'A word that no entry matches is unknown.',
    'Tries it again in small letters, even under `-c`.',
  ],
  // Separable words and the tagger
  'separable-keeps-bonds': [
    '`lsx-proc`',
    'Each unit that a rule writes gets all the word-bound blanks.',
    'An unchanged unit keeps its own, and the other units share the rest.',
  ],
  // Constraint Grammar
  'cg-rule-effects': [
    '`cg-proc`, `vislcg3`',
    'Rules act, trace and print as in CG-3 1.3.9.',
    'They do so as in CG-3 1.5.1. The page on Constraint Grammar lists each case.',
  ],
  'cg-leading-mark': [
    'A test in a source grammar that starts with `x`',
    'Starts from the target, unless the rule has `REMEMBERX`.',
    'Starts from the mark that an earlier test has set.',
  ],
  'cg-merge-relations': [
    '`MERGECOHORTS` in a source grammar',
    'Leaves `ID:` and `R:` tags of the input as plain tags.',
    'Reads them as relations.',
  ],
  // Selection and anaphora
  matchChosenByActions: [
    '`lrx-proc`, when matches of one rule with `<repeat>` end at the same word',
    'counts the longest',
    'counts the one whose actions sort first',
  ],
  // Transfer
  slashInTransferTag: [
    '`apertium-transfer -b`, on a tag such as `<9/10>`',
    'cuts the word at the slash',
    'keeps the tag whole',
  ],
  numberedShift: [
    '`<reject-current-rule shifting="2"/>`',
    'takes the number for `no`',
    'goes on after that many words',
  ],
  // Tree transfer
  loneWordsReparsed: [
    '`rtx-proc`, on a word that the chosen parse leaves outside all phrases',
    'writes it as it is',
    'applies the one-word rules to it',
  ],
  // Formats and modes
} as const satisfies Record<string, Difference>;

/** Whether a build does what 3.9 does in the case `difference`. */
export function follows(
  { apertium }: { readonly apertium: ApertiumVersion },
  difference: keyof typeof DIFFERENCES,
): boolean {
  return difference in DIFFERENCES && apertium !== '3.8';
}

/** The version that a user named, if any. */
export function checkedVersion(given: unknown): ApertiumVersion | undefined {
  const version = APERTIUM_VERSIONS.find((known) => known === given);
  if (version !== undefined || given === undefined) return version;
  const known = APERTIUM_VERSIONS.map((each) => `"${each}"`).join(' or ');
  throw new UsageError(`the version of Apertium must be ${known}, not ${JSON.stringify(given)}`);
}

/** The version that is nearest to a release such as `3.8.3` or Debian's `3.9.12-1+b2`. */
export function versionOfRelease(release: string): ApertiumVersion | undefined {
  const match = /^(?:\d+:)?(\d+)\.(\d+)/.exec(release);
  if (match === null) return undefined;
  const [major, minor] = [Number(match[1]), Number(match[2])];
  return major > 3 || (major === 3 && minor >= 9) ? '3.9' : '3.8';
}
