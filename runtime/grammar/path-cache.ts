const MOST_NODES = 1 << 15;

export class PathNode<Step, Value> {
  value: Value | undefined = undefined;
  children: Map<Step, PathNode<Step, Value>> | undefined = undefined;
}

/** A cache whose keys are sequences, walked a step at a time. It starts afresh when it is full. */
export class PathCache<Step, Value> {
  private top = new PathNode<Step, Value>();
  private size = 0;

  root(): PathNode<Step, Value> {
    if (this.size > MOST_NODES) {
      this.top = new PathNode();
      this.size = 0;
    }
    return this.top;
  }

  child(node: PathNode<Step, Value>, step: Step): PathNode<Step, Value> {
    node.children ??= new Map();
    let child = node.children.get(step);
    if (child === undefined) {
      child = new PathNode();
      node.children.set(step, child);
      this.size++;
    }
    return child;
  }
}
