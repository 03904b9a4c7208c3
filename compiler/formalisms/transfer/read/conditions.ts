import { childElements, type XmlElement } from '../../../core/source/xml.js';
import { ignoredElement } from '../diagnostics.js';
import type { Condition } from '../model.js';
import type { ElementReader } from './element-reader.js';
import { readExpression } from './expressions.js';

/** What the reference makes of a test that it does not understand. */
const NEVER: Condition = { kind: 'or', operands: [] };

export function readTest(test: XmlElement, reader: ElementReader): Condition {
  const [first] = childElements(test);
  return first === undefined ? NEVER : readCondition(first, test, reader);
}

function readCondition(element: XmlElement, parent: XmlElement, reader: ElementReader): Condition {
  const { name } = element;
  const caseless = element.attributes.caseless === 'yes';
  switch (name) {
    case 'and':
    case 'or': {
      const operands = childElements(element).map((each) => readCondition(each, element, reader));
      return { kind: name, operands };
    }
    case 'not':
      if (childElements(element).length === 0) return NEVER;
      return { kind: 'not', operand: readTest(element, reader) };
    case 'equal':
    case 'begins-with':
    case 'ends-with':
    case 'contains-substring': {
      const operands = reader.operands(element, 2)?.slice(0, 2);
      if (operands === undefined) return NEVER;
      const [left, right] = operands.map((each) => readExpression(each, element, reader));
      return { kind: 'compare', comparison: name, caseless, left, right };
    }
    case 'in':
    case 'begins-with-list':
    case 'ends-with-list': {
      const operands = reader.operands(element, 2);
      if (operands === undefined) return NEVER;
      const value = readExpression(operands[0], element, reader);
      const list = { at: operands[1], name: operands[1].attributes.n ?? '' };
      return { kind: 'compare-list', comparison: name, caseless, value, list };
    }
    default:
      reader.report(ignoredElement(element, name, parent.name));
      return NEVER;
  }
}
