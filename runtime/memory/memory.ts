import { TranslationError } from '../errors.js';
import type { Recalled } from '../stream/format.js';
import {
  keyOf,
  linesOf,
  LONGEST_SEGMENT,
  PARAGRAPH_END,
  sentencesOf,
  type Range,
} from '../text/sentences.js';
import { fingerprint } from './fingerprint.js';
import type { Shelves } from './shelves.js';

const FINAL_STOP = /[.!?…:;]+$/;
const MOST_SEGMENTS = 5_000_000;

export type Segment = readonly [source: string, target: string];

/** A file's segments, each of which is read only when a text starts as it does. */
export interface SegmentFile {
  readonly size: number;
  /** Each number is under the fingerprint of its source, and maybe under others. */
  readonly shelves: Shelves;
  read(number: number): Segment | undefined;
}

/** Translations that people have made, by their source. */
export class Memory {
  private readonly files: SegmentFile[] = [];
  /** This and the next two cover only the segments that have been read. */
  private readonly fingerprints = new Set<number>();
  private readonly targets = new Map<string, string>();
  /** The first sentences of the segments that have more. */
  private readonly openings = new Set<string>();

  add(file: SegmentFile): void {
    this.files.push(file);
    if (this.files.reduce((sum, { size }) => sum + size, 0) > MOST_SEGMENTS)
      throw new TranslationError(`It has more segments than the limit of ${MOST_SEGMENTS}.`);
  }

  get(source: string): string | undefined {
    return this.mayHave(fingerprint(source)) ? this.targets.get(keyOf(source)) : undefined;
  }

  /** The runs of whole sentences, and the lines, that it has. The longest run wins. */
  recall(text: string): Recalled[] {
    const sentences = sentencesOf(text);
    const found: Recalled[] = [];
    for (let index = 0; index < sentences.length; index++) {
      const run = this.longestRun(text, sentences, index);
      if (run === undefined) {
        found.push(...this.recallLines(text, sentences[index]));
        continue;
      }
      found.push(run);
      while (sentences[index].end < run.end) index++;
    }
    return found;
  }

  /** Reads the segments that have a fingerprint, and tells whether there are any. */
  private mayHave(wanted: number): boolean {
    for (const { shelves, read } of this.files) {
      for (const number of shelves.take(wanted)) {
        const segment = read(number);
        if (segment === undefined || fingerprint(segment[0]) !== wanted) continue;
        this.fingerprints.add(wanted);
        this.learn(segment);
      }
    }
    return this.fingerprints.has(wanted);
  }

  /** Of two translations of one segment, the first counts. */
  private learn([source, target]: Segment): void {
    const key = keyOf(source);
    if (key === '' || !/\S/.test(target) || this.targets.has(key)) return;
    this.targets.set(key, target.trim());
    if (key.length > LONGEST_SEGMENT) return;
    for (const { end } of sentencesOf(key).slice(0, -1)) this.openings.add(key.slice(0, end));
  }

  private longestRun(
    text: string,
    sentences: readonly Range[],
    first: number,
  ): Recalled | undefined {
    const { start } = sentences[first];
    if (!this.mayHave(fingerprint(text, start, sentences[first].end))) return undefined;
    let longest: Recalled | undefined;
    for (let index = first; index < sentences.length; index++) {
      const { end } = sentences[index];
      const source = text.slice(start, end);
      if (source.includes(PARAGRAPH_END)) break;
      const key = keyOf(source);
      // A memory for Apertium lists its sentences without their full stops.
      const stop = this.targets.has(key) ? 0 : (FINAL_STOP.exec(key.slice(-4))?.[0].length ?? 0);
      const target = this.targets.get(key.slice(0, key.length - stop));
      if (target !== undefined) longest = { start, end: end - stop, target };
      if (!this.openings.has(key)) break;
    }
    return longest;
  }

  /** A heading has no full stop. A line that is only part of a wrapped sentence does not count. */
  private recallLines(text: string, sentence: Range): Recalled[] {
    if (!text.slice(sentence.start, sentence.end).includes('\n')) return [];
    const lines = linesOf(text, sentence);
    const goesOn = (line: Range | undefined): boolean =>
      line !== undefined && /\p{Ll}/u.test(text[line.start]);
    const isWrapped = !goesOn(lines[0]);
    return lines.flatMap((line, index) => {
      if (isWrapped && (goesOn(line) || goesOn(lines[index + 1]))) return [];
      const target = this.get(text.slice(line.start, line.end));
      return target === undefined ? [] : [{ ...line, target }];
    });
  }
}
