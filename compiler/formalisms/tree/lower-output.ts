import { CompileError } from '../../core/source/diagnostic.js';
import { treeLimit, undefinedOrder } from './diagnostics.js';
import { FormLowering } from './lower-form.js';
import type { ValueLowering } from './lower-value.js';
import { MacroCall } from './macros.js';
import { nodeAt, type Action, type Side, type Text } from './model.js';
import { clip } from './syntax.js';
import type { Element, LiteralElement, OrderedElement, Output, TagOrder } from './syntax.js';

const DEEPEST_MACRO_CALL = 40;

const EMIT: Action = { kind: 'emit' };
const NEST: Action = { kind: 'nest' };
const OPEN_FRESH: Action = { kind: 'open', node: { kind: 'fresh' } };
const OPEN_SPACE: Action = { kind: 'open', node: { kind: 'space' } };

/** What becomes of the nodes that an output describes. */
export interface Destination {
  /** Any side but the target is written onto the phrase that is already open. */
  readonly side: Side;
  /** The tag order of the phrase that is being expanded. */
  readonly parentItems: readonly string[];
  /** The node variable that receives it. */
  readonly variable?: number;
}

/** Turns an output into the model's actions, with its macros expanded. */
export class OutputLowering {
  private readonly forms: FormLowering;
  private macroDepth = 0;

  constructor(
    private readonly values: ValueLowering,
    private readonly destination: Destination,
  ) {
    this.forms = new FormLowering(values, destination.parentItems);
  }

  actions(output: Output): Action[] {
    this.values.countValue();
    if (output.kind === 'group') return output.children.flatMap((child) => this.actions(child));
    if (output.kind === 'choice') {
      return output.arms.reduceRight(
        (no, { condition, result }): Action[] => [
          { kind: 'if', test: this.values.test(condition), yes: this.actions(result), no },
        ],
        this.actions(output.otherwise),
      );
    }
    if (output.link !== 'join' || this.values.phase !== 'output') return this.element(output);
    return [{ kind: 'open', node: { kind: 'joiner' } }, EMIT, ...this.element(output)];
  }

  private element(element: Element): Action[] {
    switch (element.kind) {
      case 'blank':
        return [OPEN_SPACE, ...this.emission()];
      case 'stored': {
        const node = this.values.node({ variable: element.name }, element.place);
        return [{ kind: 'open', node }, ...nesting(element), ...this.emission()];
      }
      case 'literal':
        return this.literal(element);
      case 'ordered':
        return this.ordered(this.withInherited(element));
    }
  }

  private literal(element: LiteralElement): Action[] {
    const writes = this.writes(this.forms.ofLiteral(element));
    return [...gapBefore(element), OPEN_FRESH, ...writes, ...nesting(element), ...this.closing()];
  }

  private withInherited(element: OrderedElement): OrderedElement {
    if (!element.inherits) return element;
    const inherited = this.destination.parentItems.map(
      (item) => [item, clip(element.place, 'parent', item)] as const,
    );
    return { ...element, values: new Map([...inherited, ...element.values]) };
  }

  private ordered(element: OrderedElement): Action[] {
    const { grammar, rule, report } = this.values;
    const { position, place } = element;
    const name = element.order ?? rule.pattern.at(position - 1)?.tags[0].text ?? '';
    const order = grammar.orders.get(name);
    if (order !== undefined) return [...gapBefore(element), ...this.byOrder(element, name, order)];
    // A node that another rule has put into this phrase is written as it is.
    if (position > rule.pattern.length) {
      return [{ kind: 'open', node: nodeAt(position) }, ...nesting(element), EMIT];
    }
    report(undefinedOrder(place, name));
    return [];
  }

  private byOrder(element: OrderedElement, name: string, order: TagOrder): Action[] {
    if (order.kind === 'macro') return this.call(element, order.body);
    const node = nodeAt(element.position);
    if (order.kind === 'verbatim') {
      return [{ kind: 'open', node }, ...(element.isHost ? [] : this.emission())];
    }
    const subtree: Action[] = [
      { kind: 'adoptChildren', node },
      { kind: 'expandLike', node },
    ];
    return [
      ...(this.destination.side === 'target' ? [OPEN_FRESH] : []),
      ...this.writes(this.forms.ofOrdered(element, name, order.items)),
      ...(element.position === 0 ? [] : subtree),
      ...nesting(element),
      ...(element.isHost ? [] : this.closing()),
    ];
  }

  private call(argument: OrderedElement, body: Output): Action[] {
    if (++this.macroDepth > DEEPEST_MACRO_CALL) {
      const what = 'the depth of macro calls here';
      throw new CompileError(treeLimit(argument.place, what, DEEPEST_MACRO_CALL));
    }
    const { rule, report } = this.values;
    const actions = this.actions(new MacroCall(argument, rule.head, report).output(body));
    this.macroDepth--;
    return actions;
  }

  private writes(texts: readonly Text[]): Action[] {
    const { side } = this.destination;
    return texts.map((text) => ({
      kind: 'write',
      side,
      text: text.kind === 'whole' ? { ...text, side } : text,
    }));
  }

  /** While parsing, the rule itself emits the node, once all its sides are written. */
  private emission(): Action[] {
    return this.values.phase === 'output' ? [EMIT] : [];
  }

  private closing(): Action[] {
    const { variable } = this.destination;
    return variable === undefined ? this.emission() : [{ kind: 'store', index: variable }];
  }
}

function nesting({ link }: Element): Action[] {
  return link === 'nest' ? [NEST] : [];
}

function gapBefore({ link }: Element): Action[] {
  return link === 'nest' ? [OPEN_SPACE, NEST] : [];
}
