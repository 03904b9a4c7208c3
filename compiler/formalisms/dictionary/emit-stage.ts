/** The module of an `lt-proc` stage: a runtime class, and the options that the flags fix. */
import type { CompoundTags } from '../../../runtime/dictionary/compounds.js';
import type { Restorations } from '../../../runtime/dictionary/matching.js';
import { Code, writeStageModule } from '../../core/codegen/stage-module.js';
import type { Flags } from '../../core/flags.js';
import { resultOptionsOf, stylesOf, taskOf, type Task } from './stage-flags.js';

/** What the analyser needs besides its flags. */
export interface AnalysisSettings {
  readonly ignored?: readonly number[];
  readonly restorations?: Restorations;
  readonly compoundTags?: CompoundTags;
}

const CLASSES: Readonly<Record<Task, readonly [name: string, module: string]>> = {
  analysis: ['Analyser', 'analyser'],
  bilingual: ['Bilingual', 'bilingual'],
  generation: ['Generator', 'generator'],
  'post-generation': ['PostGenerator', 'post-generator'],
  transliteration: ['PostGenerator', 'post-generator'],
};

/** Numbers, booleans and our own words: no text from a dictionary reaches the code. */
function plainOptions(flags: Flags, { ignored, compoundTags }: AnalysisSettings): object {
  const results = resultOptionsOf(flags);
  const dictionaryCase = flags.has('dictionary-case') || undefined;
  switch (taskOf(flags)) {
    case 'analysis': {
      const hiddenTags = compoundTags && [compoundTags.leftOnly, compoundTags.right];
      return { ...results, dictionaryCase, ignored, hiddenTags };
    }
    case 'bilingual':
      return { ...results, ...stylesOf(flags), surfaceForms: flags.has('surf-bilingual') };
    case 'generation':
      return { ...results, ...stylesOf(flags), dictionaryCase };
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

export function emitStage(flags: Flags, settings: AnalysisSettings): string {
  const [stage, module] = CLASSES[taskOf(flags)];
  const [matching, matchingArguments = ''] = matchingOf(flags, settings);
  const compoundTags = settings.compoundTags && JSON.stringify(settings.compoundTags);
  const options = {
    ...plainOptions(flags, settings),
    matching: new Code(matching + matchingArguments),
    compounds:
      compoundTags &&
      new Code(`(lexicon, matching) => new Compounds(lexicon, ${compoundTags}, matching, OPTIONS)`),
  };
  return writeStageModule({
    imports: {
      [`dictionary/${module}`]: [stage, `type ${stage}Options`],
      'dictionary/matching': [matching],
      ...(compoundTags && { 'dictionary/compounds': ['Compounds'] }),
    },
    constants: { [`OPTIONS: ${stage}Options`]: options },
    className: stage,
    arguments: [new Code('OPTIONS')],
  });
}
