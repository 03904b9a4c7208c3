import { byId, counted, marked, type Span } from './dom.js';

/** The page lays out all of a text on each key. */
const LARGEST_FILE = 200_000;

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

  replace(offset: number, length: number, replacement: string): void {
    this.field.focus();
    this.field.setSelectionRange(offset, offset + length);
    // Only this old command leaves a step in the field's undo history.
    if (document.execCommand('insertText', false, replacement)) return;
    this.field.setRangeText(replacement, offset, offset + length, 'end');
    this.changed();
  }

  async load(file: File): Promise<void> {
    if (file.size > LARGEST_FILE) throw new Error(`It has over ${LARGEST_FILE / 1000} kB.`);
    const text = decode(new Uint8Array(await file.arrayBuffer()));
    if (text.includes('\0')) throw new Error('It is not plain text.');
    this.field.value = text;
    this.changed();
  }

  private changed(): void {
    this.underline([]);
    byId('size').textContent = this.text === '' ? '' : counted(this.text.length, 'character');
    this.onChange();
  }
}
