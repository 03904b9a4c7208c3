import type { CompoundTags } from '../../../runtime/dictionary/part-tally.js';
import { SPACE } from '../../../runtime/stream/escapes.js';
import { Lexicon } from '../../../runtime/dictionary/lexicon.js';
import { matchExactly } from '../../../runtime/dictionary/matching.js';
import { EMPTY_PATH, Paths } from '../../../runtime/dictionary/paths.js';
import { isTranslationError } from '../../../runtime/errors.js';
import { Tables } from '../../../runtime/tables.js';
import type { BuildContext } from '../../core/context.js';
import type { Flags } from '../../core/flags.js';
import type { StageCompiler, StageRequest } from '../../core/program.js';
import { everyVariant, filesOf, type FileResource, type Resource } from '../../core/resource.js';
import { UsageError } from '../../core/source/diagnostic.js';
import { readIgnored, readRestorations } from '../shared/lexicon/character-lists.js';
import type { CompiledDictionary } from '../shared/lexicon/compiled.js';
import { emitStage, type AnalysisSettings } from './emit-stage.js';
import { emitTables, endingOfSection } from '../shared/lexicon/emit-tables.js';
import { loadDictionary } from '../shared/lexicon/load.js';
import * as diagnostics from './stage-diagnostics.js';
import { LT_PROC_FLAGS, directionOf, generates, taskOf } from './stage-flags.js';

const SOFT_HYPHEN = 0xad;
const LEFT_ONLY_TAGS = [':co:only-L', ':compound:only-L', '@co:only-L', '@compound:only-L'];
const RIGHT_TAGS = [':co:R', ':compound:R', '@co:R', '@compound:R'];

interface StageFiles {
  readonly dictionary: Resource;
  readonly byFlag: ReadonlyMap<string, FileResource>;
}

/** The files of flags come in the order of those flags, before or after the dictionary. */
function sortFiles({ flags, inputs }: StageRequest): StageFiles {
  const names = [...flags.given.keys()].filter(
    (name) => LT_PROC_FLAGS[name]?.value === 'file' && name !== 'rules',
  );
  if (inputs.length !== names.length + 1) {
    throw new UsageError('lt-proc takes one dictionary, and filters standard input');
  }
  const files = inputs.map((input) => filesOf(input)[0]);
  const place = files.findLastIndex(({ path }) => !/\.[air]cx$/.test(path));
  const dictionary = inputs.at(place) as Resource;
  files.splice(place, 1);
  return { dictionary, byFlag: new Map(names.map((name, index) => [name, files[index]])) };
}

function dictionaryOf(files: StageFiles, flags: Flags, context: BuildContext): CompiledDictionary {
  const { dictionary: source } = files;
  const options = {
    direction: directionOf(flags, context),
    allTranslations: flags.has('all-translations'),
  };
  if (source.kind !== 'file') return loadDictionary(source, context, options);
  const variants = everyVariant(flags.value('variant')?.split(',') ?? []);
  const acx = files.byFlag.get('acx');
  const recipe = { kind: 'lt-comp', source, direction: options.direction, variants, acx } as const;
  return loadDictionary(recipe, context, options);
}

/** The reference refuses these dictionaries when it starts. */
function checkStart(lexicon: Lexicon, file: string, context: BuildContext): void {
  try {
    const paths = new Paths(lexicon);
    if (Array.from({ length: paths.initialCount }).some((_, path) => paths.isFinal(path))) {
      context.report(diagnostics.matchesNothing(file));
    }
    matchExactly(paths, EMPTY_PATH, paths.initialCount, SPACE);
    if (paths.count > paths.initialCount) context.report(diagnostics.startsWithSpace(file));
  } catch (cause) {
    if (!isTranslationError(cause)) throw cause;
    context.report(diagnostics.matchesNothing(file));
  }
}

function findCompoundTags(lexicon: Lexicon, file: string, context: BuildContext): CompoundTags {
  const find = (usual: string, others: readonly string[]): number => {
    const symbol = [...others, usual].map((name) => lexicon.tagSymbol(`<${name}>`)).find(Boolean);
    if (symbol === undefined) context.report(diagnostics.noCompoundTag(file, `<${usual}>`));
    return symbol ?? 0;
  };
  return {
    leftOnly: find('compound-only-L', LEFT_ONLY_TAGS),
    right: find('compound-R', RIGHT_TAGS),
  };
}

function characterSettings(
  files: StageFiles,
  flags: Flags,
  context: BuildContext,
): AnalysisSettings {
  const icx = files.byFlag.get('ignored-chars');
  const rcx = files.byFlag.get('restore-chars');
  const restorations = rcx && readRestorations(rcx, context);
  // As in the reference, a list adds to the default even under -I.
  if (icx) return { restorations, ignored: [SOFT_HYPHEN, ...readIgnored(icx, context)] };
  return { restorations, ignored: rcx || flags.has('no-default-ignore') ? [] : [SOFT_HYPHEN] };
}

function roleOf(flags: Flags): string {
  if (generates(flags)) return 'generator';
  if (flags.has('inter-generation')) return 'inter-generator';
  if (flags.has('transliteration')) return 'transliterator';
  if (flags.has('post-generation')) return 'post-generator';
  return taskOf(flags) === 'bilingual' ? 'bilingual' : 'analyser';
}

export const compileLookUp: StageCompiler = (request, context) => {
  const { flags } = request;
  const { apertium } = context;
  const files = sortFiles(request);
  const file = filesOf(files.dictionary)[0].path;
  const dictionary = dictionaryOf(files, flags, context);
  context.stopOnErrors();
  const tables = emitTables(dictionary);
  const lexicon = new Lexicon(new Tables(tables));
  checkStart(lexicon, file, context);
  if (taskOf(flags) !== 'analysis')
    return { role: roleOf(flags), code: emitStage(flags, { apertium }), tables };

  for (const section of dictionary.sections) {
    if (!endingOfSection(section)) context.report(diagnostics.unusableSection(file, section.name));
  }
  const settings = {
    apertium,
    ...characterSettings(files, flags, context),
    ...(flags.has('decompose-nouns') && {
      compoundTags: findCompoundTags(lexicon, file, context),
    }),
  };
  return { role: roleOf(flags), code: emitStage(flags, settings), tables };
};
