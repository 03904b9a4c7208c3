import type { XmlElement, XmlNode } from '../core/source/xml.js';

function isSelected(node: XmlNode, variants: readonly string[]): boolean {
  if (typeof node === 'string') return true;
  const { v, alt } = node.attributes;
  // On <lit>, <lit-tag>, <list-item> and <def-var>, `v` is a value and not a variant.
  const marks = /^(lit|list-item|def-var|with-param|param)/.test(node.name) ? [alt] : [v, alt];
  return marks.every(
    (mark) => mark === undefined || mark.split(/\s+/).some((name) => variants.includes(name)),
  );
}

/** The tree without the elements that belong to other variants. */
export function selectVariants(element: XmlElement, variants: readonly string[]): XmlElement {
  if (element.children.length === 0) return element;
  const children = element.children
    .filter((child) => isSelected(child, variants))
    .map((child) => (typeof child === 'string' ? child : selectVariants(child, variants)))
    // A <group> only carries a mark for its children.
    .flatMap((child) =>
      typeof child !== 'string' && child.name === 'group' ? child.children : child,
    );
  return { ...element, children };
}
