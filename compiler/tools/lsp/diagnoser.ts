import type { PublishDiagnosticsParams } from 'vscode-languageserver';
import type { QuickCheck } from '../../core/editor/support.js';
import { authorFilesOf } from '../../core/resource.js';
import { isError, type Diagnostic } from '../../core/source/diagnostic.js';
import type { Document } from './document.js';
import { followEdit, keyOf, publication } from './findings.js';
import type { Inspection } from './inspector.js';
import type { Library } from './library.js';

/** An author who is still typing should not pay for checks that will be thrown away. */
const QUIET_MS = 400;

interface FileState {
  /** The version that the findings are about. */
  document: Document;
  readonly quickCheck: QuickCheck | undefined;
  /** False for a file that no mode reads, of which `check` says nothing. */
  readonly isInMode: boolean;
  /** From the file alone. */
  own: readonly Diagnostic[];
  /** What the last check of the pair found besides. */
  further: readonly Diagnostic[];
}

export interface DiagnoserOptions {
  readonly publish: (diagnostics: PublishDiagnosticsParams) => void;
  readonly log: (message: string) => void;
  readonly quietMs?: number;
}

/**
 * Publishes diagnostics in two rounds: a file's own faults right after an edit, and all that
 * `check` reports of its pair once the author pauses.
 */
export class Diagnoser {
  private readonly files = new Map<string, FileState>();
  private readonly edited = new Set<string>();
  /** The text that the inspector has of each file. */
  private readonly sent = new Map<string, Document>();
  private readonly staleFolders = new Set<string>();
  private readonly byFolder = new Map<string, readonly Diagnostic[]>();
  private edits = 0;
  private checkingFiles: Promise<void> | undefined;
  private checkingPairs: Promise<void> | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly library: Library,
    private readonly inspection: Inspection,
    private readonly options: DiagnoserOptions,
  ) {}

  /** A file was opened, edited, saved or closed. */
  changed(path: string): void {
    this.edits++;
    this.edited.add(path);
    clearTimeout(this.timer);
    this.checkingFiles ??= this.checkFiles();
  }

  /** Resolves once all is published, without waiting for a pause. */
  async settle(): Promise<void> {
    await this.checkingFiles;
    clearTimeout(this.timer);
    await (this.checkingPairs ??= this.checkPairs());
  }

  /** Gives the inspector the unsaved text that it lacks. */
  async synchronise(): Promise<void> {
    const { open } = this.library.documents;
    for (const path of new Set([...open.keys(), ...this.sent.keys()])) {
      const document = open.get(path);
      if (this.sent.get(path) === document) continue;
      if (document === undefined) this.sent.delete(path);
      else this.sent.set(path, document);
      await this.inspection.setText(path, document?.text);
    }
  }

  private async checkFiles(): Promise<void> {
    // Keystrokes that have arrived meanwhile are taken together.
    await new Promise(setImmediate);
    for (const path of this.edited) {
      this.edited.delete(path);
      await this.checkFile(path).catch((cause: unknown) => this.options.log(String(cause)));
    }
    this.checkingFiles = undefined;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.settle(), this.options.quietMs ?? QUIET_MS).unref();
  }

  private async checkFile(path: string): Promise<void> {
    const pairs = await this.library.pairsOf(path);
    for (const { folder } of pairs) this.staleFolders.add(folder);
    const document = this.library.documents.open.get(path);
    if (document === undefined) {
      this.files.delete(path);
      return this.publishChecked(path);
    }
    const quickCheck = this.files.get(path)?.quickCheck ?? document.support.createQuickCheck?.();
    const uses = pairs
      .flatMap((pair) => pair.compilations)
      .filter((use) => authorFilesOf(use)[0] === path);
    if (quickCheck === undefined) await this.synchronise();
    // Only the whole check knows which warnings are silenced.
    const own =
      quickCheck?.(document.source, uses).filter(isError) ??
      (await this.inspection.checkFile(path));
    const last = this.files.get(path);
    const further = last ? followEdit(last.further, last.document, document) : this.checkedIn(path);
    const isInMode = pairs.some(({ groups }) => groups.flat().includes(path));
    this.files.set(path, { document, quickCheck, isInMode, own, further });
    this.options.publish(publication(path, document, [...own, ...further]));
  }

  private async checkPairs(): Promise<void> {
    await this.synchronise();
    for (const folder of this.staleFolders) {
      if (this.checkingFiles !== undefined) break;
      this.staleFolders.delete(folder);
      await this.checkPair(folder).catch((cause: unknown) => this.options.log(String(cause)));
    }
    this.checkingPairs = undefined;
  }

  private async checkPair(folder: string): Promise<void> {
    const { edits } = this;
    await this.synchronise();
    const found = await this.inspection.checkPair(folder);
    if (found === undefined || edits !== this.edits) return void this.staleFolders.add(folder);
    const touched = [...(this.byFolder.get(folder) ?? []), ...found].map(({ file }) => file);
    this.byFolder.set(folder, found);
    for (const path of new Set([...touched, ...this.files.keys()])) this.publishChecked(path);
  }

  private checkedIn(path: string): Diagnostic[] {
    return [...this.byFolder.values()].flat().filter(({ file }) => file === path);
  }

  private publishChecked(path: string): void {
    const checked = this.checkedIn(path);
    const state = this.files.get(path);
    if (state !== undefined) {
      const known = new Set(state.own.map(keyOf));
      state.further = checked.filter((each) => !known.has(keyOf(each)));
    }
    const shown = checked.length > 0 || state?.isInMode !== false ? checked : state.own;
    this.options.publish(publication(path, state?.document, shown));
  }
}
