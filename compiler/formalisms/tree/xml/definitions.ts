import type { BuildContext } from '../../../core/context.js';
import { missingAttribute, unexpectedElement } from '../../../core/source/diagnostics.js';
import { childElements, type XmlElement } from '../../../core/source/xml.js';
import { undefinedInXml } from '../diagnostics.js';

const KINDS = ['cat', 'attr', 'var', 'list', 'macro'] as const;

type Kind = (typeof KINDS)[number];

/** The children that count: `i="yes"` leaves an element out. */
export function activeChildren(parent: XmlElement, name?: string): XmlElement[] {
  return childElements(parent, name).filter(({ attributes }) => attributes.i !== 'yes');
}

/** The `<def-…>` elements of a file, by kind and name. */
export class Definitions {
  private readonly byKind = new Map(KINDS.map((kind) => [kind, new Map<string, XmlElement>()]));

  constructor(
    root: XmlElement,
    readonly context: BuildContext,
  ) {
    for (const section of childElements(root)) {
      const kind = KINDS.find((each) => section.name === `section-def-${each}s`);
      if (kind === undefined && section.name !== 'section-rules') this.refuse(section, root);
      if (kind === undefined) continue;
      for (const each of childElements(section, `def-${kind}`)) {
        this.byKind.get(kind)?.set(this.required(each, 'n'), each);
      }
    }
  }

  all(kind: Kind): [string, XmlElement][] {
    return [...(this.byKind.get(kind) ?? [])];
  }

  has(kind: Kind, name: string): boolean {
    return this.byKind.get(kind)?.has(name) === true;
  }

  /** The definition that an element's `n` names. */
  namedBy(user: XmlElement, kind: Kind): XmlElement | undefined {
    const name = this.required(user, 'n');
    const found = this.byKind.get(kind)?.get(name);
    if (found === undefined) this.context.report(undefinedInXml(user, kind, name));
    return found;
  }

  required(element: XmlElement, attribute: string): string {
    const value = element.attributes[attribute];
    if (value === undefined)
      this.context.report(missingAttribute(element, element.name, attribute));
    return value ?? '';
  }

  refuse(element: XmlElement, parent: XmlElement): void {
    this.context.report(unexpectedElement(element, element.name, parent.name));
  }
}
