import type { Segments } from '../stream/format.js';
import type { Memory } from './memory.js';
import { align } from '../text/sentences.js';

/** A mark that the stages put before a word. It is of no use in a memory. */
const MARK = /(?<![\p{L}\d])[*#@](?=[\p{L}\d])/gu;

/** What formats ask of a memory, and tell a listener. Undefined if there is neither. */
export function segmentsOf(
  memory: Memory | undefined,
  onSegment: ((source: string, target: string) => void) | undefined,
): Segments | undefined {
  if (memory === undefined && onSegment === undefined) return undefined;
  const recordEach = (sourceText: string, targetText: string): void => {
    for (const [source, target] of align(sourceText, targetText)) {
      const ownMarks = new Set(source.match(MARK));
      onSegment?.(
        source,
        target.replace(MARK, (mark) => (ownMarks.has(mark) ? mark : '')),
      );
    }
  };
  return {
    get: (source) => memory?.get(source),
    recall: (text) => memory?.recall(text) ?? [],
    record: onSegment,
    recordEach: onSegment && recordEach,
  };
}
