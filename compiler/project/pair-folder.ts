import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

function listFolder(path: string): string[] {
  try {
    return readdirSync(path).sort();
  } catch {
    return [];
  }
}

/** The folder of a pair or a language, where a source is named `apertium-PAIR.STEM.ENDING`. */
export class PairFolder {
  private readonly names: readonly string[];

  constructor(readonly path: string) {
    this.names = listFolder(path);
  }

  get isPresent(): boolean {
    return this.names.length > 0;
  }

  /** The source with the first of `stems` that has one, and then the first of `endings`. */
  find(stems: readonly string[], endings: readonly string[]): string | undefined {
    for (const wanted of stems.flatMap((stem) => endings.map((ending) => `${stem}.${ending}`))) {
      const found = this.names.find(
        (name) => name === wanted || name.replace(/^apertium-[^.]+\./, '') === wanted,
      );
      if (found !== undefined) return join(this.path, found);
    }
    return undefined;
  }

  /** The checkout of a language: where the configuration says, or else beside this folder. */
  language(code: string, configured: Readonly<Record<string, string>> = {}): PairFolder {
    const path = Object.hasOwn(configured, code) ? configured[code] : `../apertium-${code}`;
    return new PairFolder(resolve(this.path, path));
  }
}
