import { installedFile } from './installed.js';
import type { PairFolder } from './pair-folder.js';
import {
  dictionaryResource,
  fileResource,
  type CompiledDictionaryResource,
  type Resource,
} from './resource.js';

/** A `.dix` beside a `.metadix` is made from it. */
const DICTIONARY = ['metadix', 'dix'];
const GRAMMAR = ['rlx', 'cg3'];

/** A name such as `es-pt_BR.autogen.bin`. A language's own file has it as source and target. */
interface FileName {
  readonly stem: string;
  readonly source: string;
  readonly target: string;
  readonly ending: string;
}

export interface Surroundings {
  readonly pair: PairFolder;
  language(code: string): PairFolder;
  /** Another file of the mode. */
  resolve(name: string): Resource;
}

type Convention = (name: FileName, around: Surroundings) => Resource | undefined;

/** `pt_BR` and `oc@aran` are varieties of `pt` and `oc`. */
function plain(codes: string): string {
  return codes.replace(/[_@][^-.]*/g, '');
}

function spellings(stem: string): string[] {
  return [stem, plain(stem)];
}

function asFile(path: string | undefined): Resource | undefined {
  return path === undefined ? undefined : fileResource(path);
}

function asDictionary(path: string | undefined, direction: 'lr' | 'rl'): Resource | undefined {
  return path === undefined ? undefined : dictionaryResource(path, direction);
}

/** A metadix that has `prefixes_CLASS` paradigms means them to be put before its words. */
function monolingual(path: string, direction: 'lr' | 'rl'): CompiledDictionaryResource {
  return { ...dictionaryResource(path, direction), prefixes: path.endsWith('.metadix') };
}

function keepsOwnDictionary(code: string, { pair }: Surroundings): boolean {
  return pair.find(spellings(code), DICTIONARY) !== undefined;
}

/** What `find` makes of a language's data: in the pair, in its own checkout, or installed. */
function ofLanguage(
  code: string,
  ending: string,
  around: Surroundings,
  find: (folder: PairFolder) => Resource | undefined,
): Resource | undefined {
  const homes = [around.language(plain(code)), around.pair];
  if (keepsOwnDictionary(code, around)) homes.reverse();
  const installed = (): Resource | undefined =>
    asFile(installedFile(`apertium-${plain(code)}`, `${code}.${ending}`));
  return find(homes[0]) ?? find(homes[1]) ?? installed();
}

const analyser: Convention = ({ stem, source, target, ending }, around) => {
  const whole = ofLanguage(source, ending, around, (folder) => {
    const path = folder.find(spellings(source), DICTIONARY);
    const acx = folder.find(spellings(source), ['acx']);
    if (path === undefined) return undefined;
    return { ...monolingual(path, 'lr'), ...(acx && { acx: fileResource(acx) }) };
  });
  // A dictionary that pairs share has words that this one cannot translate.
  if (whole === undefined || source === target || keepsOwnDictionary(source, around)) return whole;
  return { kind: 'lt-trim', analyser: whole, bilingual: around.resolve(`${stem}.autobil.bin`) };
};

const generator: Convention = ({ target, ending }, around) =>
  ofLanguage(target, ending, around, (folder) => {
    const path = folder.find(spellings(target), DICTIONARY);
    return path === undefined ? undefined : monolingual(path, 'rl');
  });

const postGenerator: Convention = ({ target, ending }, around) =>
  ofLanguage(target, ending, around, (folder) =>
    asDictionary(folder.find(spellings(`post-${target}`), DICTIONARY), 'lr'),
  );

const bilingual: Convention = ({ stem, source, target }, { pair }) =>
  asDictionary(pair.find(spellings(stem), DICTIONARY), 'lr') ??
  asDictionary(pair.find(spellings(`${target}-${source}`), DICTIONARY), 'rl');

const tagger: Convention = ({ stem, source, ending }, around) =>
  asFile(around.pair.find(spellings(stem), [ending])) ??
  ofLanguage(source, ending, around, (folder) => {
    const [model, definition, corpus] = [ending, 'tsx', 'tagged'].map((each) =>
      folder.find(spellings(source), [each]),
    );
    if (model !== undefined || definition === undefined || corpus === undefined) {
      return asFile(model);
    }
    return {
      kind: 'train-tagger',
      definition: fileResource(definition),
      corpus: fileResource(corpus),
      analyser: around.resolve(`${stem}.automorf.bin`),
    };
  });

const grammar: Convention = ({ stem, source, ending }, around) =>
  asFile(around.pair.find(spellings(stem), GRAMMAR)) ??
  ofLanguage(source, ending, around, (folder) => asFile(folder.find(spellings(source), GRAMMAR)));

const selection: Convention = ({ stem }, { pair }) =>
  asFile(pair.find(spellings(stem), ['metalrx', 'lrx']));

const separable: Convention = ({ stem, source }, { pair }) =>
  asDictionary(pair.find([...spellings(stem), plain(source)], ['lsx']), 'lr');

const reverseSeparable: Convention = ({ source, target }, { pair }) =>
  asDictionary(pair.find([...spellings(`${target}-${source}`), plain(target)], ['lsx']), 'rl');

/** `es-pt.t1x` is `apertium-es-pt.es-pt.t1x`, and `x.rtx.bin` is compiled from `x.rtx`. */
const sameName: Convention = ({ stem, ending }, { pair }) => {
  const source = ending.replace(/\.bin$/, '');
  return asFile(pair.find(spellings(stem), source === 't1x' ? [source, 'trf'] : [source]));
};

const CONVENTIONS: ReadonlyMap<string, Convention> = new Map([
  ['automorf.bin', analyser],
  ['autogen.bin', generator],
  ['autopgen.bin', postGenerator],
  ['autobil.bin', bilingual],
  ['prob', tagger],
  ['rlx.bin', grammar],
  ['autolex.bin', selection],
  ['autosep.bin', separable],
  ['autoseq.bin', separable],
  ['revautosep.bin', reverseSeparable],
  ['revautoseq.bin', reverseSeparable],
]);

/** How a file of a mode is made, going by the way that Apertium's pairs name their files. */
export function resolveByConvention(file: string, around: Surroundings): Resource | undefined {
  const match = /^(?:apertium-[^.]+\.)?(([^./-]+)(?:-([^./]+))?)\.([^/]+)$/.exec(file);
  if (match === null) return undefined;
  const [, stem, source, target = source, ending] = match;
  return (CONVENTIONS.get(ending) ?? sameName)({ stem, source, target, ending }, around);
}
