import { statSync } from 'node:fs';
import type { EditorSupport } from '../../core/editor/support.js';
import { nodeHost } from '../../core/host/node-host.js';
import type { Registry } from '../../core/registry.js';
import { decodeSource } from '../../core/source/decode.js';
import { CompileError } from '../../core/source/diagnostic.js';
import { SourceFile } from '../../core/source/source-file.js';
import { Document } from './document.js';

const NO_NAMES: EditorSupport = { scan: () => ({ mentions: [] }), validName: /^$/ };

/** The sources as the author sees them: unsaved text where there is some, and else the disk's. */
export class Documents {
  readonly open = new Map<string, Document>();
  private readonly saved = new Map<string, { stamp: string; document: Document }>();

  private constructor(
    readonly registry: Registry,
    private readonly supports: ReadonlyMap<string, EditorSupport>,
  ) {}

  static async create(registry: Registry): Promise<Documents> {
    const supports = new Map<string, EditorSupport>();
    for (const { name, loadEditor } of registry.sources) {
      if (loadEditor !== undefined) supports.set(name, await loadEditor());
    }
    return new Documents(registry, supports);
  }

  set(path: string, text: string, uri?: string): Document {
    const document = new Document(new SourceFile(path, text), this.supportOf(path), uri);
    this.open.set(path, document);
    return document;
  }

  /** Undefined for a file that is missing or cannot be read, which the diagnostics tell of. */
  get(path: string): Document | undefined {
    return this.open.get(path) ?? this.fromDisk(path);
  }

  all(paths: Iterable<string>): Document[] {
    return [...new Set(paths)].flatMap((path) => this.get(path) ?? []);
  }

  private supportOf(path: string): EditorSupport {
    return this.supports.get(this.registry.sourceKindOf(path)?.name ?? '') ?? NO_NAMES;
  }

  private fromDisk(path: string): Document | undefined {
    const status = statSync(path, { throwIfNoEntry: false });
    if (!status?.isFile()) return undefined;
    const stamp = `${status.mtimeMs} ${status.size}`;
    const known = this.saved.get(path);
    if (known?.stamp === stamp) return known.document;
    try {
      const document = new Document(decodeSource(path, nodeHost.read(path)), this.supportOf(path));
      this.saved.set(path, { stamp, document });
      return document;
    } catch (cause) {
      if (cause instanceof CompileError) return undefined;
      throw cause;
    }
  }
}
