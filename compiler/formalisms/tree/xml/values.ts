import type { XmlElement } from '../../../core/source/xml.js';
import { BUILT_IN_ATTRIBUTES } from '../attributes.js';
import { positionOutOfRange, treeSyntax, undefinedInXml } from '../diagnostics.js';
import { compare, literal, nodeAt, not, SUBJECT, tagText, takesList } from '../model.js';
import type { Clip, NodeValue, Relation, Side, Test, Text } from '../model.js';
import { activeChildren, type Definitions } from './definitions.js';

const SIDES: Readonly<Partial<Record<string, Side>>> = { sl: 'source', ref: 'reference' };

const RELATIONS: ReadonlyMap<string, Relation> = new Map([
  ['equal', 'equals'],
  ['begins-with', 'startsWith'],
  ['ends-with', 'endsWith'],
  ['contains-substring', 'includes'],
  ['in', 'in'],
  ['begins-with-list', 'startsWithAny'],
  ['ends-with-list', 'endsWithAny'],
]);

/** Stands in for a faulty test, so that reading can go on. */
const NO_TEST = compare(literal(''), 'equals', '');

/** Reads the values and conditions of one rule, or of one call of a macro. */
export class XmlValues {
  /** @param positions In the rule's pattern, for each position that the code can name. */
  constructor(
    readonly definitions: Definitions,
    private readonly positions: readonly number[],
  ) {}

  position(element: XmlElement): number {
    const written = Number.parseInt(this.definitions.required(element, 'pos'), 10) || 0;
    const position = written === 0 ? 0 : (this.positions[written - 1] as number | undefined);
    if (position !== undefined) return position;
    this.definitions.context.report(positionOutOfRange(element, written, this.positions.length));
    return 1;
  }

  node(element: XmlElement): NodeValue {
    return nodeAt(this.position(element));
  }

  /** Its first children. Undefined if there are too few. */
  operands(element: XmlElement, count: number): XmlElement[] | undefined {
    const children = activeChildren(element);
    if (children.length >= count) return children;
    const expected = `${count} element(s) in <${element.name}>`;
    this.definitions.context.report(treeSyntax(element, expected, String(children.length)));
    return undefined;
  }

  clip(element: XmlElement): Clip {
    const { definitions } = this;
    const attribute = definitions.required(element, 'part');
    if (!BUILT_IN_ATTRIBUTES.has(attribute) && !definitions.has('attr', attribute)) {
      definitions.context.report(undefinedInXml(element, 'attr', attribute));
    }
    const { side = 'tl' } = element.attributes;
    return {
      kind: 'clip',
      node: this.node(element),
      side: (Object.hasOwn(SIDES, side) && SIDES[side]) || 'target',
      attribute,
    };
  }

  texts(parent: XmlElement): Text[] {
    return activeChildren(parent).map((child) => this.text(child, parent));
  }

  text(element: XmlElement, parent: XmlElement): Text {
    const { definitions } = this;
    switch (element.name) {
      case 'clip': {
        const value = this.clip(element);
        const link = element.attributes['link-to'];
        if (!link) return value;
        const when = not(compare(SUBJECT, 'equals', ''));
        return { kind: 'amended', value, amendments: [{ when, text: literal(tagText(link)) }] };
      }
      case 'lit':
        return literal(definitions.required(element, 'v'));
      case 'lit-tag':
        return literal(tagText(definitions.required(element, 'v')));
      case 'var':
        return { kind: 'variable', name: definitions.required(element, 'n') };
      case 'b':
        return literal(' ');
      case 'lu-count':
        return { kind: 'inputCount' };
      case 'case-of':
        return { kind: 'caseOf', value: this.clip(element) };
      case 'concat':
        return { kind: 'joined', parts: this.texts(element) };
      case 'get-case-from': {
        const model: Text = {
          kind: 'clip',
          node: this.node(element),
          side: 'source',
          attribute: 'lem',
        };
        return { kind: 'recased', value: this.texts(element).at(0) ?? literal(''), model };
      }
      default:
        definitions.refuse(element, parent);
        return literal('');
    }
  }

  /** All the conditions in an element, as one. */
  tests(parent: XmlElement, kind: 'and' | 'or' = 'and'): Test {
    const tests = (this.operands(parent, 1) ?? []).map((child) => this.test(child, parent));
    return tests.length === 0 ? NO_TEST : tests.reduce((left, right) => ({ kind, left, right }));
  }

  private test(element: XmlElement, parent: XmlElement): Test {
    const { name, attributes } = element;
    if (name === 'and' || name === 'or') return this.tests(element, name);
    if (name === 'not') return not(this.tests(element));
    const relation = RELATIONS.get(name);
    if (relation === undefined) this.definitions.refuse(element, parent);
    const operands = relation && this.operands(element, 2);
    if (relation === undefined || operands === undefined) return NO_TEST;
    const [left, right] = operands;
    return {
      kind: 'compare',
      relation,
      caseless: attributes.caseless === 'yes',
      left: this.text(left, element),
      right: takesList(relation)
        ? literal(this.definitions.namedBy(right, 'list')?.attributes.n ?? '')
        : this.text(right, element),
    };
  }
}
