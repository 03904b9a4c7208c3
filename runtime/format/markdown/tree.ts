import { checkDepth, DEEPEST_RECURSION } from '../readers/scopes.js';

interface Token {
  readonly type: string;
  readonly start: { readonly offset: number };
  readonly end: { readonly offset: number };
}

/** What is used of micromark. Generated code hands it in, so that only Markdown carries it. */
export interface MarkdownLibrary {
  readonly tokenize: (
    text: string,
  ) => readonly (readonly ['enter' | 'exit', Token, ...unknown[]])[];
}

/** A construct, under micromark's name for it, and where it lies in the source. */
export interface Node {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly children: Node[];
}

export interface Outline {
  /** The blocks that hold text, in order. */
  readonly leaves: Node[];
  /** All blocks, with their nesting. A translation must leave it as it is. */
  readonly shape: string;
}

const LEAF = /^(paragraph|(atx|setext)HeadingText|tableContent|htmlFlow|codeIndented)$/;
const BLOCK =
  /^(blockQuote|list(Ordered|Unordered|ItemPrefix)|(atx|setext)Heading|codeFenced|thematicBreak|definition|table(Row|Header|Data)?|gfmFootnoteDefinition)$/;
const ELEMENT = /^(emphasis|strong|strikethrough|link|image|hardBreak\w+)$/;
const LITERAL = /^(codeText|htmlText|autolink|literalAutolink|gfmFootnoteCall)$/;

export function outlineOf(text: string, library: MarkdownLibrary): Outline {
  const root: Node = { type: 'document', start: 0, end: text.length, children: [] };
  const open = [root];
  const leaves: Node[] = [];
  let shape = '';
  for (const [step, { type, start, end }] of library.tokenize(text)) {
    const isLeaf = LEAF.test(type);
    if (isLeaf || BLOCK.test(type)) shape += step === 'enter' ? `${type}(` : ')';
    if (step === 'exit') {
      open.pop();
      continue;
    }
    const node = { type, start: start.offset, end: end.offset, children: [] };
    open[open.length - 1].children.push(node);
    checkDepth(open.push(node), DEEPEST_RECURSION);
    if (isLeaf) leaves.push(node);
  }
  return { leaves, shape };
}

export function childOf(node: Node | undefined, type: string): Node | undefined {
  return node?.children.find((child) => child.type === type);
}

export function sourceOf(node: Node | undefined, text: string): string {
  return node === undefined ? '' : text.slice(node.start, node.end);
}

/** Where a link or an image points: its address, or the label of its definition. */
function targetOf(node: Node, text: string): string {
  const label = childOf(childOf(node, 'label'), 'labelText');
  const reference = childOf(childOf(node, 'reference'), 'referenceString');
  return sourceOf(childOf(node, 'resource') ?? reference ?? label, text);
}

function elementsIn(node: Node, text: string, arrange: (elements: string[]) => string[]): string[] {
  if (LITERAL.test(node.type)) return [sourceOf(node, text)];
  const inner = node.children.flatMap((child) => elementsIn(child, text, arrange));
  if (!ELEMENT.test(node.type)) return inner;
  return [`${node.type} ${targetOf(node, text)}(${arrange(inner).join()})`];
}

/** A block's elements, their nesting and their targets; and with `inOrder`, the order of siblings. */
export function elementsOf(leaf: Node, text: string, inOrder: boolean): string {
  if (leaf.type === 'htmlFlow')
    return (sourceOf(leaf, text).match(/<[a-z/!?][\w-]*/gi) ?? []).sort().join();
  const arrange = (elements: string[]): string[] => (inOrder ? elements : elements.sort());
  return arrange(elementsIn(leaf, text, arrange)).join();
}
