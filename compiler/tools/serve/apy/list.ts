import type { Artefact, Catalogue } from '../catalogue.js';
import { toTwoLetters } from '../language-codes.js';
import type { Parameters } from '../parameters.js';
import { Refusal } from '../../shared/refusal.js';
import { optional } from './arguments.js';
import { envelope } from './replies.js';

type LanguagePair = readonly string[];

const EXPECTED = 'analysers, generators, spellers, disambiguators, or pairs';

/** `source` with each language that a chain of pairs leads to. */
function chainsFrom(source: string, pairs: readonly LanguagePair[]): LanguagePair[] {
  const reached = new Set([source]);
  for (const language of reached) {
    for (const [from, to] of pairs) if (from === language) reached.add(to);
  }
  return [...reached].slice(1).map((target) => [source, target]);
}

function listPairs(parameters: Parameters, catalogue: Catalogue): object {
  const all = [...catalogue.pairs.keys()].map((name) => name.split('-'));
  const source = optional(parameters, 'src');
  const pairs = source ? chainsFrom(source, all) : all;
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

export function list(parameters: Parameters, catalogue: Catalogue): object {
  switch (optional(parameters, 'q') ?? 'pairs') {
    case 'pairs':
      return listPairs(parameters, catalogue);
    case 'analysers':
    case 'analyzers':
      return modeNames(catalogue.analysers);
    case 'generators':
      return modeNames(catalogue.generators);
    case 'taggers':
    case 'disambiguators':
    case 'spellers':
      // No route here would use them.
      return {};
    default:
      throw new Refusal(400, `Expecting q argument to be one of ${EXPECTED}`);
  }
}
