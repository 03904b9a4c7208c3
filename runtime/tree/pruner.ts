import { compareBranches, type Branch } from './branch.js';
import type { TreeNode } from './node.js';
import type { Variables } from './variables.js';

const MOST_LIVE_PARSES = 512;

/** A parse that has met a limit may differ from the reference's anyway, and had better be quick. */
const MOST_AFTER_OVERFLOW = 48;

/** Below this many parses, finding the equivalent ones costs more than it saves. */
export const FEWEST_TO_PRUNE = 24;

const MOST_FILTERED_PARSES = 100;

/** Numbers are given out afresh past this many, which only costs some merges. */
const MOST_REMEMBERED = 50_000;

/** More than the different nodes that one parse can make, so that two numbers fit in one. */
const LIKENESS_RANGE = 2 ** 26;

/** Gives equal keys the same number, from 1 up, and never the same number to different keys. */
class Numbering<Key> {
  private readonly numbers = new Map<Key, number>();
  private count = 0;

  of(key: Key): number {
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    if (this.numbers.size === MOST_REMEMBERED) this.numbers.clear();
    this.numbers.set(key, ++this.count);
    return this.count;
  }
}

/** Keeps the number of live parses within bounds, for the length of one parse. */
export class Pruner {
  private readonly likenesses = new Numbering<string>();
  private readonly signatures = new Numbering<number>();
  private hasOverflowed = false;

  prune(branches: readonly Branch[], isOverworked: boolean): Branch[] {
    const distinct = this.withoutOutdone(branches);
    if (isOverworked || distinct.length > MOST_LIVE_PARSES) this.hasOverflowed = true;
    return this.hasOverflowed ? mostPromising(distinct) : distinct;
  }

  /**
   * Stacks that look the same to the rules have the same future, so only the best of them can win.
   * Dropping the others never changes the output.
   */
  private withoutOutdone(branches: readonly Branch[]): Branch[] {
    const keys = branches.map((branch) => this.keyOf(branch));
    const best = new Map<number, Branch>();
    branches.forEach((branch, index) => {
      const rival = best.get(keys[index]);
      if (rival === undefined || branch.weight >= rival.weight) best.set(keys[index], branch);
    });
    return branches.filter((branch, index) => best.get(keys[index]) === branch);
  }

  private keyOf(branch: Branch): number {
    const signature = this.signatureOf(branch);
    const variables = variablesKey(branch.variables);
    return variables === '' ? signature : this.stacked(signature, this.likenesses.of(variables));
  }

  private signatureOf(branch: Branch): number {
    const unsigned: Branch[] = [];
    for (let entry: Branch | undefined = branch; entry?.signature === 0; entry = entry.below) {
      unsigned.push(entry);
    }
    for (let entry = unsigned.pop(); entry !== undefined; entry = unsigned.pop()) {
      entry.node.likeness ||= this.likenesses.of(nodeKey(entry.node));
      entry.signature = this.stacked(entry.below?.signature ?? 0, entry.node.likeness);
    }
    return branch.signature;
  }

  private stacked(signature: number, likeness: number): number {
    return this.signatures.of(signature * LIKENESS_RANGE + likeness);
  }
}

function nodeKey({ kind, isLeaf, source, target, reference }: TreeNode): string {
  return `${kind}${isLeaf ? '.' : ':'}${source.text}\0${target.text}\0${reference.text}`;
}

function variablesKey({ texts, nodes }: Variables): string {
  if (texts.length + nodes.length === 0) return '';
  const values = texts.map((value) => value?.text);
  return ['=', ...values, ...nodes.map((node) => node && nodeKey(node))].join('\0');
}

function mostPromising(branches: readonly Branch[]): Branch[] {
  const ranked = [...branches].reverse().sort(compareBranches);
  const kept = new Set(ranked.slice(0, MOST_AFTER_OVERFLOW));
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
