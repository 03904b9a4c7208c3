import type { Reading } from '../cohort.js';

/** One way to tag a sentence up to an ambiguous word, as a chain of its choices. */
export class Hypothesis {
  constructor(
    readonly index: number,
    readonly reading: Reading,
    readonly before: Hypothesis | undefined,
    public score: number,
  ) {}
}

/** Whether two hypotheses of one beam choose alike from this word on. */
export function agreeFrom(word: number, one?: Hypothesis, other?: Hypothesis): boolean {
  for (; one !== other && one !== undefined && one.index >= word; one = one.before) {
    if (one.reading !== other?.reading) return false;
    other = other.before;
  }
  return true;
}

interface Scored {
  readonly score: number;
}

/** Puts `item` into a heap with the worst on top: the hole sinks to a leaf, then the item rises. */
function fillHole<Item extends Scored>(heap: Item[], top: number, size: number, item: Item): void {
  let hole = top;
  for (let child = 2 * hole + 2; child <= size; child = 2 * hole + 2) {
    if (child === size || heap[child].score > heap[child - 1].score) child--;
    heap[hole] = heap[child];
    hole = child;
  }
  for (let parent = (hole - 1) >> 1; hole > top && heap[parent].score > item.score;) {
    heap[hole] = heap[parent];
    hole = parent;
    parent = (hole - 1) >> 1;
  }
  heap[hole] = item;
}

/** The best items, best first. A heap sort, because the reference's decides the order of ties. */
export function keepBest<Item extends Scored>(items: readonly Item[], width: number): Item[] {
  const heap = items.slice(0, width);
  const size = heap.length;
  for (let top = (size >> 1) - 1; top >= 0; top--) fillHole(heap, top, size, heap[top]);
  for (let index = size; index < items.length; index++) {
    if (items[index].score > heap[0].score) fillHole(heap, 0, size, items[index]);
  }
  for (let last = size - 1; last > 0; last--) {
    const item = heap[last];
    heap[last] = heap[0];
    fillHole(heap, 0, last, item);
  }
  return heap;
}
