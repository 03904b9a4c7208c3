import type { Description, Remote } from '../../runtime/worker/protocol.js';
import type { Content, Span } from './dom.js';
import type { Editor } from './editor.js';
import type { FileHandler } from './files.js';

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
  /** What a visitor should know before relying on it. */
  readonly note?: string;
  /** Without it, a file's text goes into the editor. */
  readonly files?: { readonly kinds: string; readonly handle: FileHandler };
  process(text: string): Promise<Outcome>;
}

export type ViewMaker = (description: Description, call: Remote, editor: Editor) => View;
