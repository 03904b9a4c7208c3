import type { BuildContext } from '../../../core/context.js';
import { CompileError } from '../../../core/source/diagnostic.js';
import { emptyProofingCorpus, invalidTreebankLine } from '../diagnostics.js';
import type { GoldSentence, Written } from './gold.js';

/** A word of a Universal Dependencies tree. */
export interface TreeNode {
  readonly id: number;
  readonly lemma: string;
  /** Such as `NOUN`. */
  readonly tag: string;
  readonly features: string;
  /** Without its subtype. */
  readonly relation: string;
  head: TreeNode | undefined;
  readonly children: TreeNode[];
}

const FIELDS = 10;
const MOST_REPORTS = 20;

function nodesOf(rows: readonly string[][]): Map<number, TreeNode> {
  const nodes = new Map<number, TreeNode>();
  const wordRows = rows.filter(([id]) => /^\d+$/.test(id));
  for (const [id, , lemma, tag, , features, , subtyped] of wordRows) {
    const [relation] = subtyped.split(':');
    const node = { id: Number(id), lemma, tag, features, relation, head: undefined, children: [] };
    nodes.set(node.id, node);
  }
  for (const row of wordRows) {
    const node = nodes.get(Number(row[0])) as TreeNode;
    node.head = nodes.get(Number(row[6]));
    node.head?.children.push(node);
  }
  return nodes;
}

function sentenceOf(rows: readonly string[][]): GoldSentence<TreeNode> {
  const nodes = nodesOf(rows);
  const words: Written<TreeNode>[] = [];
  let [text, spelt] = ['', 0];
  for (const row of rows) {
    const [first, last = first] = row[0].split('-').map(Number);
    if (!nodes.has(first) || first <= spelt) continue;
    const parts = [...nodes.values()].filter(({ id }) => id >= first && id <= last);
    words.push({ start: text.length, end: text.length + row[1].length, parts });
    text += row[1] + (row[9].includes('SpaceAfter=No') ? '' : ' ');
    spelt = last;
  }
  return { text, words };
}

export function readTreebank(path: string, context: BuildContext): GoldSentence<TreeNode>[] {
  const source = context.readSource(path);
  const blocks: string[][][] = [[]];
  let faults = 0;
  for (const { 1: line, index } of source.text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    const fields = line.split('\t');
    if (line.trim() === '') blocks.push([]);
    else if (line.startsWith('#')) continue;
    else if (fields.length === FIELDS) blocks[blocks.length - 1].push(fields);
    else if (faults++ < MOST_REPORTS)
      context.report(invalidTreebankLine(source.at(index), fields.length));
  }
  context.stopOnErrors();
  const sentences = blocks.filter((rows) => rows.length > 0).map(sentenceOf);
  if (sentences.length === 0) throw new CompileError(emptyProofingCorpus(path, 'sentences'));
  return sentences;
}
