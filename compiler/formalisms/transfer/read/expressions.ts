import { missingAttribute, unexpectedElement } from '../../../core/source/diagnostics.js';
import { childElements, type XmlElement } from '../../../core/source/xml.js';
import { literal, type Clip, type Expression, type Side, type VariableUse } from '../model.js';
import type { ElementReader } from './element-reader.js';
import { tagRun } from './patterns.js';

export function readVariable(element: XmlElement, reader: ElementReader): VariableUse {
  return { kind: 'variable', ...reader.named(element) };
}

/** `otherSide` is what the reference makes of a missing or unknown `side`. */
export function readClip(element: XmlElement, reader: ElementReader, otherSide: Side = 'tl'): Clip {
  const { side, queue, 'link-to': linkTo = '' } = element.attributes;
  const isOverWords = reader.level === 'transfer';
  const isKnownSide = side === 'sl' || side === 'tl' || side === 'ref';
  return {
    kind: 'clip',
    ...reader.position(element),
    side: !isOverWords ? 'tl' : isKnownSide ? side : otherSide,
    part: reader.required(element, 'part'),
    withQueue: !isOverWords || queue !== 'no',
    linkTo: isOverWords ? linkTo : '',
  };
}

export function readExpressions(parent: XmlElement, reader: ElementReader): Expression[] {
  return childElements(parent).map((child) => readExpression(child, parent, reader));
}

export function readExpression(
  element: XmlElement,
  parent: XmlElement,
  reader: ElementReader,
): Expression {
  const expression = readAnyLevel(element, reader) ?? readOfLevel(element, reader);
  if (expression === undefined)
    reader.report(unexpectedElement(element, element.name, parent.name));
  return expression ?? literal('');
}

function readAnyLevel(element: XmlElement, reader: ElementReader): Expression | undefined {
  switch (element.name) {
    case 'clip':
      return readClip(element, reader);
    case 'lit':
      return literal(element.attributes.v ?? '');
    case 'lit-tag':
      return literal(tagRun(element.attributes.v ?? ''));
    case 'var':
      return readVariable(element, reader);
    case 'b':
      return { kind: 'blank' };
    case 'concat':
      return { kind: 'concat', parts: readExpressions(element, reader) };
    case 'case-of':
      return {
        kind: 'case-of',
        clip: { ...readClip(element, reader), withQueue: true, linkTo: '' },
      };
    case 'get-case-from': {
      const operand = reader.operands(element, 1)?.[0];
      const value = operand === undefined ? literal('') : readExpression(operand, element, reader);
      return { kind: 'case-from', ...reader.position(element), value };
    }
    default:
      return undefined;
  }
}

function readOfLevel(element: XmlElement, reader: ElementReader): Expression | undefined {
  const { name } = element;
  const { level } = reader;
  if (level === 'interchunk') {
    if (name !== 'chunk') return undefined;
    return { kind: 'spelt-chunk', parts: readExpressions(element, reader) };
  }
  if (name === 'lu' || name === 'mlu') {
    const members = name === 'lu' ? [element] : childElements(element);
    const read = members.map((member) => readExpressions(member, reader));
    return { kind: 'unit', members: read, multiword: name === 'mlu' };
  }
  if (level === 'postchunk') return name === 'lu-count' ? { kind: 'unit-count' } : undefined;
  return name === 'chunk' ? readChunk(element, reader) : undefined;
}

function readChunk(element: XmlElement, reader: ElementReader): Expression {
  const name = readChunkName(element, reader);
  const readTags = (tags: XmlElement): Expression[] =>
    childElements(tags, 'tag').flatMap((tag) => readExpressions(tag, reader));
  const children = childElements(element);
  if (children.length > 0 && children.findLastIndex((child) => child.name === 'tags') === 0) {
    const content = children.slice(1).map((child) => readExpression(child, element, reader));
    return { kind: 'chunk', head: [name, ...readTags(children[0])], content };
  }
  // The reference opens the brace after each <tags>, wherever that stands.
  const parts = children.flatMap((child) =>
    child.name === 'tags'
      ? [...readTags(child), literal('{')]
      : [readExpression(child, element, reader)],
  );
  return { kind: 'concat', parts: [literal('^'), name, ...parts, literal('}$')] };
}

function readChunkName(element: XmlElement, reader: ElementReader): Expression {
  const { name, namefrom, case: caseVariable } = element.attributes;
  const variable = (named: string): VariableUse => ({ kind: 'variable', at: element, name: named });
  if (!name && !namefrom) reader.report(missingAttribute(element, 'chunk', 'name'));
  const value = !name && namefrom ? variable(namefrom) : literal(name ?? '');
  return caseVariable ? { kind: 'copy-case', source: variable(caseVariable), value } : value;
}
