import type { Artefact } from '../artefact.js';
import type { Call } from '../call.js';
import { toThreeLetters, toTwoLetters } from '../language-codes.js';
import { Refusal } from '../../shared/refusal.js';
import { optional } from './arguments.js';
import { pathsFrom } from './paths.js';
import { envelope } from './replies.js';

const EXPECTED = 'analysers, generators, spellers, disambiguators, or pairs';

/** With `src`: each language that a chain of pairs leads to from that one. */
function listPairs({ parameters, catalogue }: Call): object {
  const names = [...catalogue.pairs.keys()];
  const source = toThreeLetters(optional(parameters, 'src') ?? '');
  const pairs = source
    ? [...pathsFrom(source, names).keys()].map((target) => [source, target])
    : names.map((name) => name.split('-'));
  const listed =
    parameters.text('include_deprecated_codes') === undefined
      ? pairs
      : pairs.flatMap((pair) => [pair, pair.map(toTwoLetters)]);
  return envelope(
    listed.map(([sourceLanguage, targetLanguage]) => ({ sourceLanguage, targetLanguage })),
  );
}

function modeNames(modes: ReadonlyMap<string, Artefact>): object {
  return Object.fromEntries([...modes].map(([languages, { mode }]) => [languages, mode]));
}

export function list(call: Call): object {
  const { parameters, catalogue } = call;
  switch (optional(parameters, 'q') ?? 'pairs') {
    case 'pairs':
      return listPairs(call);
    case 'analysers':
    case 'analyzers':
      return modeNames(catalogue.analysers);
    case 'generators':
      return modeNames(catalogue.generators);
    case 'taggers':
    case 'disambiguators':
      return modeNames(catalogue.taggers);
    case 'spellers':
      // No route here would use them.
      return {};
    default:
      throw new Refusal(400, `Expecting q argument to be one of ${EXPECTED}`);
  }
}

/** For each pair that has generation preferences, their descriptions by language. */
export function listPreferences({ catalogue }: Call): object {
  const entries = [...catalogue.pairs].map(([name, { listing }]) => [name, listing.preferences]);
  return Object.fromEntries(entries);
}
