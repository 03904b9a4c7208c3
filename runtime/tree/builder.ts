import { joinBonds } from '../stream/blanks.js';
import type { Attribute, FormPool } from './form.js';
import { NodeKind, TreeNode } from './node.js';
import { Recollection } from './recollection.js';
import { Variables } from './variables.js';

/**
 * What a generated rule reads from and writes with. A rule opens a node, fills it, and closes it
 * by `emit`, `nest` or `store`. Where a faulty rule has no node open, these do nothing.
 */
export class TreeBuilder {
  variables = new Variables();
  /** The phrase that is being expanded. */
  parent: TreeNode;
  emitted: TreeNode[] = [];
  private inputs: readonly TreeNode[] = [];
  private current: TreeNode | undefined = undefined;
  private readonly suspended: TreeNode[] = [];
  /** The formats of the lemmas written since the last node was closed. */
  private boundBlank = '';
  /** Waits for the form that the next `writeTarget` makes. */
  private recollection: Recollection | undefined = undefined;

  constructor(private readonly forms: FormPool) {
    this.parent = this.create(NodeKind.Absent);
  }

  /** Makes ready for the next rule. */
  prepare(inputs: readonly TreeNode[]): void {
    this.inputs = inputs;
    this.emitted = [];
    this.current = undefined;
    if (this.suspended.length > 0) this.suspended.length = 0;
  }

  /** Counts from 1. A position past the end means the last node. */
  input(position: number): TreeNode {
    const { inputs } = this;
    const index = 2 * (position - 1);
    if (index < inputs.length) return inputs[index];
    const constituents = inputs.filter(({ kind }) => kind === NodeKind.Constituent);
    return constituents[position - 1] ?? inputs.at(-1) ?? this.create(NodeKind.Absent);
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

  space(): TreeNode {
    const node = this.create(NodeKind.Blank);
    node.blank = ' ';
    return node;
  }

  joiner(): TreeNode {
    return this.create(NodeKind.Joiner);
  }

  open(node: TreeNode): void {
    if (this.current !== undefined) this.suspended.push(this.current);
    this.current = node;
  }

  /**
   * Writes what this place in the rules last wrote from the forms of these nodes. If it returns
   * false, the rule must work the form out, and call `writeTarget`.
   */
  writeAgain(place: number, node: TreeNode, other = node): boolean {
    if (this.current?.target !== this.forms.empty) return false;
    const recollection = Recollection.at(place, node, other);
    if (recollection.written === undefined) this.recollection = recollection;
    else this.current.target = recollection.written;
    return recollection.written !== undefined;
  }

  writeTarget(lemma: string, tags = ''): void {
    const node = this.current;
    if (node === undefined) return;
    node.target = this.forms.extend(node.target, lemma, tags);
    if (this.recollection !== undefined) this.recollection.written = node.target;
    this.recollection = undefined;
  }

  writeSource(lemma: string, tags = ''): void {
    const node = this.current;
    if (node !== undefined) node.source = this.forms.extend(node.source, lemma, tags);
  }

  writeReference(lemma: string, tags = ''): void {
    const node = this.current;
    if (node !== undefined) node.reference = this.forms.extend(node.reference, lemma, tags);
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

  /** The open node stands for `node` from now on. */
  takeSubtree(node: TreeNode): void {
    this.adopt(node.children);
    this.expandBy(node.expansion);
  }

  /** Emits the open node as the phrase over all that the rule matched. */
  emitPhrase(expansion: number): void {
    this.expandBy(expansion);
    this.adoptInputs();
    this.emit();
  }

  emit(): void {
    const node = this.close();
    if (node !== undefined) this.put(node);
  }

  /** Emits a node as it is. */
  put(node: TreeNode): void {
    if (node.kind !== NodeKind.Absent) this.emitted.push(this.seal(node));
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
