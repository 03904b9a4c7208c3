import type { FileResource } from '../core/resource.js';
import { selectVariants } from '../project/variants.js';
import { decodeSource } from '../core/source/decode.js';
import { CompileError, isError, type Diagnostic } from '../core/source/diagnostic.js';
import type { SourceFile } from '../core/source/source-file.js';
import { parseXml, type XmlElement } from '../core/source/xml.js';
import { followEdit } from '../core/source/xml-edit.js';
import type { Footprint } from '../core/context.js';
import type { Host } from '../core/host/host.js';
import { MountingHost } from '../core/host/mounting-host.js';
import { nodeHost } from '../core/host/node-host.js';
import type { Registry } from '../core/registry.js';
import { NEWEST_APERTIUM, type ApertiumVersion } from '../core/versions.js';
import { BUILT_IN } from '../formalisms/registry.js';
import type { ProjectContext } from '../project/context.js';
import { FileStore, type MadeEntry } from './file-store.js';
import { MadeSource } from './made-source.js';

export interface WorkspaceOptions {
  /** The default is the files of this machine. */
  readonly host?: Host;
  readonly registry?: Registry;
  readonly linting?: boolean;
  readonly runScripts?: boolean;
  /** Rebuilds will follow, so compilers should keep what makes them quick. */
  readonly incremental?: boolean;
  readonly onProgress?: (label: string, fraction?: number) => void;
}

interface Memo extends Footprint {
  readonly value: unknown;
}

/** What builds in one process share: the files as they were read, and what was made of them. */
export class Workspace {
  readonly host: MountingHost;
  readonly registry: Registry;
  files: FileStore;
  readonly memos = new Map<string, Memo>();
  readonly retained = new Map<string, unknown>();
  /** By path. An entry holds until a file that its maker read changes. */
  readonly made = new Map<string, MadeEntry>();

  constructor(readonly options: WorkspaceOptions = {}) {
    this.host = new MountingHost(options.host ?? nodeHost);
    this.registry = options.registry ?? BUILT_IN;
    this.files = new FileStore(this.host, this.made);
  }

  /** Looks at the files anew. */
  refresh(): void {
    this.files = this.files.next();
  }

  isUnchanged(reads: Iterable<readonly [string, string]>): boolean {
    return this.files.isUnchanged(reads);
  }

  createContext(apertium: ApertiumVersion = NEWEST_APERTIUM): TrackingContext {
    return new TrackingContext(this, apertium);
  }
}

export class TrackingContext implements ProjectContext {
  readonly host: MountingHost;
  readonly registry: Registry;
  readonly linting: boolean;
  readonly runsScripts: boolean;
  footprint: Footprint = { reads: new Map(), diagnostics: [] };

  constructor(
    protected readonly workspace: Workspace,
    readonly apertium: ApertiumVersion,
  ) {
    this.host = workspace.host;
    this.registry = workspace.registry;
    this.runsScripts = workspace.options.runScripts === true;
    this.linting = workspace.options.linting ?? false;
  }

  exists(path: string): boolean {
    this.track(path);
    return this.workspace.files.exists(path);
  }

  readBytes(path: string): Uint8Array {
    this.track(path);
    return this.workspace.files.read(path);
  }

  readSource(path: string): SourceFile {
    return this.memo(`source ${path}`, () => this.decode(path));
  }

  readXml({ path, variants }: FileResource): XmlElement {
    const key = `xml ${path}`;
    const root = this.memo(key, () => {
      const history = this.retained<{ last?: XmlElement }>(key, () => ({})) ?? {};
      const source = this.readSource(path);
      return (history.last =
        (history.last && followEdit(history.last, source)) ?? parseXml(source));
    });
    return variants === undefined ? root : selectVariants(root, variants);
  }

  report(diagnostic: Diagnostic): void {
    this.footprint.diagnostics.push(diagnostic);
  }

  stopOnErrors(): void {
    const { diagnostics } = this.footprint;
    if (diagnostics.some(isError)) throw new CompileError(diagnostics);
  }

  progress(label: string, fraction?: number): void {
    this.workspace.options.onProgress?.(label, fraction);
  }

  memo<Value>(name: string, compute: () => Value): Value {
    const key = `${this.apertium} ${name}`;
    const known = this.workspace.memos.get(key);
    if (known !== undefined && this.workspace.isUnchanged(known.reads)) {
      this.absorb(known);
      return known.value as Value;
    }
    const outer = this.footprint;
    const inner: Footprint = { reads: new Map(), diagnostics: [] };
    this.footprint = inner;
    try {
      const value = compute();
      this.workspace.memos.set(key, { ...inner, value });
      return value;
    } finally {
      this.footprint = outer;
      this.absorb(inner);
    }
  }

  retained<State>(name: string, create: () => State): State | undefined {
    const key = `${this.apertium} ${name}`;
    const { options, retained } = this.workspace;
    if (options.incremental !== true) return undefined;
    if (!retained.has(key)) retained.set(key, create());
    return retained.get(key) as State;
  }

  private decode(path: string): SourceFile {
    const source = decodeSource(path, this.readBytes(path));
    const made = this.workspace.made.get(path);
    if (made === undefined) return source;
    const read = (other: string): SourceFile => this.workspace.createContext().readSource(other);
    return new MadeSource(source, made, read);
  }

  private track(path: string): void {
    this.footprint.reads.set(path, this.workspace.files.digestOf(path));
  }

  absorb({ reads, diagnostics }: Footprint): void {
    for (const [path, digest] of reads) this.footprint.reads.set(path, digest);
    for (const diagnostic of diagnostics) this.report(diagnostic);
  }
}
