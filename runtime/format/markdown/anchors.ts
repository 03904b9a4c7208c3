import { sourceOf, type Node, type Outline } from './tree.js';

const FRAGMENT = /(?:\]\(\s*<?|\]:\s*<?|href=["'])#([^\s)>"']+)/g;
const SHOWN = /^(data|codeTextData|characterEscapeValue)$/;

function shownText(node: Node, text: string): string {
  if (SHOWN.test(node.type)) return sourceOf(node, text);
  const isHidden = /^(resource|reference|image)$/.test(node.type);
  return isHidden ? '' : node.children.map((child) => shownText(child, text)).join('');
}

/** The identifier that GitHub and most site generators make from a heading. */
function slugOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

function decoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment).toLowerCase();
  } catch {
    return fragment;
  }
}

/** The identifier of each heading that a link in the same document points to. */
export function linkedHeadings({ leaves }: Outline, text: string): Map<Node, string> {
  const linked = new Set([...text.matchAll(FRAGMENT)].map(([, fragment]) => decoded(fragment)));
  const counts = new Map<string, number>();
  const found = new Map<Node, string>();
  for (const leaf of leaves.filter(({ type }) => type.endsWith('HeadingText'))) {
    const slug = slugOf(shownText(leaf, text));
    const count = counts.get(slug) ?? 0;
    counts.set(slug, count + 1);
    const identifier = count === 0 ? slug : `${slug}-${count}`;
    const isExplicit = text.includes(`id="${identifier}"`) || text.includes(`name="${identifier}"`);
    if (linked.has(identifier) && !isExplicit) found.set(leaf, identifier);
  }
  return found;
}
