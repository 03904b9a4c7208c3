import { quote } from '../../../core/codegen/quote.js';
import { carriesBoundBlank, clipsTags } from '../attributes.js';
import { literal, tagText, takesList } from '../model.js';
import type { Amended, Amendment, Choice, Comparison, Relation, Test, Text } from '../model.js';
import type { Frame } from './frame.js';
import { call, guarded, List, type Code } from './layout.js';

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
  /** @param subject In the function for an amended value, that value. */
  constructor(
    private readonly frame: Frame,
    private readonly subject?: Text,
  ) {}

  text(text: Text): Code {
    const { frame } = this;
    switch (text.kind) {
      case 'literal':
        return quote(text.text);
      case 'clip':
        return this.clip(`${frame.node(text.node)}.${text.side}`, text.attribute);
      case 'whole':
        return `${frame.node(text.node)}.${text.side}.text`;
      case 'variable':
        return `${this.variable(text.name)}.text`;
      case 'inputCount':
        return `${frame.tree}.inputCount`;
      case 'untagged':
        return isNeverTags(text.value)
          ? this.text(text.value)
          : call('untag', this.text(text.value));
      case 'caseOf':
        return call('caseOf', this.text(text.value));
      case 'recased':
        return call('copyCase', this.text(text.model), this.text(text.value));
      case 'joined':
        return new List(
          '(',
          text.parts.length === 0 ? ['""'] : text.parts.map((part) => this.text(part)),
          ' +',
          ')',
        );
      case 'choice':
        return this.choice(text, 'choose', (inner, arm) => inner.text(arm));
      case 'amended':
        return text.amendments.every(changesNothing) ? this.text(text.value) : this.amended(text);
      case 'subject':
        return this.subject === undefined ? frame.scope.refuse('a stray copy of a value') : 'value';
    }
  }

  /** The word-bound blank that goes with a text. */
  boundBlank(text: Text): Code {
    if (!hasBoundBlank(text)) return '""';
    if (text.kind === 'variable') return `${this.variable(text.name)}.blank`;
    if (text.kind === 'choice')
      return this.choice(text, 'blank', (inner, arm) => inner.boundBlank(arm));
    if ('value' in text) return this.boundBlank(text.value);
    return 'node' in text ? `${this.frame.node(text.node)}.blank` : '""';
  }

  /** A test in parentheses. */
  condition(test: Test): Code {
    return 'left' in test && test.kind !== 'compare'
      ? new List('(', this.operands(test, test.kind), test.kind === 'and' ? ' &&' : ' ||', ')')
      : new List('(', [this.operand(test)], '', ')');
  }

  private operands(test: Test, operator: 'and' | 'or'): Code[] {
    const rights: Test[] = [];
    let first = test;
    for (; first.kind === operator; first = first.left) rights.push(first.right);
    const rest = rights.reverse().flatMap((each) => this.operands(each, operator));
    return [this.operand(first), ...rest];
  }

  private operand(test: Test): Code {
    if (test.kind === 'compare') return this.comparison(test, '===');
    if (test.kind !== 'not') return this.condition(test);
    const { test: denied } = test;
    if (denied.kind !== 'compare') return ['!', this.condition(denied)];
    return [denied.relation === 'equals' ? '' : '!', this.comparison(denied, '!==')];
  }

  private clip(form: string, attribute: string): string {
    const field = LEMMA_FIELDS.get(attribute);
    if (field !== undefined) return `${form}.${field}`;
    const constant = this.frame.scope.attribute(attribute);
    return clipsTags(attribute) ? `${form}.part(${constant})` : `${constant}.findIn(${form}.text)`;
  }

  private comparison({ relation, caseless, left, right }: Comparison, equals: string): Code {
    const { scope } = this.frame;
    const operand = (text: Text): Code => [this.text(text), caseless ? '.toLowerCase()' : ''];
    if (relation === 'equals') {
      return new List(
        '',
        caseless ? [left, right].map(operand) : this.equated(left, right),
        ` ${equals}`,
        '',
      );
    }
    const method = `.${METHODS[relation]}`;
    if (!takesList(relation)) return [operand(left), call(method, operand(right))];
    const list =
      right.kind === 'literal'
        ? scope.list(right.text)
        : call(scope.listFinder(), this.text(right));
    return [list, call(caseless ? `.caseless${method}` : method, operand(left))];
  }

  private equated(left: Text, right: Text): Code[] {
    if (right.kind === 'literal' && left.kind === 'untagged' && this.isAlwaysTags(left.value)) {
      if (!/[.<>]/.test(right.text)) return this.equated(left.value, literal(tagText(right.text)));
    }
    // A macro's arguments are often constants, which the type checker would not let us compare.
    return [
      isClosed(left) ? ['(', this.text(left), ' as string)'] : this.text(left),
      this.text(right),
    ];
  }

  private isAlwaysTags(text: Text): boolean {
    if (text.kind === 'subject') return this.subject !== undefined && isAlwaysTags(this.subject);
    return isAlwaysTags(text);
  }

  private variable(name: string): string {
    return `${this.frame.tree}.variables.text(${this.frame.scope.variable(name)})`;
  }

  private returnIf(test: Test, value: Code): Code {
    return guarded(this.condition(test), ['return ', value, ';']);
  }

  private choice(
    choice: Choice,
    verb: string,
    arm: (inner: Expressions, text: Text) => Code,
  ): Code {
    return this.frame.callShared(
      { verb, topic: choice.name ?? 'value', result: 'string' },
      (frame) => {
        const inner = new Expressions(frame);
        const statements: Code[] = [];
        let rest: Text = choice;
        for (; rest.kind === 'choice'; rest = rest.no)
          statements.push(inner.returnIf(rest.test, arm(inner, rest.yes)));
        return [...statements, ['return ', arm(inner, rest), ';']];
      },
    );
  }

  /** Defaults belong to the reading of a clip, but a rewrite serves any value. */
  private amended({ value, amendments, name }: Amended): Code {
    const isReading = name === undefined && value.kind === 'clip';
    const signature = {
      verb: isReading ? 'read' : 'amend',
      topic: name ?? topicOf(value),
      result: 'string',
    };
    const write = (frame: Frame): Code[] => {
      const inner = new Expressions(frame, value);
      return [
        ...(isReading ? [['const value = ', inner.text(value), ';']] : []),
        ...amendments.map(({ when, text }) => inner.returnIf(when, inner.text(text))),
        'return value;',
      ];
    };
    return this.frame.callShared(signature, write, isReading ? undefined : this.text(value));
  }
}

export function hasBoundBlank(text: Text): boolean {
  if (text.kind === 'untagged' || text.kind === 'amended') return hasBoundBlank(text.value);
  if (text.kind === 'clip') return text.side !== 'reference' && carriesBoundBlank(text.attribute);
  if (text.kind === 'choice') return hasBoundBlank(text.yes) || hasBoundBlank(text.no);
  return text.kind === 'variable';
}

/** Such as an empty default. */
function changesNothing({ when, text }: Amendment): boolean {
  if (when.kind !== 'compare' || when.relation !== 'equals' || when.caseless) return false;
  const { left, right } = when;
  return (
    left.kind === 'subject' &&
    right.kind === 'literal' &&
    text.kind === 'literal' &&
    right.text === text.text
  );
}

function topicOf(text: Text): string {
  if (text.kind === 'clip') return text.attribute;
  return 'value' in text ? topicOf(text.value) : 'value';
}

/** Whether its type is a union of literals. */
function isClosed(text: Text): boolean {
  if (text.kind === 'untagged') return isNeverTags(text.value);
  return text.kind === 'literal' || text.kind === 'caseOf' || text.kind === 'joined';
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
