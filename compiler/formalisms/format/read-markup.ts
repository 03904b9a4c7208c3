import type { ArchiveLayout } from '../../../runtime/document/archive-file.js';
import type { ElementRule } from '../../../runtime/format/readers/vocabulary.js';
import { missingAttribute } from '../../core/source/diagnostics.js';
import { childElements, type XmlElement } from '../../core/source/xml.js';
import type { MarkupSpec } from './model.js';
import { readRule } from './read-rule.js';
import type { SpecReader } from './spec-reader.js';
import { SYNTAXES, type SyntaxName } from './syntaxes.js';

const SYNTAX_NAMES = Object.keys(SYNTAXES) as SyntaxName[];

function words(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

function readElements(element: XmlElement, syntax: SyntaxName, reader: SpecReader): ElementRule {
  const { attributes } = element;
  if (attributes.names === undefined && attributes.attribute === undefined) {
    reader.context.report(missingAttribute(element, element.name, 'names'));
  }
  const given = <Value>(name: string, read: (name: string) => Value): Value | undefined =>
    attributes[name] === undefined ? undefined : read(name);
  return {
    role: given('role', (name) => reader.choice(element, name, SYNTAXES[syntax].roles)),
    translate: given('translate', (name) => reader.flag(element, name)),
    endTag: given('end-tag', (name) => reader.choice(element, name, ['none', 'optional'] as const)),
    preserveSpace: given('preserve-space', (name) => reader.flag(element, name)),
    translateAttribute: attributes['translate-attribute'],
    attribute: attributes.attribute,
    value: attributes.value,
    names: given('names', (name) => words(reader.text(element, name))),
  };
}

function readArchive(element: XmlElement, reader: SpecReader): ArchiveLayout {
  return {
    main: reader.text(element, 'main'),
    parts: words(reader.text(element, 'parts')),
    labels: reader.children(element, ['labels']).map((labels) => ({
      part: reader.text(labels, 'part'),
      attribute: reader.text(labels, 'attribute'),
    })),
  };
}

/** A spec's own rules come before those of its base, and its `<elements>` after: both then win. */
export function readMarkupSpec(
  root: XmlElement,
  base: MarkupSpec | undefined,
  reader: SpecReader,
): MarkupSpec {
  const markup = childElements(root, 'markup').at(0) ?? { ...root, attributes: {}, children: [] };
  const syntax = reader.choice(markup, 'syntax', [
    ...new Set([base?.syntax ?? 'xml', ...SYNTAX_NAMES]),
  ]);
  reader.children(markup, ['elements', 'namespace']);
  const section = base ? childElements(root, 'rules').at(0) : reader.required(root, 'rules');
  const rules = (section ? reader.children(section, ['format-rule']) : []).map((rule) =>
    readRule(rule, SYNTAXES[syntax].types, reader),
  );
  const elements = childElements(markup, 'elements').map((each) =>
    readElements(each, syntax, reader),
  );
  const prefixes = childElements(markup, 'namespace').flatMap((each) =>
    words(reader.text(each, 'uris')).map((uri) => [uri, reader.text(each, 'prefix')] as const),
  );
  const archive = childElements(root, 'archive').at(0);
  const keepsVocabulary =
    base !== undefined && SYNTAXES[syntax].roles === SYNTAXES[base.syntax].roles;
  return {
    kind: 'markup',
    place: root,
    syntax,
    rules: [...rules, ...(base?.rules ?? [])],
    rulesFrom: rules.length === 0 ? base?.rulesFrom : undefined,
    elements: [...(keepsVocabulary ? base.elements : []), ...elements],
    prefixes: [...(base?.prefixes ?? []), ...prefixes],
    archive: archive ? readArchive(archive, reader) : base?.archive,
  };
}
