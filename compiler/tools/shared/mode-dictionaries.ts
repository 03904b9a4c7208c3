import type { BuildContext } from '../../core/context.js';
import {
  sectionFilter,
  type Selection,
} from '../../formalisms/shared/lexicon/compile/selection.js';
import {
  expandDictionary,
  PATTERN_MARK,
  type Form,
} from '../../formalisms/shared/lexicon/expand.js';
import { loadDictionarySource } from '../../formalisms/shared/lexicon/load.js';
import type { Dictionary, Entry } from '../../formalisms/shared/lexicon/model.js';
import type { ModeDictionaries } from '../../core/program.js';
import { planStep, type ModePlan } from '../../project/mode-plan.js';
import type { CompiledDictionaryResource, Resource } from '../../core/resource.js';
import { isMadePath } from '../../core/made-file.js';
import { looksLikeXml } from '../../core/source/decode.js';

/** What a compiled dictionary reads and writes for one form of an entry. */
export interface Mapping {
  readonly from: string;
  readonly to: string;
  readonly entry: Entry;
}

export function dictionariesOf({ steps, project }: ModePlan): ModeDictionaries {
  const found: ModeDictionaries = {};
  for (const step of steps) {
    const { description, flags, inputs } = planStep(step, project);
    const use = description.dictionaryUse?.(flags);
    if (use !== undefined) found[use] ??= inputs.findLast(({ kind }) => kind !== 'file');
  }
  return found;
}

/** The compiled sources whose forms a dictionary has, or has some of if it is trimmed. */
export function compilationsIn(resource: Resource | undefined): CompiledDictionaryResource[] {
  switch (resource?.kind) {
    case 'lt-comp':
      return [resource];
    case 'lt-trim':
      return compilationsIn(resource.analyser);
    case 'lt-append':
      return [resource.first, resource.second].flatMap(compilationsIn);
    default:
      return [];
  }
}

export function xmlSourcesOf(
  resource: Resource | undefined,
  context: BuildContext,
): CompiledDictionaryResource[] {
  // A made file is there only for a workspace that has compiled its mode.
  return compilationsIn(resource)
    .filter(({ source: { path } }) => !isMadePath(path) || context.exists(path))
    .filter(({ source }) => looksLikeXml(context.readBytes(source.path)));
}

function isMapped({ direction, left }: Form, resource: CompiledDictionaryResource): boolean {
  return (direction === 'both' || direction === resource.direction) && !left.includes(PATTERN_MARK);
}

export function selectionOf(part: CompiledDictionaryResource): Selection {
  const { direction, variants, allTranslations, source } = part;
  return { direction, variants, allTranslations, filter: source.variants };
}

/** Every form of a dictionary as `part` compiles it, but for those of regular expressions. */
export function* mappingsIn(
  dictionary: Dictionary,
  part: CompiledDictionaryResource,
): Generator<Mapping> {
  const { source, direction, variants } = part;
  const isCompiled = sectionFilter(dictionary, selectionOf(part));
  const sections = dictionary.sections.map((section) => ({
    ...section,
    entries: section.entries.filter(isCompiled),
  }));
  const filtered = source.variants && { v: source.variants, alt: source.variants };
  const options = { variants: { ...variants, ...filtered } };
  for (const form of expandDictionary({ ...dictionary, sections }, options)) {
    if (!isMapped(form, part)) continue;
    const { left, right, entry } = form;
    yield direction === 'lr' ? { from: left, to: right, entry } : { from: right, to: left, entry };
  }
}

export function* mappingsOf(
  resource: Resource | undefined,
  context: BuildContext,
): Generator<Mapping> {
  for (const part of xmlSourcesOf(resource, context)) {
    yield* mappingsIn(loadDictionarySource(part.source.path, context), part);
  }
}
