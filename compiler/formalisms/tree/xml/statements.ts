import { CompileError } from '../../../core/source/diagnostic.js';
import type { XmlElement } from '../../../core/source/xml.js';
import { treeLimit, treeSyntax } from '../diagnostics.js';
import { unlessEmpty, type Action, type Side, type Text } from '../model.js';
import { activeChildren } from './definitions.js';
import { XmlValues } from './values.js';

const DEEPEST_MACRO_CALL = 40;
const MOST_STATEMENTS_PER_RULE = 200_000;

const NEST: Action = { kind: 'nest' };
const OPEN_FRESH: Action = { kind: 'open', node: { kind: 'fresh' } };
const CHUNK_SIDES: ReadonlyMap<string, Side> = new Map([
  ['source', 'source'],
  ['target', 'target'],
  ['reference', 'reference'],
]);

function rejects(action: Action): boolean {
  return (
    action.kind === 'reject' ||
    (action.kind === 'if' && [...action.yes, ...action.no].some(rejects))
  );
}

/** Reads the statements of one rule, with its macros expanded. */
export class XmlStatements {
  private depth = 0;
  private size = 0;

  /** @param chunkEnding What follows the contents of each chunk that the rule puts out. */
  constructor(
    private values: XmlValues,
    private readonly chunkEnding: readonly Action[] = [],
  ) {}

  of(parent: XmlElement, children = activeChildren(parent)): Action[] {
    if ((this.size += children.length) > MOST_STATEMENTS_PER_RULE) {
      const what = 'the size of this rule with its macros expanded';
      throw new CompileError(treeLimit(parent, what, MOST_STATEMENTS_PER_RULE));
    }
    return children.flatMap((child) => this.statement(child, parent));
  }

  private statement(element: XmlElement, parent: XmlElement): Action[] {
    const { values } = this;
    switch (element.name) {
      case 'let':
      case 'modify-case':
        return this.assignment(element);
      case 'append': {
        const name = values.definitions.required(element, 'n');
        const parts: Text[] = [{ kind: 'variable', name }, ...values.texts(element)];
        return [{ kind: 'assign', name, text: { kind: 'joined', parts } }];
      }
      case 'out':
        return activeChildren(element).flatMap((child): Action[] => [
          ...this.node(child, element),
          ...(child.name === 'chunk' ? this.chunkEnding : []),
          { kind: 'emit' },
        ]);
      case 'choose':
        return activeChildren(element).reduceRight<Action[]>(
          (no, option) => this.option(option, element, no),
          [],
        );
      case 'call-macro':
        return this.call(element);
      case 'reject-current-rule':
        return [{ kind: 'reject' }];
      default:
        values.definitions.refuse(element, parent);
        return [];
    }
  }

  private option(option: XmlElement, choose: XmlElement, no: Action[]): Action[] {
    if (option.name === 'otherwise') return this.of(option);
    const [test, ...body] = activeChildren(option);
    if (option.name === 'when' && test?.name === 'test') {
      return [{ kind: 'if', test: this.values.tests(test), yes: this.of(option, body), no }];
    }
    const found = `<${option.name}> in <${choose.name}>`;
    this.values.definitions.context.report(
      treeSyntax(option, 'a <when> that starts with a <test>', found),
    );
    return no;
  }

  /** Whatever side a clip names, the reference changes the target. */
  private assignment(element: XmlElement): Action[] {
    const { values } = this;
    const operands = values.operands(element, 2);
    if (operands === undefined) return [];
    const [left, right] = operands;
    const target = left.name === 'clip' ? values.clip(left) : values.text(left, element);
    const value = values.text(right, element);
    const text: Text =
      element.name === 'let' ? value : { kind: 'recased', value: target, model: value };
    if (target.kind === 'variable') return [{ kind: 'assign', name: target.name, text }];
    if (target.kind === 'clip') {
      const replacement = {
        kind: 'replace',
        node: target.node,
        attribute: target.attribute,
        text,
      } as const;
      return [text.kind === 'clip' ? unlessEmpty(replacement) : replacement];
    }
    values.definitions.refuse(left, element);
    return [];
  }

  private call(element: XmlElement): Action[] {
    const caller = this.values;
    const macro = caller.definitions.namedBy(element, 'macro');
    if (macro === undefined) return [];
    if (++this.depth > DEEPEST_MACRO_CALL) {
      throw new CompileError(
        treeLimit(element, 'the depth of macro calls here', DEEPEST_MACRO_CALL),
      );
    }
    const positions = activeChildren(element).map((parameter) => caller.position(parameter));
    this.values = new XmlValues(caller.definitions, positions);
    const actions = this.of(macro);
    this.values = caller;
    this.depth--;
    // A function of its own could not give the rule up.
    return actions.some(rejects)
      ? actions
      : [{ kind: 'part', name: macro.attributes.n ?? '', actions }];
  }

  /** Opens a node and fills it. */
  private node(element: XmlElement, parent: XmlElement): Action[] {
    const nested = (holder: XmlElement): Action[][] =>
      activeChildren(holder).map((child) => [...this.node(child, holder), NEST]);
    switch (element.name) {
      case 'b':
        return [{ kind: 'open', node: { kind: 'space' } }];
      case 'lu':
        return [OPEN_FRESH, ...this.word(element)];
      case 'mlu': {
        const joiner: Action[] = [{ kind: 'open', node: { kind: 'joiner' } }, NEST];
        return [
          OPEN_FRESH,
          ...nested(element).flatMap((member, index) =>
            index > 0 ? [...joiner, ...member] : member,
          ),
        ];
      }
      case 'chunk':
        return [
          OPEN_FRESH,
          ...activeChildren(element).flatMap((part): Action[] => {
            const side = CHUNK_SIDES.get(part.name);
            if (side !== undefined)
              return this.values.texts(part).map((text) => ({ kind: 'write', side, text }));
            if (part.name !== 'contents') this.values.definitions.refuse(part, element);
            return part.name === 'contents' ? nested(part).flat() : [];
          }),
        ];
      default:
        this.values.definitions.refuse(element, parent);
        return [];
    }
  }

  /** A clip of a whole phrase, or of its contents, brings the phrase's children along. */
  private word(element: XmlElement): Action[] {
    return this.values.texts(element).flatMap((text): Action[] => {
      const write: Action = { kind: 'write', side: 'target', text };
      if (text.kind !== 'clip') return [write];
      const children: Action = { kind: 'adoptChildren', node: text.node };
      if (text.attribute === 'whole') return [write, children];
      return text.attribute === 'chcontent' || text.attribute === 'content' ? [children] : [write];
    });
  }
}
