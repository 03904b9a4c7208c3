import { createRequire } from 'node:module';
import type * as FastXml from 'fast-xml-parser';
import { CompileError } from './diagnostic.js';
import { malformedXml } from './diagnostics.js';
import type { Location, SourceFile } from './source-file.js';
import { entityDecoder, type EntityDecoder } from './xml-entities.js';

// Its CommonJS form is one file, and loads in a fifth of the time that its modules take.
const { XMLParser, XMLValidator } = createRequire(import.meta.url)(
  'fast-xml-parser',
) as typeof FastXml;

const DEEPEST_NESTING = 500;

/** An element is its own `Location`. Comments are dropped; text keeps its white space. */
export interface XmlElement extends Location {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlNode[];
  /** The offset after its last tag, if it comes straight from a file. */
  readonly end?: number;
}

export type XmlNode = XmlElement | string;

type ParsedNode = Record<string | symbol, unknown>;

const ATTRIBUTES = ':@';
const TEXT = '#text';
const CDATA = '#cdata';
const METADATA = XMLParser.getMetaDataSymbol() as unknown as symbol;
const NO_ATTRIBUTES = Object.freeze({});

export function childElements(element: XmlElement, name?: string): XmlElement[] {
  return element.children.filter(
    (child): child is XmlElement =>
      typeof child !== 'string' && (name === undefined || child.name === name),
  );
}

export function textOf(node: XmlNode): string {
  return typeof node === 'string' ? node : node.children.map(textOf).join('');
}

function assertWellFormed(source: SourceFile): void {
  const verdict = XMLValidator.validate(source.text);
  if (verdict === true) return;
  const { line, col: column = 1, msg: cause } = verdict.err;
  throw new CompileError(malformedXml(source.at(source.offsetOf({ line, column })), cause));
}

function parseNodes(source: SourceFile): ParsedNode[] {
  const parser = new XMLParser({
    preserveOrder: true,
    captureMetaData: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    cdataPropName: CDATA,
    trimValues: false,
    parseTagValue: false,
    processEntities: false,
    ignoreDeclaration: true,
    ignorePiTags: true,
    jPath: false,
    maxNestedTags: DEEPEST_NESTING,
  });
  try {
    return parser.parse(source.text) as ParsedNode[];
  } catch (cause) {
    throw new CompileError(malformedXml(source.at(0), (cause as Error).message));
  }
}

function toNode(parsed: ParsedNode, parent: Location, decode: EntityDecoder): XmlNode {
  if (TEXT in parsed) return decode(parsed[TEXT] as string, parent);
  if (CDATA in parsed) return (parsed[CDATA] as ParsedNode[])[0][TEXT] as string;
  const [name] = Object.keys(parsed);
  const { source } = parent;
  const { startIndex: offset, endIndex: end } = parsed[METADATA] as Record<string, number>;
  const attributes: Record<string, string> =
    (parsed[ATTRIBUTES] as Record<string, string> | undefined) ?? NO_ATTRIBUTES;
  const children: XmlNode[] = [];
  const element = { source, offset, end, name, attributes, children };
  for (const key in attributes) {
    attributes[key] = decode(attributes[key].replace(/[\t\n]/g, ' '), element);
  }
  for (const child of parsed[name] as ParsedNode[]) children.push(toNode(child, element, decode));
  return element;
}

/** Returns the root element. */
export function parseXml(source: SourceFile): XmlElement {
  assertWellFormed(source);
  const decode = entityDecoder(source);
  const root = parseNodes(source)
    .map((parsed) => toNode(parsed, source.at(0), decode))
    .find((node) => typeof node !== 'string');
  if (root === undefined) throw new CompileError(malformedXml(source.at(0), 'it has no element'));
  return root;
}
