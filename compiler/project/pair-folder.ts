import { join, resolve } from 'node:path';
import type { SourceFolder } from '../core/convention.js';
import type { Host } from '../core/host/host.js';

/** The folder of a pair or a language, where a source is named `apertium-PAIR.STEM.ENDING`. */
export class PairFolder implements SourceFolder {
  private readonly names: readonly string[];

  constructor(
    readonly path: string,
    private readonly host: Host,
  ) {
    this.names = host.list(path);
  }

  get isPresent(): boolean {
    return this.names.length > 0;
  }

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
    return new PairFolder(resolve(this.path, path), this.host);
  }
}
