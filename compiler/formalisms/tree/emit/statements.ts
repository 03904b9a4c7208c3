import { quote } from '../../../core/codegen/quote.js';
import { not, type Action, type Branching, type Side, type Text } from '../model.js';
import { Expressions, hasBoundBlank } from './expressions.js';
import type { Frame } from './frame.js';
import { Block, call, type Code } from './layout.js';

/** What the actions from `start` on write to one side, up to any that does something else. */
function writtenFrom(actions: readonly Action[], start: number, side: Side): Text[] {
  const texts: Text[] = [];
  for (let index = start; index < actions.length; index++) {
    const action = actions[index];
    if (action.kind !== 'write' || action.side !== side) break;
    texts.push(action.text);
  }
  return texts;
}

/** The statements of one generated function. */
export class Statements {
  private readonly expressions: Expressions;

  /** @param rejection The statement that gives the rule up. */
  constructor(
    private readonly frame: Frame,
    private readonly rejection = 'return;',
  ) {
    this.expressions = new Expressions(frame);
  }

  of(actions: readonly Action[]): Code[] {
    const statements: Code[] = [];
    for (let index = 0; index < actions.length; index++) {
      const action = actions[index];
      const next = actions.at(index + 1);
      const isEmitted = actions.at(index + 2)?.kind === 'emit';
      if (action.kind === 'write') {
        const texts = writtenFrom(actions, index, action.side);
        statements.push(...this.write(action.side, texts));
        index += texts.length - 1;
      } else if (
        action.kind === 'open' &&
        action.node.kind === 'fresh' &&
        next?.kind === 'write' &&
        next.side === 'target'
      ) {
        const texts = writtenFrom(actions, index + 1, 'target');
        statements.push(...this.start(texts));
        index += texts.length;
      } else if (action.kind === 'open' && next?.kind === 'emit') {
        statements.push(this.tell('put', this.frame.node(action.node)));
        index++;
      } else if (
        action.kind === 'adoptChildren' &&
        next?.kind === 'expandLike' &&
        this.frame.node(next.node) === this.frame.node(action.node) &&
        isEmitted
      ) {
        statements.push(this.tell('emitFor', this.frame.node(action.node)));
        index += 2;
      } else if (action.kind === 'expandBy' && next?.kind === 'adoptInputs' && isEmitted) {
        statements.push(this.tell('emitPhrase', String(action.index)));
        index += 2;
      } else {
        statements.push(this.single(action));
      }
    }
    return statements;
  }

  private tell(method: string, ...values: readonly Code[]): Code {
    return [call(`${this.frame.tree}.${method}`, ...values), ';'];
  }

  private single(action: Exclude<Action, { kind: 'write' }>): Code {
    const { expressions, frame } = this;
    switch (action.kind) {
      case 'open':
        return this.tell('open', frame.node(action.node));
      case 'adoptChildren':
        return this.tell('adopt', `${frame.node(action.node)}.children`);
      case 'expandLike':
        return this.tell('expandBy', `${frame.node(action.node)}.expansion`);
      case 'expandBy':
      case 'store':
        return this.tell(action.kind, String(action.index));
      case 'assign': {
        const { name, text } = action;
        return this.tell(
          'assign',
          frame.scope.variable(name),
          expressions.text(text),
          expressions.boundBlank(text),
        );
      }
      case 'replace': {
        const { node, attribute, text } = action;
        return this.tell(
          'replace',
          frame.node(node),
          frame.scope.attribute(attribute),
          expressions.text(text),
        );
      }
      case 'part': {
        const signature = { verb: 'write', topic: action.name, result: 'void' };
        return [
          frame.callShared(signature, (inner) => new Statements(inner).of(action.actions)),
          ';',
        ];
      }
      case 'if':
        return this.branching(action);
      case 'reject':
        return this.rejection;
      default:
        return this.tell(action.kind);
    }
  }

  /** A new node's target is written at once: its lemma, and all that follows. */
  private start(texts: readonly Text[]): Code[] {
    const { expressions } = this;
    const [lemma, ...tags] = texts;
    return [
      this.tell('start', expressions.lemma(lemma), expressions.tags(tags)),
      ...this.bind(texts),
    ];
  }

  private write(side: Side, texts: readonly Text[]): Code[] {
    const writing = this.tell('write', quote(side), this.expressions.joined(texts));
    return side === 'reference' ? [writing] : [writing, ...this.bind(texts)];
  }

  private bind(texts: readonly Text[]): Code[] {
    return texts
      .filter(hasBoundBlank)
      .map((text) => this.tell('bind', this.expressions.boundBlank(text)));
  }

  private branching({ test, yes, no }: Branching): Code {
    if (yes.length === 0 && no.length > 0) {
      return this.branching({ kind: 'if', test: not(test), yes: no, no: yes });
    }
    const first = ['if ', this.expressions.condition(test), ' ', new Block(this.of(yes))];
    if (no.length === 0) return first;
    const [next] = no;
    return [
      ...first,
      ' else ',
      no.length === 1 && next.kind === 'if' ? this.branching(next) : new Block(this.of(no)),
    ];
  }
}
