import { Refusal } from '../../shared/refusal.js';
import type { Call } from '../call.js';
import { toThreeLetters } from '../language-codes.js';
import { optional, required } from './arguments.js';
import { pathsFrom } from './paths.js';
import { envelope } from './replies.js';
import { pairsAlong, translateThrough } from './translate.js';

const MOST_LANGUAGES = 10;

/** Two languages ask for the shortest chain between them; more name each step. */
function chainOf({ parameters, catalogue }: Call): string[] {
  const languages = required(parameters, 'langpairs').split('|').map(toThreeLetters);
  if (new Set(languages).size < 2) {
    throw new Refusal(400, 'Need at least two languages, use e.g. eng|spa');
  }
  if (languages.length > MOST_LANGUAGES) {
    throw new Refusal(400, `A chain may have at most ${MOST_LANGUAGES} languages`);
  }
  if (languages.length > 2) return languages;
  const path = pathsFrom(languages[0], catalogue.pairs.keys()).get(languages[1]);
  if (path === undefined) throw new Refusal(400, `No path found for ${languages.join('-')}`);
  return path;
}

export async function translateChain(call: Call): Promise<object> {
  const translationChain = chainOf(call);
  const pairs = pairsAlong(translationChain, call);
  const text = optional(call.parameters, 'q');
  if (!text) return envelope({ translationChain });
  const translatedText = await translateThrough(pairs, text, call.parameters);
  return envelope({ translatedText, translationChain });
}
