import type { FileResource } from './resource.js';
import type { Diagnostic } from './source/diagnostic.js';
import type { SourceFile } from './source/source-file.js';
import type { XmlElement } from './source/xml.js';
import type { ApertiumVersion } from './versions.js';

/** What a piece of work read, as digests by path, and what it reported. */
export interface Footprint {
  readonly reads: Map<string, string>;
  readonly diagnostics: Diagnostic[];
}

/** A compiler's only door to the world. What it reads here is what the cache and `watch` follow. */
export interface BuildContext {
  /** True under `check`, which also wants the warnings that a build does not stop to look for. */
  readonly linting: boolean;
  readonly apertium: ApertiumVersion;

  exists(path: string): boolean;
  readBytes(path: string): Uint8Array;
  readSource(path: string): SourceFile;
  /** The root element, less the variants that the resource leaves out. */
  readXml(resource: FileResource): XmlElement;

  report(diagnostic: Diagnostic): void;
  /** Throws a `CompileError` if an error has been reported. */
  stopOnErrors(): void;
  /** Shown on a terminal during long work. */
  progress(label: string, fraction?: number): void;

  /**
   * Computes once for all stages, modes and rebuilds, until a file that `compute` read changes.
   * What it reported is reported again. Callers must not change the result.
   */
  memo<Value>(key: string, compute: () => Value): Value;
  /** State for incremental work, which outlives edits. Undefined when no rebuild will follow. */
  retained<State>(key: string, create: () => State): State | undefined;
}
