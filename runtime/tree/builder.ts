import { joinBonds } from '../stream/blanks.js';
import { Form, type FormPool } from './form.js';
import type { Lemma } from './lemma.js';
import { NodeKind, TreeNode } from './node.js';
import type { TagsPool } from './tags-pool.js';
import type { Attribute, Tags } from './tags.js';
import { Variables } from './variables.js';

/**
 * What a generated rule reads from and writes with. A rule opens a node, fills it, and closes it
 * by `emit`, `nest` or `store`. Where a faulty rule has no node open, these do nothing.
 */
export class TreeBuilder {
  variables = new Variables();
  /** The phrase that is being expanded. */
  parent: TreeNode;
  /** The latest rule's results. The array is reused: read it up to `emittedCount`. */
  readonly emitted: TreeNode[] = [];
  emittedCount = 0;
  /** All plain spaces are this one node. */
  readonly space: TreeNode;
  readonly tags: TagsPool;
  private inputs: readonly TreeNode[] = [];
  private current: TreeNode | undefined = undefined;
  private readonly suspended: TreeNode[] = [];
  /** The formats of the lemmas written since the last node was closed. */
  private boundBlank = '';

  constructor(private readonly forms: FormPool) {
    this.tags = forms.tags;
    this.parent = this.create(NodeKind.Absent);
    this.space = this.blank(' ');
  }

  /** Makes ready for the next rule. */
  prepare(inputs: readonly TreeNode[]): void {
    this.inputs = inputs;
    this.emittedCount = 0;
    this.current = undefined;
    if (this.suspended.length > 0) this.suspended.length = 0;
  }

  /** Counts from 1. A position past the end means the last node. */
  input(position: number): TreeNode {
    const index = 2 * (position - 1);
    return index < this.inputs.length ? this.inputs[index] : this.inputPastEnd(position);
  }

  get inputCount(): string {
    return String((this.inputs.length + 1) >> 1);
  }

  stored(index: number): TreeNode {
    return this.variables.nodes[index] ?? this.create(NodeKind.Absent);
  }

  fresh(): TreeNode {
    return this.create(NodeKind.Constituent);
  }

  blank(text: string): TreeNode {
    const node = this.create(NodeKind.Blank);
    node.blank = text;
    return node;
  }

  joiner(): TreeNode {
    return this.create(NodeKind.Joiner);
  }

  open(node: TreeNode): void {
    if (this.current !== undefined) this.suspended.push(this.current);
    this.current = node === this.space ? this.blank(' ') : node;
  }

  /** Opens a new word or phrase with this target. */
  start(lemma: Lemma, tags: Tags): void {
    const { forms } = this;
    const target =
      lemma.isPlain && tags.arePlain ? new Form(lemma, tags) : forms.of(lemma.text + tags.text);
    if (this.current !== undefined) this.suspended.push(this.current);
    this.current = new TreeNode(NodeKind.Constituent, forms.empty, target, forms.empty);
  }

  lemma(text: string): Lemma {
    return this.forms.lemma(text);
  }

  /** Adds text to a side of the open node. */
  write(side: 'source' | 'target' | 'reference', text: string): void {
    const node = this.current;
    if (node !== undefined) node[side] = this.forms.of(node[side].text + text);
  }

  /** Changes a part of a node's target. */
  replace(node: TreeNode, attribute: Attribute, value: string): void {
    const { text } = node.target;
    const part = attribute.findIn(text);
    if (part !== '') node.target = this.forms.of(text.replace(part, () => value));
  }

  /** A word-bound blank follows its word's lemma. */
  bind(blank: string): void {
    if (blank !== '') this.boundBlank = joinBonds(this.boundBlank, blank);
  }

  adopt(children: readonly TreeNode[]): void {
    const node = this.current;
    if (node !== undefined) node.children = node.isLeaf ? children : node.children.concat(children);
  }

  adoptInputs(): void {
    this.adopt(this.inputs);
  }

  expandBy(expansion: number): void {
    if (this.current !== undefined) this.current.expansion = expansion;
  }

  /** Emits the open node in the place of `node`, with its children. */
  emitFor(node: TreeNode): void {
    this.emitOver(node.children, node.expansion);
  }

  /** Emits the open node as the phrase over all that the rule matched. */
  emitPhrase(expansion: number): void {
    this.emitOver(this.inputs, expansion);
  }

  emit(): void {
    const node = this.close();
    if (node !== undefined) this.put(node);
  }

  /** Emits a node as it is. */
  put(node: TreeNode): void {
    if (node.kind !== NodeKind.Absent) this.emitted[this.emittedCount++] = this.seal(node);
  }

  /** Makes the open node the last child of the one that was open before it. */
  nest(): void {
    const node = this.close();
    if (node === undefined || node.kind === NodeKind.Absent) return;
    if (this.current === undefined) this.put(node);
    else this.adopt([this.seal(node)]);
  }

  store(index: number): void {
    const node = this.close();
    if (node !== undefined) this.variables = this.variables.withNode(index, node);
  }

  assign(index: number, text: string, blank: string): void {
    this.variables = this.variables.withText(index, { text, blank });
  }

  private emitOver(children: readonly TreeNode[], expansion: number): void {
    const node = this.close();
    if (node === undefined) return;
    node.children = node.children.length === 0 ? children : node.children.concat(children);
    node.expansion = expansion;
    this.put(node);
  }

  private inputPastEnd(position: number): TreeNode {
    const constituents = this.inputs.filter(({ kind }) => kind === NodeKind.Constituent);
    return constituents[position - 1] ?? this.inputs.at(-1) ?? this.create(NodeKind.Absent);
  }

  private close(): TreeNode | undefined {
    const node = this.current;
    this.current = this.suspended.pop();
    return node;
  }

  private seal(node: TreeNode): TreeNode {
    if (node.kind === NodeKind.Constituent) node.blank = this.boundBlank;
    this.boundBlank = '';
    return node;
  }

  private create(kind: NodeKind): TreeNode {
    const { empty } = this.forms;
    return new TreeNode(kind, empty, empty, empty);
  }
}
