// Where pairs keep the dictionaries of their languages.

import { asFile, spellings, withoutVariety } from '../../../core/convention.js';
import type { SourceFolder, Surroundings } from '../../../core/convention.js';
import { dictionaryResource, type Resource } from '../../../core/resource.js';

/** A `.dix` beside a `.metadix` is made from it. */
export const DICTIONARY_ENDINGS = ['metadix', 'dix'];

export function asDictionary(
  path: string | undefined,
  direction: 'lr' | 'rl',
): Resource | undefined {
  return path === undefined ? undefined : dictionaryResource(path, direction);
}

export function keepsOwnDictionary(code: string, { pair }: Surroundings): boolean {
  return pair.find(spellings(code), DICTIONARY_ENDINGS) !== undefined;
}

/** What `find` makes of a language's data: in the pair, in its own checkout, or installed. */
export function ofLanguage(
  code: string,
  ending: string,
  around: Surroundings,
  find: (folder: SourceFolder) => Resource | undefined,
): Resource | undefined {
  const homes = [around.language(withoutVariety(code)), around.pair];
  if (keepsOwnDictionary(code, around)) homes.reverse();
  const installed = (): Resource | undefined =>
    asFile(around.installed(`apertium-${withoutVariety(code)}`, `${code}.${ending}`));
  return find(homes[0]) ?? find(homes[1]) ?? installed();
}
