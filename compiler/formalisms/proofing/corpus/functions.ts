/**
 * From Universal Dependencies to the functions of the PrADo report. There a preposition or a
 * copula heads its phrase; in a treebank it hangs from the content word.
 */
import type { Category } from '../../../../runtime/proofing/categories.js';
import type { TreeNode } from './treebank.js';

const CATEGORY_OF_TAG: ReadonlyMap<string, Category> = new Map([
  ['ADJ', 'adjective'],
  ['ADV', 'adverb'],
  ['CCONJ', 'conjunction'],
  ['SCONJ', 'conjunction'],
  ['DET', 'determiner'],
  ['NUM', 'determiner'],
  ['NOUN', 'noun'],
  ['PROPN', 'noun'],
  ['ADP', 'preposition'],
  ['PRON', 'pronoun'],
  ['VERB', 'verb'],
  ['AUX', 'verb'],
]);

/** Bounds the climb through conjuncts, in case a file's heads form a loop. */
const DEEPEST = 100;

export function categoryOfNode({ tag }: TreeNode): Category | undefined {
  return CATEGORY_OF_TAG.get(tag);
}

function childOf(node: TreeNode, relations: readonly string[], tag?: string): TreeNode | undefined {
  return node.children.find(
    (child) => relations.includes(child.relation) && (tag ?? child.tag) === child.tag,
  );
}

/** A node and the conjuncts before it, whose function it shares. */
function conjuncts(node: TreeNode): TreeNode[] {
  const chain = [node];
  for (let link = node; link.relation === 'conj' && link.head && chain.length < DEEPEST;) {
    chain.push((link = link.head));
  }
  return chain;
}

function firstConjunct(node: TreeNode): TreeNode {
  return conjuncts(node).at(-1) ?? node;
}

function followsPreposition(node: TreeNode): boolean {
  return conjuncts(node).some((link) => childOf(link, ['case', 'mark'], 'ADP') !== undefined);
}

function isNominal(node: TreeNode | undefined): boolean {
  return /^(NOUN|PROPN|PRON|NUM|DET|SYM)$/.test(node?.tag ?? '');
}

/** The function of the verb of the clause that `node` is the predicate of. */
function ofClause(node: TreeNode): string {
  const isFinite = [node, ...node.children.filter(({ relation }) => /aux|cop/.test(relation))].some(
    ({ features }) => features.includes('VerbForm=Fin'),
  );
  const { relation } = firstConjunct(node);
  if (relation === 'root' || relation === 'parataxis') return '@VPrin';
  if (!isFinite && followsPreposition(node)) return '@<P';
  if (relation === 'acl') return '@<CN';
  if (isFinite) return '@<C';
  if (relation === 'csubj') return '@Subj';
  return /^(xcomp|ccomp|obj)$/.test(relation) ? '@CD' : '@Advl';
}

function ofPreposition(node: TreeNode): string | undefined {
  if (node.head === undefined || !/^(case|mark)$/.test(node.relation)) return '@Advl';
  const { relation, head } = firstConjunct(node.head);
  if (childOf(node.head, ['cop'])) return '@Atr';
  if (/subj/.test(relation)) return '@P-Subj';
  if (
    head === undefined ||
    (/^(obl|obj|iobj|advcl|xcomp|ccomp)$/.test(relation) && head.tag !== 'ADJ')
  )
    return '@Advl';
  if (/^(ADJ|ADV)$/.test(head.tag)) return '@<AA/A';
  if (/^(PRON|NUM|DET)$/.test(head.tag)) return '@<QP';
  return isNominal(head) ? '@<CN' : '@Advl';
}

function ofClitic({ features, relation, lemma }: TreeNode): string {
  if (features.includes('Reflex=Yes') || relation === 'expl') return '@Pr-reflex';
  if (relation === 'nsubj') return '@Subj-clt';
  if (relation === 'iobj' || /Case=Dat(\||$)/.test(features)) return '@CI-clt';
  return lemma === 'hi' ? '@Advl' : '@CD-clt';
}

function isClitic({ tag, features, lemma }: TreeNode): boolean {
  return (
    tag === 'PRON' && (/PrepCase=Npr|Case=(Acc|Dat)/.test(features) || /^(hi|en|ho)$/.test(lemma))
  );
}

/** For a noun, pronoun, determiner, adjective or adverb. */
function ofPhrase(node: TreeNode): string | undefined {
  const { relation, head, id } = firstConjunct(node);
  const precedes = head !== undefined && id < head.id;
  if (relation === 'flat' || relation === 'compound') return '@<NN';
  if (followsPreposition(node)) return '@<P';
  if (conjuncts(node).some((link) => childOf(link, ['cop']))) return '@Atr';
  if (node.tag === 'ADV' || relation === 'advmod') {
    const modifies = /^(ADJ|ADV)$/.test(head?.tag ?? '') && head && !childOf(head, ['cop']);
    return modifies ? (precedes ? '@AA/A>' : '@<AA/A') : '@Advl';
  }
  switch (relation) {
    case 'det':
    case 'nummod':
      return precedes || node.tag === 'DET' ? '@DN>' : '@<NN';
    case 'amod':
    case 'acl':
      return precedes ? '@CN>' : '@<CN';
    case 'nsubj':
      return '@Subj';
    case 'obj':
    case 'xcomp':
      return node.tag === 'ADJ' ? '@Pred' : '@CD';
    case 'obl':
      return '@Advl';
    case 'appos':
    case 'nmod':
      return '@AP';
    default:
      return undefined;
  }
}

/** Undefined where the report has no function: fragments, and the inside of fixed expressions. */
export function functionOf(node: TreeNode): string | undefined {
  const category = categoryOfNode(node);
  if (category === undefined || node.relation === 'fixed') return undefined;
  if (category === 'conjunction') return '@Conj';
  if (category === 'preposition') return ofPreposition(node);
  if (node.relation === 'aux') return '@VAux>';
  if (node.relation === 'cop') return node.head && ofClause(node.head);
  if (category === 'verb') return ofClause(node);
  return isClitic(node) ? ofClitic(node) : ofPhrase(node);
}
