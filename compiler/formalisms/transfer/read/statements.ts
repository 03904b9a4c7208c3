import { childElements, type XmlElement } from '../../../core/source/xml.js';
import { ignoredElement } from '../diagnostics.js';
import type { Assignment, Choice, Statement } from '../model.js';
import { readTest } from './conditions.js';
import type { ElementReader } from './element-reader.js';
import { readClip, readExpression, readExpressions, readVariable } from './expressions.js';

export function readStatements(
  parent: XmlElement,
  reader: ElementReader,
  elements: readonly XmlElement[] = childElements(parent),
): Statement[] {
  return elements.flatMap((element) => readStatement(element, parent, reader));
}

function readStatement(
  element: XmlElement,
  parent: XmlElement,
  reader: ElementReader,
): Statement[] {
  switch (element.name) {
    case 'let':
    case 'modify-case':
      return readAssignment(element.name, element, reader);
    case 'append': {
      const target = readVariable(element, reader);
      return readExpressions(element, reader).map((value) => ({ kind: 'append', target, value }));
    }
    case 'out':
      return [{ kind: 'out', items: readExpressions(element, reader) }];
    case 'choose':
      return [readChoice(element, childElements(element), reader)];
    case 'call-macro': {
      const words = childElements(element).map((parameter) => reader.position(parameter));
      return [{ kind: 'call', ...reader.named(element), words }];
    }
    case 'reject-current-rule':
      return [{ kind: 'reject', at: element, shifting: element.attributes.shifting ?? 'no' }];
    default:
      reader.report(ignoredElement(element, element.name, parent.name));
      return [];
  }
}

function readAssignment(
  kind: Assignment['kind'],
  element: XmlElement,
  reader: ElementReader,
): Assignment[] {
  const operands = reader.operands(element, 2);
  if (operands === undefined) return [];
  const [left, right] = operands;
  const value = readExpression(right, element, reader);
  if (left.name === 'var') return [{ kind, target: readVariable(left, reader), value }];
  if (left.name === 'clip') {
    const clip = readClip(left, reader, kind === 'let' ? 'sl' : 'tl');
    return [{ kind, target: { ...clip, linkTo: '' }, value }];
  }
  reader.report(ignoredElement(left, left.name, element.name));
  return [];
}

/** The reference runs an `<otherwise>`, or a `<when>` up to its test, and then tries the rest. */
function readChoice(
  choose: XmlElement,
  options: readonly XmlElement[],
  reader: ElementReader,
): Choice {
  const branches: Choice['branches'][number][] = [];
  for (const [index, option] of options.entries()) {
    const children = childElements(option);
    if (option.name !== 'when' && option.name !== 'otherwise') {
      reader.report(ignoredElement(option, option.name, choose.name));
    } else if (option.name === 'when' && children[0]?.name === 'test') {
      const test = readTest(children[0], reader);
      branches.push({ test, body: readBranch(option, children.slice(1), reader) });
    } else {
      const testIndex = option.name === 'when' ? children.findIndex(isTest) : -1;
      const always = testIndex < 0 ? children : children.slice(0, testIndex);
      const tested = testIndex < 0 ? [] : [{ ...option, children: children.slice(testIndex) }];
      const rest = [...tested, ...options.slice(index + 1)];
      const otherwise = readStatements(option, reader, always);
      if (rest.length > 0) otherwise.push(readChoice(choose, rest, reader));
      return { kind: 'choose', branches, otherwise };
    }
  }
  return { kind: 'choose', branches, otherwise: [] };
}

/** A further test guards what follows it. */
function readBranch(
  when: XmlElement,
  children: readonly XmlElement[],
  reader: ElementReader,
): Statement[] {
  const testIndex = children.findIndex(isTest);
  if (testIndex < 0) return readStatements(when, reader, children);
  const guarded = readChoice(when, [{ ...when, children: children.slice(testIndex) }], reader);
  return [...readStatements(when, reader, children.slice(0, testIndex)), guarded];
}

function isTest({ name }: XmlElement): boolean {
  return name === 'test';
}
