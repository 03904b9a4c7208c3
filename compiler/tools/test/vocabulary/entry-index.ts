import type { BuildContext } from '../../../core/context.js';
import { loadDictionarySource } from '../../../formalisms/shared/lexicon/load.js';
import type { Entry } from '../../../formalisms/shared/lexicon/model.js';
import type { Resource } from '../../../core/resource.js';
import { lexemeOf, spellLexeme, type Lexeme } from '../../shared/lexeme.js';
import { mappingsOf, xmlSourcesOf, type Mapping } from '../../shared/mode-dictionaries.js';

function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [item]);
  else list.push(item);
}

/** Leads from a source word to the entries that translate and generate it. */
export class EntryIndex {
  private readonly translations = new Map<string, Mapping[]>();
  private readonly generating = new Map<string, Entry[]>();

  constructor(
    bilingual: Resource | undefined,
    generator: Resource | undefined,
    context: BuildContext,
  ) {
    for (const mapping of mappingsOf(bilingual, context)) {
      const lexeme = lexemeOf(mapping.from);
      if (lexeme !== undefined) append(this.translations, spellLexeme(lexeme), mapping);
    }
    for (const { source } of xmlSourcesOf(generator, context)) {
      const { sections } = loadDictionarySource(source.path, context);
      for (const entry of sections.flatMap(({ entries }) => entries)) {
        const { lm: lemma, r: restriction } = entry.attributes;
        if (lemma !== undefined && restriction !== 'LR') append(this.generating, lemma, entry);
      }
    }
  }

  /** Its bilingual entries, and then the generator's that have their targets as `lm`. */
  entriesAfter(lexeme: Lexeme): Entry[] {
    const mappings = this.translations.get(spellLexeme(lexeme)) ?? [];
    const generating = mappings.flatMap(({ to }) => {
      const target = lexemeOf(to);
      return (target && this.generating.get(target.head + target.queue.slice(1))) ?? [];
    });
    return [...new Set([...mappings.map(({ entry }) => entry), ...generating])];
  }
}
