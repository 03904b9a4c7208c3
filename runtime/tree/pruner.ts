import { compareBranches, type Branch } from './branch.js';
import type { TreeNode } from './node.js';
import type { Variables } from './variables.js';

export const MOST_LIVE_PARSES = 512;

/** Below this many parses, finding the equivalent ones costs more than it saves. */
const FEWEST_TO_MERGE = 24;

const MOST_FILTERED_PARSES = 100;

/** Keeps the number of live parses within bounds. */
export class Pruner {
  private readonly signatures = new Map<string, number>();

  /** Forgets the stacks of the parse that has ended. */
  reset(): void {
    if (this.signatures.size > 0) this.signatures.clear();
  }

  prune(branches: Branch[]): Branch[] {
    if (branches.length < FEWEST_TO_MERGE) return branches;
    const distinct = this.withoutOutdone(branches);
    return distinct.length > MOST_LIVE_PARSES ? mostPromising(distinct) : distinct;
  }

  /**
   * Stacks that look the same to the rules have the same future, so only the best of them can win.
   * Dropping the others never changes the output.
   */
  private withoutOutdone(branches: readonly Branch[]): Branch[] {
    const best = new Map<string, Branch>();
    for (const branch of branches) {
      const key = `${this.signatureOf(branch)} ${variablesKey(branch.variables)}`;
      if (branch.weight >= (best.get(key)?.weight ?? -Infinity)) best.set(key, branch);
    }
    const kept = new Set(best.values());
    return branches.filter((branch) => kept.has(branch));
  }

  private signatureOf(branch: Branch): number {
    const unsigned: Branch[] = [];
    for (let entry: Branch | undefined = branch; entry?.signature === 0; entry = entry.below) {
      unsigned.push(entry);
    }
    for (const entry of unsigned.reverse()) {
      const key = `${entry.below?.signature ?? 0} ${nodeKey(entry.node)}`;
      entry.signature = this.signatures.get(key) ?? this.signatures.size + 1;
      this.signatures.set(key, entry.signature);
    }
    return branch.signature;
  }
}

function nodeKey({ kind, isLeaf, source, target, reference }: TreeNode): string {
  return `${kind}${isLeaf ? '.' : ':'}${source.text}\0${target.text}\0${reference.text}`;
}

function variablesKey({ texts, nodes }: Variables): string {
  if (texts.length + nodes.length === 0) return '';
  const values = texts.map((value) => value?.text);
  return [...values, ...nodes.map((node) => node && nodeKey(node))].join('\0');
}

function mostPromising(branches: readonly Branch[]): Branch[] {
  const ranked = [...branches].reverse().sort(compareBranches);
  const kept = new Set(ranked.slice(0, MOST_LIVE_PARSES));
  return branches.filter((branch) => kept.has(branch));
}

/**
 * `-F`: keeps the heaviest of the parses whose last tree starts at the same place. The reference
 * limits their number only in a step that has dropped some of the `formerCount`.
 */
export function heaviestBySpan(branches: readonly Branch[], formerCount: number): Branch[] {
  const groups = new Map<number, Branch[]>();
  for (const branch of branches) {
    const group = groups.get(branch.spanStart);
    if (group === undefined || group[0].weight < branch.weight) {
      groups.set(branch.spanStart, [branch]);
    } else if (group[0].weight === branch.weight) {
      group.push(branch);
    }
  }
  const count = [...groups.values()].flat().length;
  const isCrowded = count > MOST_FILTERED_PARSES && count < formerCount;
  const share = isCrowded ? Math.max(1, Math.floor(MOST_FILTERED_PARSES / groups.size)) : count;
  const kept = new Set([...groups.values()].flatMap((group) => group.slice(0, share)));
  return branches.filter((branch) => kept.has(branch));
}
