import type { Translator } from '../../runtime/api.js';
import { nodeHost } from '../core/host/node-host.js';
import { decodeSource } from '../core/source/decode.js';

const MOST_SHOWN = 50;

/** Remembers how each line of a file was translated, to show what an edit changed. */
export class ChangedLines {
  private previous = new Map<string, string>();

  constructor(private readonly path: string) {}

  /** The lines that are new, or whose translation is. The first call has nothing to compare. */
  report(translator: Translator): string[] {
    const lines = decodeSource(this.path, nodeHost.read(this.path)).text.split('\n');
    const sentences = lines.filter((line) => line.trim() !== '');
    const current = new Map(sentences.map((line) => [line, translator.translate(line)]));
    const previous = this.previous;
    this.previous = current;
    if (previous.size === 0) return [];
    const changed = [...current].filter(([line, now]) => previous.get(line) !== now);
    const shown = changed.slice(0, MOST_SHOWN).map(([line, now]) => {
      const before = previous.get(line);
      return before === undefined
        ? `  ${line}\n  + ${now}`
        : `  ${line}\n  - ${before}\n  + ${now}`;
    });
    const more = changed.length - shown.length;
    return more > 0 ? [...shown, `  and ${more} more`] : shown;
  }
}
