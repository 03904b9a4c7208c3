import type { AutomatonTable } from '../../../../runtime/format/automaton.js';
import { StateLimitError } from '../../../automata/determinise.js';
import { buildAutomaton, MOST_STATES } from '../../shared/regex/automaton.js';
import { parsePattern, PatternError } from '../../shared/regex/parse-pattern.js';
import { CompileError } from '../../../core/source/diagnostic.js';
import type { Location } from '../../../core/source/source-file.js';
import { badExpression } from './diagnostics.js';

/** Passes over escapes, classes and quotations, to find the `/` and spaces that stand alone. */
const BARE_CHARACTER = /\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|"(?:\\.|[^"\\])*"|([/ ])/g;

/** Compiles flex's notation, in which `/` and a space stand for themselves. */
export function compileExpression(source: string, place: Location): AutomatonTable {
  const quoted = source.replace(BARE_CHARACTER, (token, bare) => (bare ? `"${bare}"` : token));
  try {
    const pattern = parsePattern(quoted, true);
    if (pattern.context === undefined) return buildAutomaton([{ ...pattern, atLineStart: false }]);
    throw new PatternError('a lexical form has no line end; write "\\$" for a dollar sign');
  } catch (cause) {
    if (cause instanceof PatternError) throw new CompileError(badExpression(place, cause.message));
    if (!(cause instanceof StateLimitError)) throw cause;
    throw new CompileError(badExpression(place, `it needs more than ${MOST_STATES} states`));
  }
}

/** The source of an expression that matches any of the texts. */
export function anyOf(texts: readonly string[]): string {
  return texts.map((text) => `"${text.replace(/["\\]/g, '\\$&')}"`).join('|');
}
