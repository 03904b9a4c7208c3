import type { ArchiveLayout } from '../../../runtime/document/archive-file.js';
import type { ElementRule } from '../../../runtime/format/readers/vocabulary.js';
import { missingAttribute } from '../../core/source/diagnostics.js';
import { childElements, type XmlElement } from '../../core/source/xml.js';
import type { MarkupSpec } from './model.js';
import { readRule } from './read-rule.js';
import type { SpecReader } from './spec-reader.js';
import { ARCHIVE_KINDS, SYNTAXES, type ArchiveKind, type SyntaxName } from './syntaxes.js';

const SYNTAX_NAMES = Object.keys(SYNTAXES) as SyntaxName[];
const KIND_NAMES = Object.keys(ARCHIVE_KINDS) as ArchiveKind[];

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
  const list = (name: string): string | undefined =>
    given(name, () => words(reader.text(element, name)).join(' '));
  return {
    role: given('role', (name) => reader.choice(element, name, SYNTAXES[syntax].roles)),
    translate: given('translate', (name) => reader.flag(element, name)),
    endTag: given('end-tag', (name) => reader.choice(element, name, ['none', 'optional'] as const)),
    preserveSpace: given('preserve-space', (name) => reader.flag(element, name)),
    like: given('like', (name) =>
      reader.choice(element, name, ['name', 'number', 'unknown'] as const),
    ),
    translateAttribute: list('translate-attribute'),
    languageAttribute: list('language-attribute'),
    regionAttribute: attributes['region-attribute'],
    arguments: attributes.arguments,
    translateOptions: given('translate-options', (name) => reader.flag(element, name)),
    without: attributes.without,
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
  const needsRules = base === undefined && SYNTAXES[syntax].types.length > 0;
  const section = !needsRules ? childElements(root, 'rules').at(0) : reader.required(root, 'rules');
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
    elementGroups: [
      ...(keepsVocabulary ? base.elementGroups : []),
      ...(elements.length > 0 ? [{ rules: elements }] : []),
    ],
    prefixes: [...(base?.prefixes ?? []), ...prefixes],
    archive: archive ? readArchive(archive, reader) : base?.archive,
    archiveKind: archive?.attributes.kind
      ? reader.choice(archive, 'kind', KIND_NAMES)
      : archive
        ? undefined
        : base?.archiveKind,
  };
}
