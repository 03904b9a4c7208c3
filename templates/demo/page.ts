import { checkerView } from './checker.js';
import { byId } from './dom.js';
import { Editor } from './editor.js';
import { acceptFiles } from './files.js';
import { load, type Loaded } from './load.js';
import { parserView } from './parser.js';
import { translatorView } from './translator.js';
import type { Outcome, View, ViewMaker } from './view.js';

const VIEWS: Record<string, ViewMaker> = {
  translator: translatorView,
  checker: checkerView,
  parser: parserView,
};

const SAVED_COPY = 'The site could not be reached, so this is the copy saved on this device.';

function showFault(cause: unknown): void {
  byId('fault').textContent = (cause as Error).message;
}

/** Replaces the result. The keyboard's focus goes to the item that takes the focused one's place. */
function showContent(content: Outcome['content']): void {
  const result = byId('result');
  const items = (): Element[] => [...result.querySelectorAll('li')];
  const place = items().findIndex((item) => item.contains(document.activeElement));
  const { scrollX, scrollY } = window;
  result.replaceChildren(content);
  if (place < 0) return;
  const nearest = [...items().slice(place), ...items().slice(0, place).reverse()];
  const button = nearest.map((item) => item.querySelector('button')).find((each) => each !== null);
  (button ?? byId('source')).focus({ preventScroll: true });
  scrollTo(scrollX, scrollY);
}

export class Page {
  readonly editor = new Editor(() => void this.refresh());
  /** The result as text, if it is that of the editor's text. */
  result: string | undefined;
  private loaded: Loaded | undefined;
  private view: View | undefined;
  private opening = Promise.resolve();
  private turn = 0;
  private busy = false;
  private copied = '';

  constructor() {
    acceptFiles(async (file) => {
      await this.opening;
      if (this.view === undefined) throw new Error('Reload the page, and try again.');
      return this.view.files ? this.view.files.handle(file) : this.editor.load(file);
    });
    byId('copy').addEventListener('click', () => this.copy().catch(showFault));
  }

  /** Changes to the artefact in `folder`. The text stays. */
  open(folder: string): void {
    this.loaded?.close();
    this.loaded = this.view = this.result = undefined;
    byId<HTMLAnchorElement>('notice').href = `${folder}NOTICE.md`;
    for (const id of ['result', 'summary', 'fault', 'note']) byId(id).replaceChildren();
    byId('result').setAttribute('aria-busy', 'true');
    this.opening = this.loadFrom(folder, ++this.turn);
  }

  private async loadFrom(folder: string, turn: number): Promise<void> {
    const progress = byId<HTMLProgressElement>('progress');
    progress.removeAttribute('value');
    byId('loading').hidden = false;
    const isWanted = (): boolean => turn === this.turn;
    try {
      const loaded = await load(folder, (fraction) => isWanted() && (progress.value = fraction));
      if (!isWanted()) return loaded.close();
      this.present(loaded);
    } catch (cause) {
      if (!isWanted()) return;
      byId('title').textContent = 'Not available';
      showFault(cause);
    }
    byId('loading').hidden = true;
    await this.refresh();
  }

  private present(loaded: Loaded): void {
    const view = VIEWS[loaded.kind](loaded.description, loaded.call, this.editor);
    [this.loaded, this.view] = [loaded, view];
    document.title = byId('title').textContent = view.title;
    for (const pane of ['source', 'result'] as const) {
      byId(`${pane}-name`).textContent = view[pane].name;
      byId(pane).lang = view[pane].code ?? '';
    }
    byId('backdrop').lang = this.editor.field.lang;
    byId('file-kinds').textContent = view.files?.kinds ?? 'Plain text';
    byId('note').textContent = [view.note, loaded.isSavedCopy ? SAVED_COPY : ''].join(' ').trim();
  }

  /** One call is under way at a time, so the keys typed meanwhile cost one more, not one each. */
  private async refresh(): Promise<void> {
    this.result = undefined;
    const { view } = this;
    if (view === undefined || this.busy) return;
    const { text } = this.editor;
    this.busy = true;
    byId('result').setAttribute('aria-busy', 'true');
    await view.process(text).then((outcome) => {
      if (view === this.view) this.show(outcome, text);
    }, showFault);
    this.busy = false;
    if (text !== this.editor.text || view !== this.view) return this.refresh();
    byId('result').setAttribute('aria-busy', 'false');
  }

  private show({ content, summary, copied, underlines = [] }: Outcome, text: string): void {
    byId('fault').textContent = '';
    showContent(content);
    byId('summary').textContent = text.trim() === '' ? '' : summary;
    if (text === this.editor.text) this.editor.underline(underlines);
    this.result = this.copied = copied;
  }

  private async copy(): Promise<void> {
    if (!isSecureContext) throw new Error('This page cannot copy. Select the text, and copy it.');
    await navigator.clipboard.writeText(this.copied);
    byId('summary').textContent = 'Copied';
  }
}
