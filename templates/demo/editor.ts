import { byId, counted, element, marked, type Span } from './dom.js';

/** The page lays out all of a text on each key. */
const LARGEST_FILE = 200_000;

/** A browser types a longer text too slowly, so the field's undo history is given up for it. */
const MOST_TYPED_LINES = 500;

function decode(bytes: Uint8Array): string {
  const utf16 = { 0xff: 'utf-16le', 0xfe: 'utf-16be' }[bytes[0]];
  try {
    return new TextDecoder(utf16 ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** The text field, with underlines behind it. */
export class Editor {
  readonly field = byId<HTMLTextAreaElement>('source');

  constructor(private readonly onChange: () => void) {
    this.field.addEventListener('input', () => this.changed());
    byId('clear').addEventListener('click', () => this.replace(0, this.text.length, ''));
    this.underline([]);
  }

  get text(): string {
    return this.field.value;
  }

  underline(spans: readonly Span[]): void {
    // Without the space, a last empty line would have no height.
    byId('backdrop').replaceChildren(marked(this.text, spans), ' ');
  }

  /** Replaces a stretch, and leaves the focus and the page's position as they were. */
  mend(offset: number, length: number, replacement: string): void {
    const [focused, { scrollX, scrollY }] = [document.activeElement, window];
    this.replace(offset, length, replacement);
    if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
    scrollTo(scrollX, scrollY);
  }

  replaceAll(text: string): void {
    this.mend(0, this.text.length, text);
  }

  /** Gives a button that brings back the text that was there, if there was any. */
  async load(file: File): Promise<HTMLElement | undefined> {
    if (file.size > LARGEST_FILE) {
      throw new Error(
        `This file has over ${LARGEST_FILE / 1000} kB. Paste a part of it at a time.`,
      );
    }
    const text = decode(new Uint8Array(await file.arrayBuffer()));
    if (text === '') throw new Error('This file is empty. Check that it was saved.');
    if (/\0|^%PDF-/.test(text))
      throw new Error('This is not plain text. Open it, and paste its text above.');
    const earlier = this.text;
    this.replace(0, earlier.length, text.replace(/\r\n?/g, '\n'));
    if (earlier === '') return undefined;
    const onclick = (): void => this.replace(0, this.text.length, earlier);
    return element('button', { type: 'button', onclick }, ['Undo']);
  }

  private replace(offset: number, length: number, replacement: string): void {
    this.field.focus({ preventScroll: true });
    this.field.setSelectionRange(offset, offset + length);
    // Only this old command leaves a step in the field's undo history.
    const isShort = replacement.split('\n').length <= MOST_TYPED_LINES;
    if (isShort && document.execCommand('insertText', false, replacement)) return;
    this.field.setRangeText(replacement, offset, offset + length, 'end');
    this.changed();
  }

  private changed(): void {
    this.underline([]);
    byId('size').textContent = this.text === '' ? '' : counted(this.text.length, 'character');
    this.onChange();
  }
}
