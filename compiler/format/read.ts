import type { BuildContext } from '../build/context.js';
import { fileResource } from '../project/resource.js';
import { CompileError } from '../source/diagnostic.js';
import { wrongRoot } from '../source/diagnostics.js';
import { childElements, type XmlElement } from '../source/xml.js';
import { invalidEscapeChars, missingFormatElement } from './diagnostics.js';
import { asCharSet } from './expression.js';
import type { FormatRule, FormatSpec, ReplacementRule, SuperblankSpec } from './model.js';
import { SpecReader } from './spec-reader.js';

const OPTIONS = [
  'largeblocks',
  'input',
  'output',
  'tag-name',
  'escape-chars',
  'space-chars',
  'case-sensitive',
];
const RULE_TYPES = ['empty', 'comment', 'open', 'close'];
const USUAL_LARGE_BLOCK = 8192;
const C_ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

/** The reference pastes these attributes into C string literals. */
function unescapeC(text: string): string {
  return text.replace(/\\(.)/gs, (_, escaped: string) => C_ESCAPES[escaped] ?? escaped);
}

function readRule(element: XmlElement, types: readonly string[], reader: SpecReader): FormatRule {
  const parts = reader.children(element, ['tag', 'begin-end', 'begin', 'end']);
  if (!['tag', 'begin-end', 'begin end'].includes(parts.map(({ name }) => name).join(' '))) {
    const expected = 'one <tag>, one <begin-end>, or a <begin> and an <end>';
    reader.context.report(missingFormatElement(element, element.name, expected));
  }
  return {
    place: element,
    type: reader.choice(element, 'type', types),
    priority: reader.number(element, 'priority', 1),
    endsSentence: reader.flag(element, 'eos'),
    endsHeading: reader.flag(element, 'eoh'),
    pattern: reader.pattern(parts.at(0)),
    end: parts.length > 1 ? reader.pattern(parts[1]) : undefined,
  };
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

/** Throws a `CompileError` if the spec has errors. */
export function readSpec(path: string, context: BuildContext): FormatSpec {
  const root = context.readXml(fileResource(path));
  if (root.name !== 'format') throw new CompileError(wrongRoot(root, root.name, 'format'));
  const reader = new SpecReader(context);
  reader.children(root, ['options', 'rules']);
  const options = reader.required(root, 'options') ?? { ...root, name: 'options', children: [] };
  const sensitivity = reader
    .children(options, OPTIONS)
    .find(({ name }) => name === 'case-sensitive');
  reader.caseSensitive = sensitivity === undefined || reader.flag(sensitivity, 'value');
  const spec = readSuperblankSpec(root, options, reader);
  context.stopOnErrors();
  return spec;
}
