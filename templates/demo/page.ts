import type { Description, Remote } from '../../runtime/worker/protocol.js';
import { connect } from './connect.js';
import { byId, type Content, type Span } from './dom.js';
import { Editor } from './editor.js';
import { acceptFiles, type FileHandler } from './files.js';

export interface Heading {
  readonly name: string;
  /** The language of the text under it. */
  readonly code?: string;
}

export interface Outcome {
  readonly content: Content;
  readonly summary: string;
  /** What the Copy button takes. */
  readonly copied: string;
  readonly underlines?: readonly Span[];
}

/** What the page does for one kind of artefact. */
export interface View {
  readonly title: string;
  readonly source: Heading;
  readonly result: Heading;
  /** Without it, a file's text goes into the editor. */
  readonly files?: { readonly kinds: string; readonly handle: FileHandler };
  process(text: string): Promise<Outcome>;
}

export type ViewMaker = (description: Description, call: Remote, editor: Editor) => View;

function showFault(cause: unknown): void {
  byId('fault').textContent = (cause as Error).message;
}

class Page {
  private readonly editor = new Editor(() => void this.refresh());
  private view: View | undefined;
  private busy = false;
  private copied = '';

  async start(makeView: ViewMaker): Promise<void> {
    const call = connect();
    const view = (this.view = makeView(await call('describe'), call, this.editor));
    document.title = byId('title').textContent = view.title;
    for (const pane of ['source', 'result'] as const) {
      byId(`${pane}-name`).textContent = view[pane].name;
      byId(pane).lang = view[pane].code ?? '';
    }
    byId('backdrop').lang = this.editor.field.lang;
    if (view.files) byId('file-kinds').textContent = view.files.kinds;
    acceptFiles(view.files?.handle ?? ((file) => this.editor.load(file)));
    byId('copy').addEventListener('click', () => this.copy().catch(showFault));
    await this.refresh();
  }

  /** One call is under way at a time, so the keys typed meanwhile cost one more, not one each. */
  private async refresh(): Promise<void> {
    if (this.view === undefined || this.busy) return;
    const { text } = this.editor;
    this.setBusy(true);
    await this.view.process(text).then((outcome) => this.show(outcome, text), showFault);
    this.setBusy(false);
    if (text !== this.editor.text) await this.refresh();
  }

  private setBusy(busy: boolean): void {
    this.busy = busy;
    byId('result').setAttribute('aria-busy', String(busy));
  }

  private show({ content, summary, copied, underlines }: Outcome, text: string): void {
    byId('fault').textContent = '';
    byId('result').replaceChildren(content);
    byId('summary').textContent = text.trim() === '' ? '' : summary;
    if (underlines && text === this.editor.text) this.editor.underline(underlines);
    this.copied = copied;
  }

  private async copy(): Promise<void> {
    if (!isSecureContext) throw new Error('Browsers let a page copy only over HTTPS.');
    await navigator.clipboard.writeText(this.copied);
    byId('summary').textContent = 'Copied';
  }
}

export function startPage(makeView: ViewMaker): void {
  new Page().start(makeView).then(keepForOffline, (cause) => {
    byId('title').textContent = 'Not available';
    showFault(cause);
  });
}

/** Where a browser has no service workers or refuses them, the page works while it stays open. */
function keepForOffline(): void {
  navigator.serviceWorker?.register('offline.js').catch(() => undefined);
}
