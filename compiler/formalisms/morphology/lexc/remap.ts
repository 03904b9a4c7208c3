/**
 * `items.map(make)`, where `earlier` is the last result and `itemOf` tells what each part of it was
 * made from. It keeps the parts for an unchanged beginning and end, and is `earlier` if all are so.
 */
export function remap<Item, Made>(
  items: readonly Item[],
  earlier: readonly Made[],
  itemOf: (made: Made) => Item,
  make: (item: Item) => Made,
): readonly Made[] {
  const most = Math.min(items.length, earlier.length);
  const shift = earlier.length - items.length;
  let start = 0;
  while (start < most && itemOf(earlier[start]) === items[start]) start++;
  if (start === most && shift === 0) return earlier;
  let end = items.length;
  while (items.length - end < most - start && itemOf(earlier[end - 1 + shift]) === items[end - 1]) {
    end--;
  }
  const fresh = items.slice(start, end).map((item) => make(item));
  return earlier.slice(0, start).concat(fresh, earlier.slice(end + shift));
}
