import type { BuildContext } from '../build/context.js';
import { sectionFilter } from '../dictionary/compile/selection.js';
import { expandDictionary, PATTERN_MARK, type Form } from '../dictionary/expand.js';
import { loadDictionarySource } from '../dictionary/load.js';
import type { Entry } from '../dictionary/model.js';
import { generates, taskOf } from '../dictionary/stage-flags.js';
import { planStep, type ModePlan } from '../project/mode-plan.js';
import type { CompiledDictionaryResource, Resource } from '../project/resource.js';
import { looksLikeXml } from '../source/decode.js';

export interface ModeDictionaries {
  analyser?: Resource;
  bilingual?: Resource;
  generator?: Resource;
}

/** What a compiled dictionary reads and writes for one form of an entry. */
export interface Mapping {
  readonly from: string;
  readonly to: string;
  readonly entry: Entry;
}

export async function dictionariesOf({ steps, project }: ModePlan): Promise<ModeDictionaries> {
  const found: ModeDictionaries = {};
  for (const step of steps) {
    const { program, flags, inputs } = await planStep(step, project.folder);
    const dictionary = inputs.findLast(({ kind }) => kind !== 'file');
    if (program === 'apertium-transfer' || program === 'morphtrans') found.bilingual ??= dictionary;
    if (program !== 'lt-proc') continue;
    if (generates(flags)) found.generator ??= dictionary;
    else if (taskOf(flags) === 'bilingual') found.bilingual ??= dictionary;
    else if (taskOf(flags) === 'analysis') found.analyser ??= dictionary;
  }
  return found;
}

/** The XML sources whose forms a dictionary has, or has some of if it is trimmed. */
export function xmlSourcesOf(
  resource: Resource | undefined,
  context: BuildContext,
): CompiledDictionaryResource[] {
  switch (resource?.kind) {
    case 'lt-comp':
      return looksLikeXml(context.readBytes(resource.source.path)) ? [resource] : [];
    case 'lt-trim':
      return xmlSourcesOf(resource.analyser, context);
    case 'lt-append':
      return [resource.first, resource.second].flatMap((part) => xmlSourcesOf(part, context));
    default:
      return [];
  }
}

function isMapped({ direction, left }: Form, resource: CompiledDictionaryResource): boolean {
  return (direction === 'both' || direction === resource.direction) && !left.includes(PATTERN_MARK);
}

/** Every form of a dictionary in its direction, but for those of regular expressions. */
export function* mappingsOf(
  resource: Resource | undefined,
  context: BuildContext,
): Generator<Mapping> {
  for (const part of xmlSourcesOf(resource, context)) {
    const { source, direction, variants } = part;
    const dictionary = loadDictionarySource(source.path, context);
    const isCompiled = sectionFilter(dictionary, { ...part, filter: source.variants });
    const sections = dictionary.sections.map((section) => ({
      ...section,
      entries: section.entries.filter(isCompiled),
    }));
    const filtered = source.variants && { v: source.variants, alt: source.variants };
    const options = { variants: { ...variants, ...filtered } };
    for (const form of expandDictionary({ ...dictionary, sections }, options)) {
      if (!isMapped(form, part)) continue;
      const { left, right, entry } = form;
      yield direction === 'lr'
        ? { from: left, to: right, entry }
        : { from: right, to: left, entry };
    }
  }
}
