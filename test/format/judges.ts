// Independent readers of what the formats write.

import { createRequire } from 'node:module';
import { parse, type DefaultTreeAdapterMap } from 'parse5';

type Node = DefaultTreeAdapterMap['node'];

const commonmark = createRequire(import.meta.url)('commonmark');

const TARGETS = ['href', 'src', 'id', 'name', 'for', 'start', 'class'];
const CODE = ['code', 'pre', 'script', 'style'];

const childrenOf = (node: Node) => ('childNodes' in node ? node.childNodes : []);

export function textOf(node: Node): string {
  return 'value' in node ? node.value : childrenOf(node).map(textOf).join('');
}

/** An element with its targets, and with its text if it is code. */
function labelOf(node: Node) {
  if (!('tagName' in node)) return undefined;
  const targets = node.attrs.filter(({ name }) => TARGETS.includes(name));
  const code = CODE.includes(node.tagName) ? JSON.stringify(textOf(node)) : '';
  return [node.tagName, ...targets.map(({ name, value }) => `${name}=${value}`), code].join(' ');
}

/** The elements under an HTML5 parser, with their nesting. `sorted` lets siblings change places. */
export function treeOf(html: string, order: 'in order' | 'sorted' = 'in order') {
  const visit = (node: Node): string => {
    const inner = childrenOf(node).filter(labelOf).map(visit);
    return `${labelOf(node) ?? ''}(${(order === 'sorted' ? inner.sort() : inner).join('')})`;
  };
  return visit(parse(html));
}

/** The elements under an HTML5 parser, wherever they stand. */
export function elementsOf(html: string) {
  const visit = (node: Node): string[] =>
    [labelOf(node) ?? [], ...childrenOf(node).map(visit)].flat();
  return visit(parse(html)).sort().join('\n');
}

export const shownText = (html: string) => textOf(parse(html));

/** HTML, from CommonMark's reference implementation. */
export function rendered(markdown: string): string {
  return new commonmark.HtmlRenderer().render(new commonmark.Parser().parse(markdown));
}
