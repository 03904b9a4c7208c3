import type { BuildContext } from '../../core/context.js';
import { fileResource } from '../../core/resource.js';
import { CompileError } from '../../core/source/diagnostic.js';
import { wrongRoot } from '../../core/source/diagnostics.js';
import { childElements, type XmlElement } from '../../core/source/xml.js';
import { BUILT_IN_FORMATS, builtInSpec } from './built-in.js';
import { invalidEscapeChars, invalidFormatValue } from './diagnostics.js';
import { asCharSet } from '../shared/regex/expression.js';
import type { FormatSpec, MarkupSpec, ReplacementRule, SuperblankSpec } from './model.js';
import { readMarkupSpec } from './read-markup.js';
import { readRule } from './read-rule.js';
import { SpecReader } from './spec-reader.js';

const OPTIONS = [
  'largeblocks',
  'input',
  'output',
  'tag-name',
  'escape-chars',
  'space-chars',
  'case-sensitive',
  'define',
];
const RULE_TYPES = ['empty', 'comment', 'open', 'close'];
const USUAL_LARGE_BLOCK = 8192;
const C_ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

/** The reference pastes these attributes into C string literals. */
function unescapeC(text: string): string {
  return text.replace(/\\(.)/gs, (_, escaped: string) => C_ESCAPES[escaped] ?? escaped);
}

function readReplacementRule(element: XmlElement, reader: SpecReader): ReplacementRule {
  const replacements = reader.children(element, ['replace']).map((replace) => ({
    source: unescapeC(reader.text(replace, 'source')),
    target: unescapeC(reader.text(replace, 'target')),
    preferred: reader.flag(replace, 'prefer'),
  }));
  return { place: element, pattern: reader.pattern(element), replacements };
}

function readSuperblankSpec(
  root: XmlElement,
  options: XmlElement,
  reader: SpecReader,
): SuperblankSpec {
  const escapeChars = reader.required(options, 'escape-chars');
  const reserved = asCharSet(reader.pattern(escapeChars));
  if (reserved === undefined) reader.context.report(invalidEscapeChars(escapeChars ?? options));
  const section = reader.required(root, 'rules');
  const elements = section ? reader.children(section, ['format-rule', 'replacement-rule']) : [];
  const named = (name: string): XmlElement[] => elements.filter((each) => each.name === name);
  const rules = named('format-rule').map((rule) => readRule(rule, RULE_TYPES, reader));
  const isManual = elements.some((rule) => childElements(rule, 'begin-end').length > 0);
  return {
    kind: 'superblank',
    place: root,
    dialect: isManual ? 'begin-end' : 'tag',
    // The manual orders rules by priority. Outside blocks, today's programs go by the file's order.
    rules: isManual ? rules.toSorted((one, other) => one.priority - other.priority) : rules,
    replacementRules: named('replacement-rule').map((rule) => readReplacementRule(rule, reader)),
    reserved: reserved ?? [],
    spaces: reader.pattern(reader.required(options, 'space-chars')),
    largeBlock: reader.number(
      childElements(options, 'largeblocks').at(0),
      'size',
      USUAL_LARGE_BLOCK,
    ),
  };
}

function readOptions(options: XmlElement, reader: SpecReader): void {
  const sensitivity = reader
    .children(options, OPTIONS)
    .find(({ name }) => name === 'case-sensitive');
  reader.caseSensitive = sensitivity === undefined || reader.flag(sensitivity, 'value');
  for (const definition of childElements(options, 'define')) {
    reader.definitions.set(reader.text(definition, 'name'), reader.pattern(definition).head);
  }
}

function readBuiltIn(name: string, context: BuildContext): FormatSpec {
  return context.memo(`format ${name}`, () => readSpec(builtInSpec(name), context));
}

/** The built-in spec that `root` extends. */
function readBase(root: XmlElement, context: BuildContext): MarkupSpec | undefined {
  const name = root.attributes.extends;
  if (name === undefined) return undefined;
  const base = BUILT_IN_FORMATS.includes(name) ? readBuiltIn(name, context) : undefined;
  if (base?.kind === 'markup') {
    const elementGroups = base.elementGroups.map(({ from = name, rules }) => ({ from, rules }));
    return { ...base, rulesFrom: base.rulesFrom ?? name, elementGroups };
  }
  const expected = 'the name of a built-in markup format, such as xml or html';
  throw new CompileError(invalidFormatValue(root, 'extends', name, expected));
}

/** Throws a `CompileError` if the spec has errors. */
export function readSpec(path: string, context: BuildContext): FormatSpec {
  const root = context.readXml(fileResource(path));
  if (root.name !== 'format') throw new CompileError(wrongRoot(root, root.name, 'format'));
  const base = readBase(root, context);
  const reader = new SpecReader(context);
  const isMarkup = base !== undefined || childElements(root, 'markup').length > 0;
  reader.children(
    root,
    isMarkup ? ['options', 'rules', 'markup', 'archive'] : ['options', 'rules'],
  );
  const options = childElements(root, 'options').at(0) ?? {
    ...root,
    name: 'options',
    children: [],
  };
  readOptions(options, reader);
  const spec = isMarkup
    ? readMarkupSpec(root, base, reader)
    : readSuperblankSpec(root, options, reader);
  context.stopOnErrors();
  return spec;
}
