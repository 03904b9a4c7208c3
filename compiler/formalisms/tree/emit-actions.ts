import { nodesDeciding } from './dependencies.js';
import { Expressions, NO_BLANK } from './emit-expressions.js';
import type { ModuleScope } from './emit-scope.js';
import { not, type Action, type Branching, type Side, type Text } from './model.js';

const WRITERS: Readonly<Record<Side, string>> = {
  source: 'writeSource',
  target: 'writeTarget',
  reference: 'writeReference',
};

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** The lines of a rule's function. `rejection` is the statement that gives the rule up. */
export function emitBody(
  actions: readonly Action[],
  scope: ModuleScope,
  rejection: string,
): string[] {
  const expressions = new Expressions(scope);
  const lines = new Statements(scope, expressions, rejection).of(actions);
  const inputs = [...expressions.inputs].sort(([left], [right]) => left - right);
  return [
    ...inputs.map(([position, name]) => `const ${name} = tree.input(${position});`),
    ...lines,
  ];
}

class Statements {
  constructor(
    private readonly scope: ModuleScope,
    private readonly expressions: Expressions,
    private readonly rejection: string,
  ) {}

  of(actions: readonly Action[]): string[] {
    const lines: string[] = [];
    let texts: Text[] = [];
    for (let index = 0; index < actions.length; index++) {
      const action = actions[index];
      const next = actions.at(index + 1);
      if (action.kind === 'write') {
        texts.push(action.text);
        if (next?.kind === 'write' && next.side === action.side) continue;
        lines.push(...this.write(action.side, texts));
        texts = [];
      } else if (action.kind === 'open' && next?.kind === 'emit') {
        lines.push(`tree.put(${this.expressions.node(action.node)});`);
        index++;
      } else if (action.kind === 'if') {
        for (const line of this.branching(action)) lines.push(line);
      } else {
        lines.push(this.simple(action));
      }
    }
    return lines;
  }

  private simple(action: Exclude<Action, { kind: 'write' | 'if' }>): string {
    const { expressions } = this;
    switch (action.kind) {
      case 'open':
        return `tree.open(${expressions.node(action.node)});`;
      case 'adoptChildren':
        return `tree.adopt(${expressions.node(action.node)}.children);`;
      case 'expandLike':
        return `tree.expandBy(${expressions.node(action.node)}.expansion);`;
      case 'expandBy':
      case 'store':
        return `tree.${action.kind}(${action.index});`;
      case 'assign': {
        const value = `${expressions.text(action.text)}, ${expressions.boundBlank(action.text)}`;
        return `tree.assign(${this.scope.variable(action.name)}, ${value});`;
      }
      case 'reject':
        return this.rejection;
      default:
        return `tree.${action.kind}();`;
    }
  }

  /** A form is written at once: its lemma, and all that follows. */
  private write(side: Side, texts: readonly Text[]): string[] {
    const parts = texts.map((text) => this.expressions.text(text));
    const bound =
      side === 'reference' ? [] : texts.map((text) => this.expressions.boundBlank(text));
    const call = [
      `tree.${WRITERS[side]}(`,
      ...indented(
        parts.map((part, index) => part + (index > 0 && index < parts.length - 1 ? ' +' : ',')),
      ),
      ');',
    ];
    return [
      ...(side === 'target' ? this.unlessRecalled(call, texts) : call),
      ...bound.filter((blank) => blank !== NO_BLANK).map((blank) => `tree.bind(${blank});`),
    ];
  }

  /** A form that depends on one or two nodes is worked out once for each word. */
  private unlessRecalled(call: string[], texts: readonly Text[]): string[] {
    const nodes = nodesDeciding(texts)?.map((node) => this.expressions.node(node)) ?? [];
    if (nodes.length === 0 || nodes.length > 2) return call;
    const recall = `tree.writeAgain(${this.scope.nextPlace()}, ${nodes.join(', ')})`;
    return [`if (!${recall}) {`, ...indented(call), '}'];
  }

  private branching({ test, yes, no }: Branching): string[] {
    if (yes.length === 0 && no.length > 0) {
      return this.branching({ kind: 'if', test: not(test), yes: no, no: yes });
    }
    const lines = [`if (${this.expressions.test(test)}) {`, ...indented(this.of(yes))];
    if (no.length === 0) return [...lines, '}'];
    if (no.length > 1 || no[0].kind !== 'if') {
      return [...lines, '} else {', ...indented(this.of(no)), '}'];
    }
    const [head, ...rest] = this.branching(no[0]);
    return [...lines, `} else ${head}`, ...rest];
  }
}
