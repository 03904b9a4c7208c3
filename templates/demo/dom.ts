// Text reaches the page only as text nodes.

export type Content = Node | string;

export interface Span {
  readonly offset: number;
  readonly length: number;
  /** Its class in the style sheet. */
  readonly kind: string;
}

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

/** For a list of any length, which as arguments could overflow the stack. */
function fragment(children: readonly Content[]): DocumentFragment {
  const all = document.createDocumentFragment();
  for (const child of children) all.append(child);
  return all;
}

export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]>,
  children: readonly Content[],
): HTMLElementTagNameMap[Name] {
  const made = Object.assign(document.createElement(name), properties);
  made.append(fragment(children));
  return made;
}

/** `text` with a `<mark>` round each span. They come in order; of two that overlap, the first wins. */
export function marked(text: string, spans: readonly Span[]): DocumentFragment {
  const parts: Content[] = [];
  let done = 0;
  for (const { offset, length, kind } of spans) {
    if (offset < done) continue;
    parts.push(text.slice(done, offset));
    done = offset + length;
    parts.push(element('mark', { className: kind }, [text.slice(offset, done)]));
  }
  return fragment([...parts, text.slice(done)]);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
