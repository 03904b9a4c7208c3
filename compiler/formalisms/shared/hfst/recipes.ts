/** The usual steps from a lexicon and its rules to a dictionary, for where no makefile gives them. */
import { type SourceFolder, spellings } from '../../../core/convention.js';
import { type MadeFile, madeFile } from '../../../core/made-file.js';
import {
  type CompiledDictionaryResource,
  dictionaryResource,
  fileResource,
  type Resource,
} from '../../../core/resource.js';
import { UsageError } from '../../../core/source/diagnostic.js';
import { MAKER, type Step } from './step.js';

export type Use = 'analyser' | 'generator';

const RULE_ENDINGS = ['twoc', 'twol', 'spellrelax'];

function after(step: Step, ...inputs: Resource[]): MadeFile {
  return madeFile({ maker: MAKER, inputs, options: step });
}

function endingOf(resource: Resource): string {
  return resource.kind === 'file' ? resource.path.slice(resource.path.lastIndexOf('.') + 1) : '';
}

/** From analyses to surface forms. Each file of `rules` is applied in turn, as its ending says. */
export function transducerOf(
  lexicon: Resource,
  rules: readonly Resource[],
  without?: string,
): MadeFile {
  const name = endingOf(lexicon) === 'lexd' ? 'lexd' : 'lexc';
  return rules.reduce<MadeFile>(withRules, after({ name, without }, lexicon));
}

function withRules(words: MadeFile, rules: Resource): MadeFile {
  if (['spellrelax', 'regex'].includes(endingOf(rules))) {
    const relaxed = after({ name: 'regex', byLine: false, unites: true }, rules);
    return after({ name: 'compose', passesFlags: true }, words, relaxed);
  }
  const apply = (to: MadeFile): MadeFile =>
    after(
      { name: 'compose-intersect', isInverted: false },
      to,
      after({ name: 'twol', options: {} }, rules),
    );
  if (endingOf(rules) !== 'twoc') return apply(words);
  return after({ name: 'invert' }, apply(after({ name: 'invert' }, words)));
}

/** As `hfst-proc` takes it. */
export function lookUpOf(lexicon: Resource, rules: readonly Resource[], use: Use): MadeFile {
  const analyses = use === 'analyser';
  const applied = rules.filter((file) => analyses || endingOf(file) !== 'spellrelax');
  const words = transducerOf(lexicon, applied, analyses ? 'Dir/RL' : 'Dir/LR');
  return after(
    { name: 'optimise', keepsWeights: true },
    analyses ? after({ name: 'invert' }, words) : words,
  );
}

/** As `lt-proc` takes it, which knows nothing of flag diacritics. */
export function asLtDictionary(lookUp: MadeFile): CompiledDictionaryResource {
  const source = after({ name: 'pack' }, after({ name: 'eliminate-flags' }, lookUp));
  return { ...dictionaryResource(source.path, 'lr'), source };
}

/** What a language's folder gives, if it is written in lexc or lexd. */
export function lookUpIn(folder: SourceFolder, code: string, use: Use): MadeFile | undefined {
  const lexicon = folder.find(spellings(code), ['lexd', 'lexc']);
  const rules = RULE_ENDINGS.flatMap((ending) => folder.find(spellings(code), [ending]) ?? []);
  return lexicon === undefined
    ? undefined
    : lookUpOf(fileResource(lexicon), rules.map(fileResource), use);
}

/** Parts the files of a command into what its lexicon and rules give, if it has any, and the rest. */
export function lookUpAmong(
  files: readonly Resource[],
  use: Use,
): [MadeFile | undefined, Resource[]] {
  const lexicon = files.find((file) => ['lexc', 'lexd'].includes(endingOf(file)));
  const rules = files.filter((file) => [...RULE_ENDINGS, 'regex'].includes(endingOf(file)));
  if (lexicon === undefined && rules.length > 0)
    throw new UsageError('--rules needs a .lexc or .lexd file');
  const rest = files.filter((file) => file !== lexicon && !rules.includes(file));
  return [lexicon && lookUpOf(lexicon, rules, use), rest];
}
