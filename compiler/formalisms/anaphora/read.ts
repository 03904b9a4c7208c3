import type { BuildContext } from '../../core/context.js';
import { CompileError } from '../../core/source/diagnostic.js';
import { missingAttribute, wrongRoot } from '../../core/source/diagnostics.js';
import { childElements, type XmlElement } from '../../core/source/xml.js';
import { badScore, ignoredElement, ignoredParameter, undefinedCategory } from './diagnostics.js';
import type { AnaphoraRules, Item, Markable, Named, PatternItem } from './model.js';

type Readers = Readonly<Record<string, (element: XmlElement) => unknown>>;

/** Reads an `.arx` file. */
export function readAnaphoraRules(root: XmlElement, context: BuildContext): AnaphoraRules {
  if (root.name !== 'ref') throw new CompileError(wrongRoot(root, root.name, 'ref'));
  const rules = new AnaphoraReader(context).read(root);
  for (const { patterns } of rules.markables.values()) {
    for (const { name, place } of patterns.flat()) {
      if (!rules.categories.has(name)) context.report(undefinedCategory(place, name));
    }
  }
  return rules;
}

/** Each space ends a tag, so two in a row ask for a tag that no word has. */
function tagsOf(list = ''): string[] {
  const tags = list.split(' ');
  return tags.at(-1) === '' ? tags.slice(0, -1) : tags;
}

function itemOf({ attributes }: XmlElement): Item {
  return {
    requiredTags: tagsOf(attributes['has-tags']).filter((tag) => tag !== '*'),
    excludedTags: tagsOf(attributes['exclude-tags']),
    lemma: attributes.lemma ?? '',
  };
}

/** Definitions of one name add up. */
function definitionOf<Content>(
  element: XmlElement,
  definitions: Map<string, Named & Content>,
  empty: Content,
): Named & Content {
  const name = element.attributes.n ?? '';
  const definition = definitions.get(name) ?? { name, place: element, ...empty };
  definitions.set(name, definition);
  return definition;
}

class AnaphoraReader {
  private readonly rules: AnaphoraRules = {
    delimiters: [],
    parameters: new Map(),
    categories: new Map(),
    markables: new Map(),
  };

  constructor(private readonly context: BuildContext) {}

  read(root: XmlElement): AnaphoraRules {
    this.readChildren(root, {
      'section-parameters': (section) =>
        this.readChildren(section, {
          'def-parameter': (element) => this.readParameter(element),
          delimiter: (element) => this.readItems(element, 'parameter-item', this.rules.delimiters),
        }),
      'section-def-cats': (section) =>
        this.readChildren(section, { 'def-cat': (element) => this.readCategory(element) }),
      'section-markables': (section) =>
        this.readChildren(section, { markable: (element) => this.readMarkable(element) }),
    });
    return this.rules;
  }

  private readChildren(parent: XmlElement, readers: Readers): void {
    for (const child of childElements(parent)) {
      if (Object.hasOwn(readers, child.name)) readers[child.name](child);
      else this.context.report(ignoredElement(child, child.name, parent.name));
    }
  }

  private readItems(parent: XmlElement, name: string, items: Item[]): void {
    this.readChildren(parent, { [name]: (element) => items.push(itemOf(element)) });
  }

  private readParameter(element: XmlElement): void {
    const empty = { anaphors: [] as Item[], antecedents: [] as Item[] };
    const { anaphors, antecedents } = definitionOf(element, this.rules.parameters, empty);
    this.readChildren(element, {
      anaphor: (list) => this.readItems(list, 'parameter-item', anaphors),
      antecedent: (list) => this.readItems(list, 'parameter-item', antecedents),
    });
  }

  private readCategory(element: XmlElement): void {
    const { items } = definitionOf(element, this.rules.categories, { items: [] as Item[] });
    this.readItems(element, 'cat-item', items);
  }

  private readMarkable(element: XmlElement): void {
    const empty: Omit<Markable, keyof Named> = { patterns: [], scores: new Map() };
    const { patterns, scores } = definitionOf(element, this.rules.markables, empty);
    this.readChildren(element, {
      pattern: (pattern) => patterns.push(this.readPattern(pattern)),
      score: (score) => scores.set(element.attributes.parameter, this.readScore(score)),
    });
  }

  private readPattern(pattern: XmlElement): PatternItem[] {
    const items: PatternItem[] = [];
    this.readChildren(pattern, {
      'pattern-item': (place) => {
        const { n: name, head } = place.attributes;
        if (name === undefined) this.context.report(missingAttribute(place, place.name, 'n'));
        else items.push({ name, place, isHead: head !== undefined });
      },
    });
    return items;
  }

  private readScore(element: XmlElement): number {
    const { n: text = '', parameter } = element.attributes;
    if (parameter !== undefined) this.context.report(ignoredParameter(element));
    const score = Number.parseInt(text, 10);
    if (!Number.isSafeInteger(score)) this.context.report(badScore(element, text));
    return score;
  }
}
