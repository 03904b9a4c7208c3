// An output, as the model's actions. Each element is first described, and then all are put out alike.

import { CompileError } from '../../../core/source/diagnostic.js';
import { treeLimit, undefinedOrder } from '../diagnostics.js';
import { literal, nodeAt, type Action, type NodeValue, type Side, type Text } from '../model.js';
import { clip, type Element, type OrderedElement, type Output } from '../syntax.js';
import { givenTo, type Call, type Closure, type Given } from './closures.js';
import type { Setting } from './setting.js';
import { inCaseOf, spell, type Word } from './spelling.js';
import { nodeOf, testOf, textOf } from './values.js';

const DEEPEST_MACRO_CALL = 40;

const EMIT: Action = { kind: 'emit' };
const NEST: Action = { kind: 'nest' };
const FRESH: NodeValue = { kind: 'fresh' };
const SPACE: NodeValue = { kind: 'space' };

/** What becomes of the nodes that an output describes. */
export interface Destination {
  /** Any side but the target is written onto the phrase that is already open. */
  readonly side: Side;
  /** The node variable that receives it. */
  readonly variable?: number;
}

/** What an element yields. The flags keep the reference's unequal treatment of the kinds. */
interface Product {
  readonly node?: NodeValue;
  /** Present for a word that is spelt anew, the only kind that a node variable takes. */
  readonly texts?: readonly Text[];
  /** The input whose children it keeps. */
  readonly origin?: NodeValue;
  /** The name of its function, if it deserves one. */
  readonly name?: string;
  /** For a macro: all that its body does. */
  readonly body?: readonly Action[];
  /** What `<` before it brings about. */
  readonly nesting: 'blank and node' | 'blank' | 'node' | 'nothing';
  /** By default, a node is emitted in the output, and while parsing left to the rule. */
  readonly ending?: 'stays open' | 'always emitted';
}

export class OutputLowering {
  constructor(
    private readonly setting: Setting,
    private readonly destination: Destination = { side: 'target' },
  ) {}

  actions(output: Output, call?: Call): Action[] {
    this.setting.grow();
    if (output.kind === 'group') return output.children.flatMap((each) => this.actions(each, call));
    if (output.kind !== 'choice') return this.putOut(this.productOf(output, call), output.link);
    return output.arms.reduceRight(
      (no, { condition, result }): Action[] => {
        const test = testOf(condition, call, this.setting);
        return [{ kind: 'if', test, yes: this.actions(result, call), no }];
      },
      this.actions(output.otherwise, call),
    );
  }

  private putOut(product: Product, link: Element['link']): Action[] {
    const { name, body = this.filling(product, link === 'nest') } = product;
    const before: Action[] = [];
    if (link === 'join' && this.setting.time === 'output') {
      before.push({ kind: 'open', node: { kind: 'joiner' } }, EMIT);
    } else if (link === 'nest' && product.nesting.startsWith('blank')) {
      before.push({ kind: 'open', node: SPACE }, NEST);
    }
    return before.concat(name === undefined ? body : { kind: 'part', name, actions: body });
  }

  private filling({ node, texts, origin, nesting, ending }: Product, isNested: boolean): Action[] {
    const { side, variable } = this.destination;
    const actions: Action[] = node === undefined ? [] : [{ kind: 'open', node }];
    for (const text of texts ?? []) {
      actions.push({ kind: 'write', side, text: text.kind === 'whole' ? { ...text, side } : text });
    }
    if (origin !== undefined) {
      actions.push({ kind: 'adoptChildren', node: origin }, { kind: 'expandLike', node: origin });
    }
    if (isNested && nesting.endsWith('node')) actions.push(NEST);
    if (ending === 'stays open') return actions;
    if (texts !== undefined && variable !== undefined)
      return [...actions, { kind: 'store', index: variable }];
    return this.setting.time === 'output' || ending === 'always emitted'
      ? [...actions, EMIT]
      : actions;
  }

  private productOf(element: Element, call: Call | undefined): Product {
    const { setting } = this;
    if (element.kind === 'ordered') return this.inOrder(element, call);
    if (element.kind === 'blank') return { node: SPACE, nesting: 'nothing' };
    if (element.kind === 'stored') {
      return { node: nodeOf({ variable: element.name }, element.place, setting), nesting: 'node' };
    }
    const lemma = inCaseOf(literal(element.lemma), givenTo(element, call).get('lemcase'), setting);
    const tags = element.tags.map((value) => textOf({ value, call }, setting));
    return {
      node: FRESH,
      texts: [lemma, ...tags],
      name: `word ${element.lemma}`,
      nesting: 'blank and node',
    };
  }

  private wordOf(element: OrderedElement, call: Call | undefined): Word {
    const { place, lemma } = element;
    const argument = element.position === 1 ? call : undefined;
    const position = argument?.position ?? element.position;
    const inherited = (element.inherits ? this.setting.phraseTags : []).map(
      (name) => [name, { value: clip(place, 'parent', name) }] as const,
    );
    // A macro's own values win, except over those of a word that the caller makes up.
    const layers = [argument?.given ?? [], givenTo(element, call)];
    const [weaker, stronger] = position === 0 ? layers.reverse() : layers;
    const given: Given = new Map<string, Closure>([...inherited, ...weaker, ...stronger]);
    return { place, position, lemma, given, order: element.order ?? this.setting.kindAt(position) };
  }

  private inOrder(element: OrderedElement, call: Call | undefined): Product {
    const { setting } = this;
    const word = this.wordOf(element, call);
    const { place, position, given, order: name } = word;
    const order = setting.grammar.orders.get(name);
    const input = nodeAt(position);
    const ending = element.isHost ? 'stays open' : undefined;
    switch (order?.kind) {
      case 'tags':
        return {
          name: position === 0 ? `new ${name}` : name,
          node: this.destination.side === 'target' ? FRESH : undefined,
          texts: spell(word, order.items, setting),
          origin: position === 0 ? undefined : input,
          nesting: 'blank and node',
          ending,
        };
      case 'verbatim':
        return { node: input, nesting: 'blank', ending };
      case 'macro': {
        const depth = (call?.depth ?? 0) + 1;
        if (depth > DEEPEST_MACRO_CALL) {
          throw new CompileError(
            treeLimit(place, 'the depth of macro calls here', DEEPEST_MACRO_CALL),
          );
        }
        return {
          name,
          body: this.actions(order.body, { position, given, depth }),
          nesting: 'blank',
        };
      }
      case undefined:
        // A node that another rule has put into this phrase is written as it is.
        if (position <= setting.rule.pattern.length) setting.report(undefinedOrder(place, name));
        return { node: input, nesting: 'node', ending: 'always emitted' };
    }
  }
}
