import { compareBranches, type Branch } from './branch.js';
import type { Form } from './form.js';
import type { TreeNode } from './node.js';
import { hashOf } from './text.js';
import type { Variables } from './variables.js';

const MOST_LIVE_PARSES = 512;

/** A parse that has met a limit may differ from the reference's anyway, and had better be quick. */
const MOST_AFTER_OVERFLOW = 48;

/** Below this many parses, finding the equivalent ones costs more than it saves. */
export const FEWEST_TO_PRUNE = 24;

const MOST_FILTERED_PARSES = 100;

/** Keeps the number of live parses within bounds. */
export class Pruner {
  /** Whether the parse under way has met a limit. */
  hasOverflowed = false;

  prune(branches: readonly Branch[], isOverworked: boolean): Branch[] {
    const distinct = withoutOutdone(branches);
    if (isOverworked || distinct.length > MOST_LIVE_PARSES) this.hasOverflowed = true;
    return this.hasOverflowed ? mostPromising(distinct) : distinct;
  }
}

/**
 * Stacks that look the same to the rules have the same future, so only the best of them can win.
 * Dropping the others never changes the output.
 */
function withoutOutdone(branches: readonly Branch[]): Branch[] {
  const best = new Map<number, Branch>();
  const keys = branches.map((branch) => {
    let key = signatureOf(branch) ^ hashOfVariables(branch.variables);
    let rival = best.get(key);
    while (rival !== undefined && !areAlike(rival, branch)) rival = best.get(++key);
    if (rival === undefined || branch.weight >= rival.weight) best.set(key, branch);
    return key;
  });
  return branches.filter((branch, index) => best.get(keys[index]) === branch);
}

function signatureOf(branch: Branch): number {
  const unsigned: Branch[] = [];
  for (let entry: Branch | undefined = branch; entry?.signature === 0; entry = entry.below) {
    unsigned.push(entry);
  }
  for (let entry = unsigned.pop(); entry !== undefined; entry = unsigned.pop()) {
    entry.signature = mix(entry.below?.signature ?? 0, hashOfNode(entry.node)) || 1;
  }
  return branch.signature;
}

function mix(hash: number, more: number): number {
  return Math.imul(hash + more, 0x9e3779b1) >>> 3;
}

function hashOfNode({ source, target, reference }: TreeNode): number {
  return hashOf(target.lemma.text) + target.tags.hash + (source.tags.hash ^ reference.tags.hash);
}

function hashOfVariables({ texts, nodes }: Variables): number {
  let hash = 0;
  for (const value of texts) if (value !== undefined) hash = mix(hash, hashOf(value.text));
  for (const node of nodes) if (node !== undefined) hash = mix(hash, hashOfNode(node));
  return hash;
}

function areAlike(one: Branch, other: Branch): boolean {
  let left: Branch | undefined = one;
  let right: Branch | undefined = other;
  for (; left !== right; left = left.below, right = right.below) {
    if (!left || !right || !areAlikeNodes(left.node, right.node)) return false;
  }
  return areAlikeVariables(one.variables, other.variables);
}

function areAlikeNodes(one: TreeNode | undefined, other: TreeNode | undefined): boolean {
  if (one === other || one === undefined || other === undefined) return one === other;
  return (
    one.kind === other.kind &&
    one.isLeaf === other.isLeaf &&
    areEqualForms(one.target, other.target) &&
    areEqualForms(one.source, other.source) &&
    areEqualForms(one.reference, other.reference)
  );
}

function areEqualForms(one: Form, other: Form): boolean {
  return one.lemma.text === other.lemma.text && one.tags.text === other.tags.text;
}

function areAlikeVariables(one: Variables, other: Variables): boolean {
  if (one === other) return true;
  return (
    one.texts.length === other.texts.length &&
    one.nodes.length === other.nodes.length &&
    one.texts.findIndex((value, index) => value?.text !== other.texts[index]?.text) < 0 &&
    one.nodes.findIndex((node, index) => !areAlikeNodes(node, other.nodes[index])) < 0
  );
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
