import { dirname, resolve } from 'node:path';
import { TAG } from '../../core/editor/support.js';
import type { Document } from './document.js';
import type { Documents } from './documents.js';
import { pairFolderOf, readPair, type Pair } from './pair.js';

/** Knows which files belong together. */
export class Library {
  private readonly pairs = new Map<string, Promise<Pair> | undefined>();

  constructor(readonly documents: Documents) {}

  /** Takes note of the pair that a file lies in, if there is one. */
  meet(path: string): string | undefined {
    const folder = pairFolderOf(path);
    if (folder !== undefined && !this.pairs.has(folder)) this.pairs.set(folder, undefined);
    return folder;
  }

  /** A makefile or a mode may have changed. */
  forgetPlans(): void {
    for (const folder of this.pairs.keys()) this.pairs.set(folder, undefined);
  }

  allPairs(): Promise<Pair[]> {
    const reading = [...this.pairs].map(([folder, known]) => {
      const pair = known ?? readPair(folder, this.documents.registry);
      this.pairs.set(folder, pair);
      return pair;
    });
    return Promise.all(reading);
  }

  /** The pair that a file lies in, and those met so far that use it, as they do a language's. */
  async pairsOf(path: string): Promise<Pair[]> {
    const own = this.meet(path);
    const pairs = await this.allPairs();
    return pairs.filter(({ folder, sources }) => folder === own || sources.has(path));
  }

  /** The documents in which a name of this kind means what it does in `document`, itself first. */
  async scopeOf(document: Document, kind: string): Promise<Document[]> {
    const pairs = await this.pairsOf(document.path);
    const paths = pairs.flatMap(({ sources }) => [...sources]);
    if (kind === TAG) return this.withIncluded([document, ...this.documents.all(paths)]);
    const isAlike = ({ support }: Document): boolean => support === document.support;
    if (document.support.isJoined) {
      const groups = pairs.flatMap((pair) => pair.groups);
      const joined = groups.filter((group) => group.includes(document.path)).flat();
      return this.documents.all([document.path, ...joined]).filter(isAlike);
    }
    // The formats with shortcuts for long files have no includes, and a full scan would be slow.
    if (document.support.definitionsIn !== undefined) return [document];
    const { registry } = this.documents;
    const sourceKind = registry.sourceKindOf(document.path);
    const others = this.documents.all(
      paths.filter((each) => registry.sourceKindOf(each) === sourceKind),
    );
    const includers = others.filter((other) => this.withIncluded([other]).includes(document));
    return this.withIncluded([document, ...includers]);
  }

  private withIncluded(documents: readonly Document[]): Document[] {
    const reached = new Set(documents);
    for (const { path, support, scan } of this.mayInclude(reached)) {
      const paths = (scan.includes ?? []).map((name) => resolve(dirname(path), name));
      for (const other of this.documents.all(paths)) {
        if (other.support === support) reached.add(other);
      }
    }
    return [...reached];
  }

  private *mayInclude(documents: Iterable<Document>): Generator<Document> {
    for (const each of documents) if (each.support.definitionsIn === undefined) yield each;
  }
}
