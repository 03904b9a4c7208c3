import { quote } from '../../core/codegen/quote.js';
import { carriesBoundBlank, clipsTags } from './attributes.js';
import type { ModuleScope } from './emit-scope.js';
import { tagText, takesList } from './model.js';
import type { Amended, Comparison, NodeValue, Relation, Test, Text } from './model.js';

export const NO_BLANK = '""';

const LEMMA_FIELDS: ReadonlyMap<string, string> = new Map([
  ['lem', 'lemma'],
  ['lemh', 'head'],
  ['lemq', 'queue'],
]);

const METHODS: Readonly<Record<Exclude<Relation, 'equals'>, string>> = {
  startsWith: 'startsWith',
  endsWith: 'endsWith',
  includes: 'includes',
  in: 'has',
  startsWithAny: 'hasPrefixOf',
  endsWithAny: 'hasSuffixOf',
};

/** The expressions of one generated function. */
export class Expressions {
  /** The local name of each input that the function reads, by position. */
  readonly inputs = new Map<number, string>();
  usesTree = false;

  /** @param subject In the helper for an amended value, that value. */
  constructor(
    private readonly scope: ModuleScope,
    private readonly subject?: Text,
  ) {}

  node(node: NodeValue): string {
    if (node.kind === 'input') return this.input(node.position);
    this.usesTree = true;
    if (node.kind === 'stored') return `tree.stored(${node.index})`;
    return node.kind === 'parent' ? 'tree.parent' : `tree.${node.kind}()`;
  }

  text(text: Text): string {
    switch (text.kind) {
      case 'literal':
        return quote(text.text);
      case 'clip':
        return this.clip(`${this.node(text.node)}.${text.side}`, text.attribute);
      case 'whole':
        return `${this.node(text.node)}.${text.side}.text`;
      case 'variable':
        return `${this.variable(text.name)}.text`;
      case 'inputCount':
        this.usesTree = true;
        return 'tree.inputCount';
      case 'untagged':
        return isNeverTags(text.value) ? this.text(text.value) : `untag(${this.text(text.value)})`;
      case 'caseOf':
        return `caseOf(${this.text(text.value)})`;
      case 'recased':
        return `copyCase(${this.text(text.model)}, ${this.text(text.value)})`;
      case 'choice':
        return `(${this.test(text.test)} ? ${this.text(text.yes)} : ${this.text(text.no)})`;
      case 'amended':
        return this.callHelper(text);
      case 'subject':
        return this.subject === undefined ? this.scope.refuse('a stray copy of a value') : 'value';
    }
  }

  /** The word-bound blank that goes with a text. */
  boundBlank(text: Text): string {
    if (text.kind === 'untagged' || text.kind === 'amended') return this.boundBlank(text.value);
    if (text.kind === 'variable') return `${this.variable(text.name)}.blank`;
    if (text.kind === 'clip' && text.side !== 'reference' && carriesBoundBlank(text.attribute)) {
      return `${this.node(text.node)}.blank`;
    }
    if (text.kind !== 'choice') return NO_BLANK;
    const [yes, no] = [this.boundBlank(text.yes), this.boundBlank(text.no)];
    return yes === no ? yes : `(${this.test(text.test)} ? ${yes} : ${no})`;
  }

  test(test: Test): string {
    if (test.kind === 'compare') return this.comparison(test);
    if (test.kind === 'not') return `!(${this.test(test.test)})`;
    const operand = (side: Test): string =>
      'relation' in side || side.kind === test.kind ? this.test(side) : `(${this.test(side)})`;
    return `${operand(test.left)} ${test.kind === 'and' ? '&&' : '||'} ${operand(test.right)}`;
  }

  private clip(form: string, attribute: string): string {
    const field = LEMMA_FIELDS.get(attribute);
    if (field !== undefined) return `${form}.${field}`;
    const constant = this.scope.attribute(attribute);
    return clipsTags(attribute) ? `${form}.part(${constant})` : `${constant}.findIn(${form}.text)`;
  }

  private comparison({ relation, caseless, left, right }: Comparison): string {
    const operand = (text: Text): string => this.text(text) + (caseless ? '.toLowerCase()' : '');
    if (relation === 'equals') {
      return caseless ? `${operand(left)} === ${operand(right)}` : this.equality(left, right);
    }
    if (!takesList(relation)) return `${operand(left)}.${METHODS[relation]}(${operand(right)})`;
    const list =
      right.kind === 'literal'
        ? this.scope.list(right.text)
        : `${this.scope.listFinder()}(${this.text(right)})`;
    return `${list}${caseless ? '.caseless' : ''}.${METHODS[relation]}(${operand(left)})`;
  }

  private equality(left: Text, right: Text): string {
    if (right.kind === 'literal' && left.kind === 'untagged' && this.isAlwaysTags(left.value)) {
      if (!/[.<>]/.test(right.text)) return this.equality(left.value, asTag(right.text));
    }
    // A macro's arguments are often constants, which the type checker would not let us compare.
    const widened = isClosed(left) ? `(${this.text(left)} as string)` : this.text(left);
    return `${widened} === ${this.text(right)}`;
  }

  private isAlwaysTags(text: Text): boolean {
    if (text.kind === 'subject') return this.subject !== undefined && isAlwaysTags(this.subject);
    return isAlwaysTags(text);
  }

  private input(position: number): string {
    // A helper numbers its parameters by itself, so that all positions can share it.
    const number = this.subject === undefined ? position : this.inputs.size + 1;
    const name = this.inputs.get(position) ?? `node${number}`;
    this.inputs.set(position, name);
    return name;
  }

  private variable(name: string): string {
    this.usesTree = true;
    return `tree.variables.text(${this.scope.variable(name)})`;
  }

  private callHelper({ value, amendments }: Amended): string {
    const initial = this.text(value);
    const helper = new Expressions(this.scope, value);
    const body = [
      ...amendments.map(
        ({ when, text }) => `if (${helper.test(when)}) return ${helper.text(text)};`,
      ),
      'return value;',
    ];
    const parameters = ['value: string', ...[...helper.inputs.values()].map(typedAsNode)];
    const values = [initial, ...[...helper.inputs.keys()].map((position) => this.input(position))];
    if (helper.usesTree) {
      this.usesTree = true;
      parameters.push('tree: TreeBuilder');
      values.push('tree');
    }
    return `${this.scope.helper(topicOf(value), parameters, body)}(${values.join(', ')})`;
  }
}

function typedAsNode(name: string): string {
  return `${name}: TreeNode`;
}

function asTag(name: string): Text {
  return { kind: 'literal', text: tagText(name) };
}

function topicOf(text: Text): string {
  if (text.kind === 'clip') return text.attribute;
  return 'value' in text ? topicOf(text.value) : 'value';
}

/** Whether its type is a union of literals. */
function isClosed(text: Text): boolean {
  if (text.kind === 'untagged') return isNeverTags(text.value);
  return text.kind === 'literal' || text.kind === 'choice' || text.kind === 'caseOf';
}

function isNeverTags(text: Text): boolean {
  if (text.kind === 'literal') return !text.text.startsWith('<');
  if (text.kind === 'clip') return text.attribute === 'lem' || text.attribute === 'lemh';
  return text.kind === 'caseOf' || text.kind === 'inputCount';
}

function isAlwaysTags(text: Text): boolean {
  if (text.kind === 'literal') return text.text === '' || /^<.+>$/s.test(text.text);
  if (text.kind === 'clip') return clipsTags(text.attribute);
  if (text.kind !== 'amended') return false;
  return isAlwaysTags(text.value) && text.amendments.every((each) => isAlwaysTags(each.text));
}
