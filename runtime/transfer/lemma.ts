import { caseOf } from '../text/case.js';
import type { Text } from './attributes.js';

const QUEUE = /#[- _][^<]+/;

/** The invariable part of a multiword, such as `# de menos`: the clip `lemq`. */
export function queueIn(text: string): string {
  return text.includes('#') ? (QUEUE.exec(text)?.[0] ?? '') : '';
}

/** What stands before a word's first `<`, with all that rules ask about it. */
export class Lemma {
  /** The clip `lemh`. */
  readonly head: Text;
  readonly queue: string;
  readonly lower: Text;
  /** `aa`, `Aa` or `AA`; empty for a word that is not there. */
  readonly case: Text;

  constructor(
    readonly text: Text,
    exists = true,
  ) {
    const mark = text.indexOf('#');
    this.head = mark < 0 ? text : text.slice(0, mark);
    this.queue = mark < 0 ? '' : queueIn(text);
    this.lower = text.toLowerCase();
    this.case = exists ? caseOf(text) : '';
  }
}
