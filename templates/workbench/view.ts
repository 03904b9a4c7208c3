import type { Place, Written } from '../../runtime/workbench/protocol.js';
import { byId, element, type Content } from '../demo/dom.js';

export function placeText({ file, line }: Place): string {
  return line > 0 ? `${file}:${line}` : file;
}

export function place(where: Place): HTMLElement {
  return element('span', { className: 'place' }, [placeText(where)]);
}

export function faint(text: string): HTMLElement {
  return element('p', { className: 'faint' }, [text]);
}

export function button(label: string, className: string, onclick: () => void): HTMLButtonElement {
  return element('button', { type: 'button', className, onclick }, [label]);
}

export function notify(message: string, kind: 'news' | 'error' = 'news'): void {
  Object.assign(byId('notice'), { textContent: message, className: kind });
}

export function notifyWritten({ places, warnings }: Written): void {
  const written = `Written to ${places.map(placeText).join(', ')}.`;
  notify([written, ...warnings].join(' '), warnings.length > 0 ? 'error' : 'news');
}

/** A part of the page that is drawn anew only when its data changes, and keeps the focus then. */
export class Region {
  readonly element: HTMLElement;
  private shown: string | undefined;

  constructor(id: string) {
    this.element = byId(id);
  }

  show(data: unknown, draw: () => readonly Content[]): void {
    const key = JSON.stringify([data]);
    if (key === this.shown) return;
    this.shown = key;
    const focused = this.controls().findIndex((each) => each === document.activeElement);
    this.element.replaceChildren(...draw());
    if (focused >= 0) this.controls()[focused]?.focus();
  }

  controls(): HTMLElement[] {
    return [...this.element.querySelectorAll<HTMLElement>('button, input, summary')];
  }
}
