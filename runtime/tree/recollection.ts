import type { Form } from './form.js';
import type { TreeNode } from './node.js';

/**
 * What one place in the rules last wrote from a node and one other. It is kept on the node's target
 * form, which all occurrences of a word share, and so the phrases over that word share theirs.
 */
export class Recollection {
  written: Form | undefined = undefined;
  private source: Form | undefined = undefined;
  private reference: Form | undefined = undefined;
  private otherSource: Form | undefined = undefined;
  private otherTarget: Form | undefined = undefined;
  private otherReference: Form | undefined = undefined;

  private constructor(
    private readonly place: number,
    private readonly next: Recollection | undefined,
  ) {}

  /** Its `written` is undefined unless the place last saw these very forms. */
  static at(place: number, node: TreeNode, other: TreeNode): Recollection {
    const first = node.target.recollections;
    let found = first;
    while (found !== undefined && found.place !== place) found = found.next;
    found ??= node.target.recollections = new Recollection(place, first);
    if (!found.isAbout(node, other)) found.turnTo(node, other);
    return found;
  }

  private isAbout(node: TreeNode, other: TreeNode): boolean {
    return (
      this.otherTarget === other.target &&
      this.source === node.source &&
      this.reference === node.reference &&
      this.otherSource === other.source &&
      this.otherReference === other.reference
    );
  }

  private turnTo(node: TreeNode, other: TreeNode): void {
    this.written = undefined;
    this.source = node.source;
    this.reference = node.reference;
    this.otherSource = other.source;
    this.otherTarget = other.target;
    this.otherReference = other.reference;
  }
}
