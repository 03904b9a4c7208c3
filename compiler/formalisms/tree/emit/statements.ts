import { nodesDeciding } from '../dependencies.js';
import { not, type Action, type Branching, type Side, type Text } from '../model.js';
import { Expressions, hasBoundBlank } from './expressions.js';
import type { Frame } from './frame.js';
import { Block, call, List, type Code } from './layout.js';

const WRITERS: Readonly<Record<Side, string>> = {
  source: 'writeSource',
  target: 'writeTarget',
  reference: 'writeReference',
};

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
    let texts: Text[] = [];
    for (let index = 0; index < actions.length; index++) {
      const action = actions[index];
      const next = actions.at(index + 1);
      if (action.kind === 'write') {
        texts.push(action.text);
        if (next?.kind === 'write' && next.side === action.side) continue;
        statements.push(...this.write(action.side, texts));
        texts = [];
      } else if (action.kind === 'open' && next?.kind === 'emit') {
        statements.push(this.tell('put', this.frame.node(action.node)));
        index++;
      } else if (
        action.kind === 'adoptChildren' &&
        next?.kind === 'expandLike' &&
        next.node === action.node
      ) {
        statements.push(this.tell('takeSubtree', this.frame.node(action.node)));
        index++;
      } else if (
        action.kind === 'expandBy' &&
        next?.kind === 'adoptInputs' &&
        actions.at(index + 2)?.kind === 'emit'
      ) {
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

  /** A form is written at once: its lemma, and all that follows. */
  private write(side: Side, texts: readonly Text[]): Code[] {
    const [lemma, ...tags] = texts
      .filter((text, index) => index === 0 || text.kind !== 'literal' || text.text !== '')
      .map((text) => this.expressions.text(text));
    const writing = this.tell(
      WRITERS[side],
      lemma,
      ...(tags.length > 0 ? [new List('', tags, ' +', '')] : []),
    );
    const bound = side === 'reference' ? [] : texts.filter(hasBoundBlank);
    return [
      side === 'target' ? this.unlessRecalled(writing, texts) : writing,
      ...bound.map((text) => this.tell('bind', this.expressions.boundBlank(text))),
    ];
  }

  /** A form that depends on one or two nodes is worked out once for each word. */
  private unlessRecalled(writing: Code, texts: readonly Text[]): Code {
    const { frame } = this;
    const nodes = nodesDeciding(texts)?.map((node) => frame.node(node)) ?? [];
    if (nodes.length === 0 || nodes.length > 2) return writing;
    const place = frame.scope.placeOf([nodes.join(), writing]);
    return [`if (!${frame.tree}.writeAgain(${place}, ${nodes.join(', ')})) `, new Block([writing])];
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
