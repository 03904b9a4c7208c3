import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { UsageError } from '../../core/source/diagnostic.js';
import { readArtefactMark } from '../../link/install.js';
import { Catalogue, type Listing } from './catalogue.js';

const STAMPED = ['package.json', 'index.mjs', 'tables.bin'];

function unlessUnreadable<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function listingOf(folder: string, known: Listing | undefined): Listing | undefined {
  const files = STAMPED.flatMap(
    (name) => unlessUnreadable(() => statSync(join(folder, name), { throwIfNoEntry: false })) ?? [],
  );
  const stamp = files.map(({ ino, ctimeMs, size }) => [ino, ctimeMs, size]).join();
  if (known?.stamp === stamp) return known;
  const mark = readArtefactMark(folder);
  return mark && { ...mark, folder, stamp, bytes: files.reduce((sum, { size }) => sum + size, 0) };
}

/**
 * The artefacts in a folder, as they come and go. It is scanned and not watched, because events
 * do not cross a swapped symbolic link or a network mount.
 */
export class Shelf {
  readonly folder: string;
  catalogue = new Catalogue<Listing>([]);
  private missed = new Set<Listing>();

  /** @param out An artefact, or a folder of them. */
  constructor(out: string) {
    this.folder = resolve(out);
    this.scan();
    if (this.catalogue.all.length === 0) {
      throw new UsageError(`${out} holds no artefact; make one with "pairsmith build"`);
    }
  }

  /** `catalogue` stays the same object unless something has changed. */
  scan(): void {
    const known = new Map(this.catalogue.all.map((listing) => [listing.folder, listing]));
    const found = this.candidates().flatMap((folder) => listingOf(folder, known.get(folder)) ?? []);
    for (const { folder } of found) known.delete(folder);
    // A build takes the old folder away an instant before it puts the new one there.
    this.missed = new Set([...known.values()].filter((listing) => !this.missed.has(listing)));
    const all = [...found, ...this.missed].sort((one, other) =>
      one.folder < other.folder ? -1 : 1,
    );
    const before = this.catalogue.all;
    if (all.length !== before.length || all.some((listing, index) => listing !== before[index])) {
      this.catalogue = new Catalogue(all);
    }
  }

  private candidates(): string[] {
    if (readArtefactMark(this.folder) !== undefined) return [this.folder];
    const names = unlessUnreadable(() => readdirSync(this.folder)) ?? [];
    return names.map((name) => join(this.folder, name));
  }
}
