/** The module of an `lt-proc` stage: a runtime class, and the options that the flags fix. */
import type { CompoundTags } from '../../../runtime/dictionary/part-tally.js';
import type { Restorations } from '../../../runtime/dictionary/matching.js';
import { Code, writeStageModule } from '../../core/codegen/stage-module.js';
import type { Flags } from '../../core/flags.js';
import { follows, type ApertiumVersion } from '../../core/versions.js';
import { countOf, resultOptionsOf, stylesOf, taskOf, type Task } from './stage-flags.js';

/** What the analyser needs besides its flags. */
export interface AnalysisSettings {
  readonly ignored?: readonly number[];
  readonly restorations?: Restorations;
  readonly compoundTags?: CompoundTags;
}

type Settings = AnalysisSettings & { readonly apertium: ApertiumVersion };

const CLASSES: Readonly<Record<Task, readonly [name: string, module: string]>> = {
  analysis: ['Analyser', 'analyser'],
  annotation: ['Annotator', 'annotator'],
  bilingual: ['Bilingual', 'bilingual'],
  generation: ['Generator', 'generator'],
  'post-generation': ['PostGenerator', 'post-generator'],
  transliteration: ['PostGenerator', 'post-generator'],
};

function surfaceFormsOf(flags: Flags): 'kept' | 'dropped' | undefined {
  if (flags.has('surf-bilingual-keep')) return 'kept';
  return flags.has('surf-bilingual') ? 'dropped' : undefined;
}

function translatorOf(flags: Flags, settings: Settings): readonly [name: string, module: string] {
  // 3.8 has no `-O`.
  const isNewer = follows(settings, 'bilingual-fields') || flags.has('surf-bilingual-keep');
  return isNewer
    ? ['FieldTranslator', 'field-translator']
    : ['OlderTranslator', 'older-translator'];
}

/** Numbers, booleans and our own words: no text from a dictionary reaches the code. */
function plainOptions(flags: Flags, settings: Settings): object {
  const { ignored, compoundTags } = settings;
  const results = resultOptionsOf(flags);
  const dictionaryCase = flags.has('dictionary-case') || undefined;
  switch (taskOf(flags)) {
    case 'analysis': {
      const hiddenTags = compoundTags && [compoundTags.leftOnly, compoundTags.right];
      const mostJoins = countOf(flags, 'compound-max-elements');
      const triesSmallLetters = follows(settings, 'small-letter-fallback');
      return {
        ...results,
        dictionaryCase,
        ignored,
        hiddenTags,
        triesSmallLetters,
        ...(compoundTags && { mostJoins }),
      };
    }
    case 'annotation':
      return {};
    case 'bilingual':
      return {
        ...results,
        ...stylesOf(flags),
        surfaceForms: surfaceFormsOf(flags),
        generates: flags.has('generation') || flags.has('$1'),
      };
    case 'generation':
      return {
        ...results,
        ...stylesOf(flags),
        dictionaryCase,
        readsFields: follows(settings, 'generator-fields'),
      };
    case 'post-generation':
      return { dropsMarks: true };
    case 'transliteration':
      return { dropsMarks: false };
  }
}

/** The function from `matching.ts`, and its arguments if it takes any. */
function matchingOf(flags: Flags, { restorations }: AnalysisSettings): [string, string?] {
  const caseSensitive = flags.has('case-sensitive');
  if (restorations)
    return ['matchRestoring', `(${JSON.stringify(restorations)}, ${caseSensitive})`];
  if (caseSensitive) return ['matchExactly'];
  const task = taskOf(flags);
  if (task === 'post-generation' || task === 'transliteration') return ['matchKeepingCapitals'];
  return [task === 'generation' && flags.has('careful-case') ? 'matchCarefully' : 'matchFolding'];
}

export function emitStage(flags: Flags, settings: Settings): string {
  const [stage, module] = CLASSES[taskOf(flags)];
  const [matching, matchingArguments = ''] = matchingOf(flags, settings);
  const compoundTags = settings.compoundTags && JSON.stringify(settings.compoundTags);
  const translator = taskOf(flags) === 'bilingual' ? translatorOf(flags, settings) : undefined;
  const options = {
    ...plainOptions(flags, settings),
    matching: new Code(matching + matchingArguments),
    translator: translator && new Code(translator[0]),
    compounds:
      compoundTags &&
      new Code(`(lexicon, matching) => new Compounds(lexicon, ${compoundTags}, matching, OPTIONS)`),
  };
  return writeStageModule({
    imports: {
      [`dictionary/${module}`]: [stage, `type ${stage}Options`],
      'dictionary/matching': [matching],
      ...(translator && { [`dictionary/${translator[1]}`]: [translator[0]] }),
      ...(compoundTags && { 'dictionary/compounds': ['Compounds'] }),
    },
    constants: { [`OPTIONS: ${stage}Options`]: options },
    className: stage,
    arguments: [new Code('OPTIONS')],
  });
}
