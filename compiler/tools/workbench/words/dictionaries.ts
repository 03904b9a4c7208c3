import type { Part } from '../../../../runtime/workbench/protocol.js';
import { compilationsIn, dictionariesOf, selectionOf } from '../../shared/mode-dictionaries.js';
import type { Workspace } from '../../../build/workspace.js';
import { isSelected } from '../../../formalisms/shared/lexicon/compile/selection.js';
import { loadDictionarySource } from '../../../formalisms/shared/lexicon/load.js';
import {
  type Dictionary,
  type Direction,
  type Entry,
} from '../../../formalisms/shared/lexicon/model.js';
import type { ModePlan } from '../../../project/mode-plan.js';
import { looksLikeXml } from '../../../core/source/decode.js';
import {
  authorFilesOf,
  type CompiledDictionaryResource,
  type Resource,
} from '../../../core/resource.js';
import { Refusal } from '../../shared/refusal.js';
import { Headwords } from '../../shared/words/headwords.js';

/** A dictionary as the disk has it now. */
export interface OpenDictionary {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly digest: string;
  readonly resource: CompiledDictionaryResource;
  readonly model: Dictionary;
  readonly headwords: Headwords;
}

export type Dictionaries = Readonly<Record<Part, OpenDictionary>>;

export function byPart<Value>(make: (part: Part) => Value): Record<Part, Value> {
  return { source: make('source'), bilingual: make('bilingual'), target: make('target') };
}

function open(part: Part, compiled: Resource | undefined, workspace: Workspace): OpenDictionary {
  const context = workspace.createContext();
  const resource = compilationsIn(compiled).find((each) =>
    looksLikeXml(context.readBytes(authorFilesOf(each)[0])),
  );
  if (resource === undefined) {
    throw new Refusal(
      422,
      `No word can be added: this mode's ${part} dictionary has no XML source.`,
    );
  }
  // Where the build makes the dictionary from another file, words go into that one.
  const [path] = authorFilesOf(resource);
  const model = loadDictionarySource(path, context);
  context.stopOnErrors();
  const headwords = context.memo(`headwords ${path}`, () => {
    return new Headwords(loadDictionarySource(path, context));
  });
  const digest = workspace.files.digestOf(path);
  return { path, bytes: context.readBytes(path), digest, resource, model, headwords };
}

export async function openDictionaries(
  plan: ModePlan,
  workspace: Workspace,
): Promise<Dictionaries> {
  const { analyser: source, bilingual, generator: target } = dictionariesOf(plan);
  workspace.refresh();
  return byPart((part) => open(part, { source, bilingual, target }[part], workspace));
}

/** Whether the mode's variants take an entry; by default, in the direction that the mode reads. */
export function isInUse(
  entry: Entry,
  { resource }: OpenDictionary,
  direction: Direction = resource.direction,
): boolean {
  return isSelected(entry, { ...selectionOf(resource), direction });
}
