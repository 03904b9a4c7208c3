/**
 * Orders results by weight as the reference does. It calls libstdc++'s `std::sort`, which is not stable on
 * lists of more than 16, even when all weights are equal; later stages take the first result, so
 * ties must fall as they do there. That is a quicksort on the median of three, down to short runs,
 * and then an insertion sort.
 */

export interface Weighted {
  readonly weight: number;
}

export const LONGEST_STABLE_RUN = 16;

export function sortByWeight(items: Weighted[]): void {
  partitionIntoRuns(items, 0, items.length);
  items.sort((left, right) => left.weight - right.weight);
}

function partitionIntoRuns(items: Weighted[], start: number, end: number): void {
  while (end - start > LONGEST_STABLE_RUN) {
    swap(items, start, median(items, start + 1, (start + end) >> 1, end - 1));
    const cut = partition(items, start, end);
    partitionIntoRuns(items, cut, end);
    end = cut;
  }
}

function median(items: Weighted[], left: number, middle: number, right: number): number {
  const lighter = (one: number, other: number): boolean => items[one].weight < items[other].weight;
  if (lighter(left, middle)) {
    if (lighter(middle, right)) return middle;
    return lighter(left, right) ? right : left;
  }
  if (lighter(left, right)) return left;
  return lighter(middle, right) ? right : middle;
}

/** The pivot is the first item. */
function partition(items: Weighted[], start: number, end: number): number {
  const pivot = items[start].weight;
  for (let low = start + 1, high = end - 1; ; low++, high--) {
    while (items[low].weight < pivot) low++;
    while (pivot < items[high].weight) high--;
    if (low >= high) return low;
    swap(items, low, high);
  }
}

function swap(items: Weighted[], one: number, other: number): void {
  const held = items[one];
  items[one] = items[other];
  items[other] = held;
}
