/** Passes unless it throws. It may return a remark, which is printed beside its name. */
export interface Check {
  readonly name: string;
  run(): void | string | Promise<void | string>;
}

/** Each suite runs in a process of its own. Without `all`, it picks what is worth CI's time. */
export type Suite = (options: { all: boolean }) => Check[] | Promise<Check[]>;

const AROUND = 120;

/** The unit or the line of `text` that holds `index`, with what stands around it. */
function excerpt(text: string, index: number) {
  const unit = text.lastIndexOf('^', index);
  const start = unit >= 0 && index - unit < 4 * AROUND ? unit : Math.max(0, index - AROUND / 2);
  return JSON.stringify(text.slice(start, index + AROUND));
}

/** Says where two texts first differ, if they do. */
export function firstDifference(ours: string, reference: string) {
  if (ours === reference) return undefined;
  let index = 0;
  while (ours[index] === reference[index]) index++;
  const before = reference.slice(0, index + 1);
  const units = before.match(/(?<!\\)\^/g)?.length;
  const place = `line ${before.split('\n').length}${units ? `, unit ${units}` : ''}`;
  return `${place}\n  reference: ${excerpt(reference, index)}\n  pairsmith: ${excerpt(ours, index)}`;
}

export function assertSame(ours: string, reference: string, what = 'the output') {
  const difference = firstDifference(ours, reference);
  if (difference !== undefined) throw new Error(`${what} differs at ${difference}`);
}
