import { quote } from '../../../core/codegen/quote.js';
import { carriesBoundBlank, clipsTags } from '../attributes.js';
import { tagClipsDeciding } from '../dependencies.js';
import { literal, tagText, takesList } from '../model.js';
import type {
  Amended,
  Amendment,
  Choice,
  Clip,
  Comparison,
  Relation,
  Test,
  Text,
} from '../model.js';
import type { Frame } from './frame.js';
import { call, guarded, List, type Code } from './layout.js';

const LEMMAS: ReadonlyMap<string, string> = new Map([
  ['lem', 'lemma'],
  ['lemh', 'lemma.head'],
]);

/** The most tags that the runtime's `recall` takes. */
const MOST_RECALLED_TAGS = 4;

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

  text(given: Text): Code {
    const { frame } = this;
    const text = this.simplified(given);
    switch (text.kind) {
      case 'literal':
        return quote(text.text);
      case 'clip':
        return this.clip(text);
      case 'whole':
        return `${frame.node(text.node)}.${text.side}.text`;
      case 'variable':
        return `${this.variable(text.name)}.text`;
      case 'inputCount':
        return `${frame.tree}.inputCount`;
      case 'untagged':
        return call('untag', this.text(text.value));
      case 'caseOf':
        return isLemma(this.simplified(text.value))
          ? [this.lemma(text.value), '.case']
          : call('caseOf', this.text(text.value));
      case 'recased':
        return call('copyCase', this.text(text.model), this.text(text.value));
      case 'joined':
        return new List('(', [this.joined(text.parts)], '', ')');
      case 'choice':
        return this.choice(text, 'choose', (inner, arm) => inner.text(arm));
      case 'amended':
        return this.amended(text);
      case 'subject':
        return this.subject === undefined ? frame.scope.refuse('a stray copy of a value') : 'value';
    }
  }

  /** A text as the runtime's `Lemma`. */
  lemma(given: Text): Code {
    const text = this.simplified(given);
    if (isLemma(text)) return `${this.form(text)}.${LEMMAS.get(text.attribute)}`;
    return text.kind === 'recased'
      ? [this.lemma(text.value), call('.inCaseOf', this.text(text.model))]
      : call(`${this.frame.tree}.lemma`, this.text(text));
  }

  /** Texts as the runtime's `Tags`. Those that come of tags alone are worked out once for each. */
  tags(texts: readonly Text[]): Code {
    const { frame } = this;
    const pool = `${frame.tree}.tags`;
    const clips = tagClipsDeciding(texts)?.filter((clip) => !this.isEmpty(clip));
    const read = [...new Set(clips?.map((clip) => `${this.form(clip)}.tags`))];
    if (clips === undefined || read.length > MOST_RECALLED_TAGS) {
      return call(`${pool}.of`, this.joined(texts));
    }
    // Apart, so that the code that runs for every word stays small.
    const spelt =
      read.length === 0
        ? this.joined(texts)
        : frame.callShared({ verb: 'spell', topic: 'tags', result: 'string' }, (inner) => [
            ['return ', new List('(', [new Expressions(inner).joined(texts)], '', ')'), ';'],
          ]);
    const place = frame.scope.placeOf([spelt, read.join()]);
    const recalled = call(`${pool}.recall`, String(place), ...read);
    return new List('', [recalled, call(`${pool}.remember`, spelt)], ' ??', '');
  }

  joined(texts: readonly Text[]): Code {
    const parts = texts
      .filter((text) => text.kind !== 'literal' || text.text !== '')
      .map((text) => this.text(text));
    return parts.length === 0 ? '""' : new List('', parts, ' +', '');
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

  /** Without what changes nothing, such as an empty default. */
  private simplified(text: Text): Text {
    if (text.kind === 'untagged') {
      const value = this.simplified(text.value);
      return isNeverTags(value) ? value : text;
    }
    if (text.kind !== 'amended') return text;
    const isIdle = ({ when, text: instead }: Amendment): boolean =>
      restates(when, this.isEmpty(instead) ? literal('') : instead);
    return text.amendments.every(isIdle) ? this.simplified(text.value) : text;
  }

  private isEmpty(text: Text): boolean {
    return text.kind === 'clip' && text.side === 'reference' && !this.frame.scope.hasReferences;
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

  private form({ node, side }: Clip): string {
    return `${this.frame.node(node)}.${side}`;
  }

  private clip(clip: Clip): string {
    const { attribute } = clip;
    const form = this.form(clip);
    if (LEMMAS.has(attribute)) return `${form}.${LEMMAS.get(attribute)}.text`;
    if (attribute === 'lemq') return `${form}.tags.queue`;
    const constant = this.frame.scope.attribute(attribute);
    return clipsTags(attribute)
      ? `${form}.tags.part(${constant})`
      : `${constant}.findIn(${form}.text)`;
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
      isClosed(this.simplified(left)) ? ['(', this.text(left), ' as string)'] : this.text(left),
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

function isLemma(text: Text): text is Clip & { readonly attribute: 'lem' | 'lemh' } {
  return text.kind === 'clip' && LEMMAS.has(text.attribute);
}

/** Whether the test is that the value is this text already. */
function restates(when: Test, text: Text): boolean {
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
  return text.kind === 'literal' || text.kind === 'caseOf' || text.kind === 'joined';
}

function isNeverTags(text: Text): boolean {
  if (text.kind === 'literal') return !text.text.startsWith('<');
  if (text.kind === 'clip') return isLemma(text);
  return text.kind === 'caseOf' || text.kind === 'inputCount';
}

function isAlwaysTags(text: Text): boolean {
  if (text.kind === 'literal') return text.text === '' || /^<.+>$/s.test(text.text);
  if (text.kind === 'clip') return clipsTags(text.attribute);
  if (text.kind !== 'amended') return false;
  return isAlwaysTags(text.value) && text.amendments.every((each) => isAlwaysTags(each.text));
}
