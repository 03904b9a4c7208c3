import { CompileError, type Diagnostic } from '../../core/source/diagnostic.js';
import { unexpectedElement, wrongRoot } from '../../core/source/diagnostics.js';
import { childElements, type XmlElement } from '../../core/source/xml.js';
import { duplicateMacro, missingOperand } from './diagnostics.js';
import type {
  Attribute,
  Category,
  CategoryItem,
  Definition,
  Level,
  List,
  Macro,
  Rule,
  TransferRules,
} from './model.js';
import { ElementReader } from './read/element-reader.js';
import { attributeValues, categoryItem } from './read/patterns.js';
import { readStatements } from './read/statements.js';

const ROOTS: readonly string[] = ['transfer', 'interchunk', 'postchunk'];

const SECTIONS: Readonly<Record<string, string>> = {
  'section-def-cats': 'def-cat',
  'section-def-attrs': 'def-attr',
  'section-def-vars': 'def-var',
  'section-def-lists': 'def-list',
  'section-def-macros': 'def-macro',
  'section-rules': 'rule',
};

/** The program decides the level: like the reference, it takes any of the three roots. */
export function readRules(
  root: XmlElement,
  level: Level,
  report: (diagnostic: Diagnostic) => void,
): TransferRules {
  if (!ROOTS.includes(root.name)) throw new CompileError(wrongRoot(root, root.name, level));
  const reader = new ElementReader(level, report);
  const members = sectionMembers(root, reader);
  const read = <Value>(
    name: string,
    readOne: (element: XmlElement, reader: ElementReader) => Value,
  ): Value[] => members.filter((each) => each.name === name).map((each) => readOne(each, reader));
  return {
    file: root.source.name,
    level,
    makesChunks: root.attributes.default === 'chunk',
    categories: byName(read('def-cat', readCategory), withMoreItems),
    attributes: byName(read('def-attr', readAttribute)),
    variables: byName(
      read('def-var', (each) => ({ ...reader.named(each), initial: each.attributes.v ?? '' })),
    ),
    lists: byName(read('def-list', readList), withMoreItems),
    macros: byName(read('def-macro', readMacro), (first, second) => {
      report(duplicateMacro(second.at, second.name, variantsOfMacro(second.name, members)));
      return first;
    }),
    rules: read('rule', readRule),
  };
}

/** The variants that tell the macros of one name apart. None, if two have no mark or share one. */
function variantsOfMacro(name: string, members: readonly XmlElement[]): string[] {
  const marks = members
    .filter((each) => each.name === 'def-macro' && each.attributes.n === name)
    .flatMap(({ attributes: { v: variant, alt } }) => (variant ?? alt ?? '').split(/\s+/));
  return marks.includes('') || new Set(marks).size < marks.length ? [] : marks;
}

function sectionMembers(root: XmlElement, reader: ElementReader): XmlElement[] {
  return childElements(root).flatMap((section) => {
    if (Object.hasOwn(SECTIONS, section.name)) return only(SECTIONS[section.name], section, reader);
    reader.report(unexpectedElement(section, section.name, root.name));
    return [];
  });
}

function only(name: string, parent: XmlElement, reader: ElementReader): XmlElement[] {
  return childElements(parent).filter((child) => {
    if (child.name !== name) reader.report(unexpectedElement(child, child.name, parent.name));
    return child.name === name;
  });
}

function byName<Value extends Definition>(
  definitions: readonly Value[],
  merge = (_first: Value, second: Value): Value => second,
): Map<string, Value> {
  const named = new Map<string, Value>();
  for (const definition of definitions) {
    const first = named.get(definition.name);
    named.set(definition.name, first === undefined ? definition : merge(first, definition));
  }
  return named;
}

function withMoreItems<Value extends Category | List>(first: Value, second: Value): Value {
  return { ...first, items: [...first.items, ...second.items] };
}

/** Without tags, the reference reads `name` and ignores `lemma`, at every level. */
function readItem({ attributes: { lemma = '', name = '', tags = '' } }: XmlElement): CategoryItem {
  return categoryItem(tags === '' ? name : lemma, tags);
}

function readCategory(element: XmlElement, reader: ElementReader): Category {
  return { ...reader.named(element), items: only('cat-item', element, reader).map(readItem) };
}

function readAttribute(element: XmlElement, reader: ElementReader): Attribute {
  const items = only('attr-item', element, reader).map(({ attributes }) => attributes.tags ?? '');
  return { ...reader.named(element), values: attributeValues(items) };
}

function readList(element: XmlElement, reader: ElementReader): List {
  const items = only('list-item', element, reader).map(({ attributes }) => attributes.v ?? '');
  return { ...reader.named(element), items };
}

function readMacro(element: XmlElement, reader: ElementReader): Macro {
  const parameterCount = Math.max(0, parseInt(element.attributes.npar ?? '', 10) || 0);
  return { ...reader.named(element), parameterCount, body: readStatements(element, reader) };
}

function readRule(element: XmlElement, reader: ElementReader): Rule {
  const [patternElement] = childElements(element, 'pattern');
  const [action] = childElements(element, 'action');
  const items = patternElement === undefined ? [] : only('pattern-item', patternElement, reader);
  if (patternElement === undefined || action === undefined) {
    reader.report(missingOperand(element, 'rule', 'a <pattern> and an <action>'));
  } else if (items.length === 0) {
    reader.report(missingOperand(patternElement, 'pattern', 'a <pattern-item>'));
  }
  const pattern = items.map((item) => reader.named(item));
  const { comment, c: remark, id } = element.attributes;
  return {
    at: element,
    description: comment || remark || id || pattern.map(({ name }) => name).join(' '),
    pattern,
    body: action === undefined ? [] : readStatements(action, reader),
  };
}
