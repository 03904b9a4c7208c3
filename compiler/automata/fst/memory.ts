/** Work that can go on after an edit. It only grows, so it also holds what earlier edits needed. */
export interface Resumable {
  /** In any unit. */
  readonly size: number;
}

interface Kept {
  readonly conditions: readonly unknown[];
  readonly work: Resumable;
  readonly mostSize: number;
}

/** What one step of a build keeps from edit to edit, by the name of each piece of its work. */
export type Memory = Map<string, Kept>;

/** Work begins anew once it has grown so many times over, beyond a size that costs nothing. */
const MOST_GROWTH = 4;
const FREE_SIZE = 10_000;

/** Goes on with the kept work while its `conditions` are the same, item by item, and else begins anew. */
export function resume<Work extends Resumable, Result>(
  memory: Memory | undefined,
  name: string,
  conditions: readonly unknown[],
  begin: () => Work,
  goOn: (work: Work) => Result,
): Result {
  const kept = memory?.get(name);
  // Work that fails halfway is not kept.
  memory?.delete(name);
  const holds =
    kept?.conditions.length === conditions.length &&
    kept.conditions.every((condition, index) => condition === conditions[index]) &&
    kept.work.size <= kept.mostSize;
  const work = holds ? (kept.work as Work) : begin();
  const result = goOn(work);
  const mostSize = holds ? kept.mostSize : MOST_GROWTH * work.size + FREE_SIZE;
  memory?.set(name, { conditions, work, mostSize });
  return result;
}
