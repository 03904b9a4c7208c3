const MOST_NODES = 1 << 15;

export class PathNode<Step, Value> {
  value: Value | undefined = undefined;
  /** Most nodes have one child at most, and so need no map. */
  firstStep: Step | undefined = undefined;
  firstChild: PathNode<Step, Value> | undefined = undefined;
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
    const known = node.firstStep === step ? node.firstChild : node.children?.get(step);
    return known ?? this.grow(node, step);
  }

  below(start: PathNode<Step, Value>, steps: readonly Step[]): PathNode<Step, Value> {
    let node = start;
    for (let index = 0; index < steps.length; index++) node = this.child(node, steps[index]);
    return node;
  }

  private grow(node: PathNode<Step, Value>, step: Step): PathNode<Step, Value> {
    const child = new PathNode<Step, Value>();
    this.size++;
    if (node.firstChild === undefined) {
      node.firstStep = step;
      node.firstChild = child;
    } else {
      (node.children ??= new Map<Step, PathNode<Step, Value>>()).set(step, child);
    }
    return child;
  }
}
