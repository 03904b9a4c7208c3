import type { XmlElement, XmlNode } from '../core/source/xml.js';

function isSelected(node: XmlNode, variants: readonly string[]): boolean {
  if (typeof node === 'string') return true;
  const { v, alt } = node.attributes;
  if (v === undefined && alt === undefined) return true;
  // On <lit>, <lit-tag>, <list-item> and <def-var>, `v` is a value and not a variant.
  const marks = /^(lit|list-item|def-var|with-param|param)/.test(node.name) ? [alt] : [v, alt];
  return marks.every(
    (mark) => mark === undefined || mark.split(/\s+/).some((name) => variants.includes(name)),
  );
}

/** The tree without the elements that belong to other variants. */
export function selectVariants(element: XmlElement, variants: readonly string[]): XmlElement {
  if (element.children.length === 0) return element;
  const children: XmlNode[] = [];
  for (const child of element.children) {
    if (!isSelected(child, variants)) continue;
    if (typeof child === 'string') children.push(child);
    else if (child.name !== 'group') children.push(selectVariants(child, variants));
    // A <group> only carries a mark for its children.
    else for (const member of selectVariants(child, variants).children) children.push(member);
  }
  const isSame =
    children.length === element.children.length &&
    children.every((child, index) => child === element.children[index]);
  return isSame ? element : { ...element, children };
}
