/** Indices grouped by a key: group `key` runs from `members[first[key]]` to `first[key + 1]`. */
export interface Grouping {
  readonly first: Int32Array;
  readonly members: Int32Array;
}

/** Groups the indices of `keys` by their key, in a stable order. Keys lie below `keyCount`. */
export function groupIndices(keys: ArrayLike<number>, keyCount: number): Grouping {
  const first = new Int32Array(keyCount + 1);
  for (let index = 0; index < keys.length; index++) first[keys[index]]++;
  for (let key = 0; key < keyCount; key++) first[key + 1] += first[key];
  const members = new Int32Array(keys.length);
  for (let index = keys.length - 1; index >= 0; index--) members[--first[keys[index]]] = index;
  return { first, members };
}
