import { Reading } from '../../../../runtime/tagger/cohort.js';
import { fieldsOf } from '../../../../runtime/stream/fields.js';
import type { BuildContext } from '../../../core/context.js';
import { CompileError } from '../../../core/source/diagnostic.js';
import { emptyCorpus, moreSkippedTokens, skippedToken, unclosedToken } from '../diagnostics.js';
import type { TextAnalyser } from './analysis.js';

const MOST_REPORTS = 20;
const ESCAPE_OR_TOKEN = /\\.|\^((?:[^\\^$\n]|\\.){0,5000})(\$?)/g;

/** A token of a tagged corpus. Equal tokens are one object. */
export interface TaggedToken {
  /** Its surface form and its right reading, or several where the corpus left the choice open. */
  readonly text: string;
  /** The unit that a tagger gets for its surface form. */
  readonly analysed: string;
  /** Why the analyser does not yield it, if it does not. */
  readonly fault: string | undefined;
}

/** Corpora differ from analysers in the case of lemmas, and in where a multiword's queue stands. */
export function comparable(reading: string): string {
  return new Reading(reading).text.toLowerCase();
}

export function readingsOf(unitText: string): string[] {
  return fieldsOf(unitText).slice(1);
}

function findFault(text: string, analysed: string | undefined): string | undefined {
  const wanted = readingsOf(text).map(comparable);
  if (wanted.length === 0) return 'it has no reading';
  if (analysed === undefined) return 'the analyser does not take it as one word';
  const given = readingsOf(analysed);
  if (given[0].startsWith('*')) return 'the analyser does not know it';
  const isYielded = given.some((reading) => wanted.includes(comparable(reading)));
  return isYielded ? undefined : `the analyser gives ${given.join('/')}`;
}

function analyseToken(text: string, analyser: TextAnalyser): TaggedToken {
  const [surface] = fieldsOf(text);
  const analysed = analyser.unitOf(surface);
  return { text, analysed: analysed ?? `${surface}/*${surface}`, fault: findFault(text, analysed) };
}

/** Reads the `^surface/reading$` tokens of a file, and reports those that the analyser does not yield. */
export function readTaggedCorpus(
  path: string,
  analyser: TextAnalyser,
  context: BuildContext,
): TaggedToken[] {
  const source = context.readSource(path);
  const distinct = new Map<string, TaggedToken>();
  const tokens: TaggedToken[] = [];
  let reports = 0;
  for (const { 1: spelling, 2: closer, index } of source.text.matchAll(ESCAPE_OR_TOKEN)) {
    if (closer === '' && reports++ < MOST_REPORTS) context.report(unclosedToken(source.at(index)));
    if (!closer) continue;
    let token = distinct.get(spelling);
    if (token === undefined) {
      distinct.set(spelling, (token = analyseToken(spelling.normalize(), analyser)));
      if (token.fault && reports++ < MOST_REPORTS)
        context.report(skippedToken(source.at(index), spelling, token.fault));
      context.progress('analysing the corpus', index / source.text.length);
    }
    tokens.push(token);
  }
  const skipped = tokens.filter(({ fault }) => fault).length;
  if (skipped === tokens.length) throw new CompileError(emptyCorpus(path));
  if (reports > MOST_REPORTS) context.report(moreSkippedTokens(path, skipped, tokens.length));
  return tokens;
}
