/** A line of a translation, and the same line of the reference. */
export type Segment = readonly [translation: string, reference: string];

const CHARACTER_ORDER = 6;
const BETA = 2;

export function wordsOf(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

export function editDistance(from: readonly string[], to: readonly string[]): number {
  const costs = Uint32Array.from({ length: to.length + 1 }, (_, index) => index);
  for (const word of from) {
    let diagonal = costs[0]++;
    for (let index = 1; index <= to.length; index++) {
      const replacing = diagonal + (word === to[index - 1] ? 0 : 1);
      diagonal = costs[index];
      costs[index] = Math.min(replacing, diagonal + 1, costs[index - 1] + 1);
    }
  }
  return costs[to.length];
}

/** Word edits per 100 words of the reference. Words end at white space, and case counts. */
export function wordErrorRate(segments: readonly Segment[]): number {
  let edits = 0;
  let length = 0;
  for (const [translation, reference] of segments) {
    const wanted = wordsOf(reference);
    edits += editDistance(wordsOf(translation), wanted);
    length += wanted.length;
  }
  return (100 * edits) / Math.max(1, length);
}

function gramsOf(text: string, order: number): string[] {
  const characters = [...wordsOf(text).join('')];
  const starts = characters.slice(order - 1);
  return starts.map((_, start) => characters.slice(start, start + order).join(''));
}

function countShared(some: readonly string[], others: readonly string[]): number {
  const unmatched = new Map<string, number>();
  for (const gram of others) unmatched.set(gram, (unmatched.get(gram) ?? 0) + 1);
  return some.filter((gram) => {
    const left = unmatched.get(gram) ?? 0;
    unmatched.set(gram, left - 1);
    return left > 0;
  }).length;
}

/** Precision and recall for the n-grams of one length; none if either side has no such n-gram. */
function overlap(segments: readonly Segment[], order: number): [number, number][] {
  let [given, wanted, shared] = [0, 0, 0];
  for (const segment of segments) {
    const [translation, reference] = segment.map((text) => gramsOf(text, order));
    if (reference.length === 0) continue;
    given += translation.length;
    wanted += reference.length;
    shared += countShared(translation, reference);
  }
  return given === 0 ? [] : [[shared / given, shared / wanted]];
}

/** chrF2 over a corpus, from 0 to 100, with sacreBLEU's defaults. */
export function chrF(segments: readonly Segment[]): number {
  const orders = Array.from({ length: CHARACTER_ORDER }, (_, index) => index + 1);
  const overlaps = orders.flatMap((order) => overlap(segments, order));
  const [precision, recall] = [0, 1].map((side) =>
    overlaps.reduce((mean, each) => mean + each[side] / overlaps.length, 0),
  );
  if (precision + recall === 0) return 0;
  return (100 * (1 + BETA ** 2) * precision * recall) / (BETA ** 2 * precision + recall);
}
