import { spellings, type Convention, type SourceFolder } from '../../core/convention.js';
import {
  dictionaryResource,
  fileResource,
  type CompiledDictionaryResource,
} from '../../core/resource.js';
import { asLtDictionary, lookUpIn, type Use } from '../shared/hfst/recipes.js';
import {
  asDictionary,
  DICTIONARY_ENDINGS,
  keepsOwnDictionary,
  ofLanguage,
} from '../shared/lexicon/naming.js';

/** A metadix that has `prefixes_CLASS` paradigms means them to be put before its words. */
function monolingual(path: string, direction: 'lr' | 'rl'): CompiledDictionaryResource {
  const prefixes = path.endsWith('.metadix') ? 'doubling r, lax' : undefined;
  return { ...dictionaryResource(path, direction), prefixes };
}

function fromMorphology(
  folder: SourceFolder,
  code: string,
  use: Use,
): CompiledDictionaryResource | undefined {
  const lookUp = lookUpIn(folder, code, use);
  return lookUp && asLtDictionary(lookUp);
}

const analyser: Convention = ({ stem, source, target, ending }, around) => {
  const whole = ofLanguage(source, ending, around, (folder) => {
    const path = folder.find(spellings(source), DICTIONARY_ENDINGS);
    const acx = folder.find(spellings(source), ['acx']);
    if (path === undefined) return fromMorphology(folder, source, 'analyser');
    return { ...monolingual(path, 'lr'), ...(acx && { acx: fileResource(acx) }) };
  });
  // A dictionary that pairs share has words that this one cannot translate.
  if (whole === undefined || source === target || keepsOwnDictionary(source, around)) return whole;
  return { kind: 'lt-trim', analyser: whole, bilingual: around.resolve(`${stem}.autobil.bin`) };
};

const generator: Convention = ({ target, ending }, around) =>
  ofLanguage(target, ending, around, (folder) => {
    const path = folder.find(spellings(target), DICTIONARY_ENDINGS);
    return path === undefined
      ? fromMorphology(folder, target, 'generator')
      : monolingual(path, 'rl');
  });

const postGenerator: Convention = ({ target, ending }, around) =>
  ofLanguage(target, ending, around, (folder) =>
    asDictionary(folder.find(spellings(`post-${target}`), DICTIONARY_ENDINGS), 'lr'),
  );

const bilingual: Convention = ({ stem, source, target }, { pair }) =>
  asDictionary(pair.find(spellings(stem), DICTIONARY_ENDINGS), 'lr') ??
  asDictionary(pair.find(spellings(`${target}-${source}`), DICTIONARY_ENDINGS), 'rl');

export const CONVENTIONS: Readonly<Record<string, Convention>> = {
  'automorf.bin': analyser,
  'autogen.bin': generator,
  'autopgen.bin': postGenerator,
  'autobil.bin': bilingual,
};
