// A translation memory, for the formats whose markup travels in superblanks.

import { IGNORED, LONGEST_SEGMENT, PARAGRAPH_END, sentencesOf } from '../text/sentences.js';
import { BRACKETED_TEXT } from '../stream/blanks.js';
import { escapeText, unescape } from '../stream/escapes.js';
import type { Recalled, Segments, StreamFilter, TextSink } from '../stream/format.js';
import { applyEdits } from '../text/lines.js';

const ADDED_STOP = '.[]';
const NOT_TEXT = new RegExp(String.raw`\\(?:.|$)|\.\[\]|\[${BRACKETED_TEXT}(?:\]|\\?$)|\0`, 'gs');
const SPACES = /^\[[\s~]*\]$/;
/** What is held back is searched again, so it must be a small part of what is searched. */
const SEARCHED_AT_ONCE = 16 * LONGEST_SEGMENT;

/** The text of a stream, with every character at its offset there. */
function textView(stream: string): string {
  return stream.replace(NOT_TEXT, (token) => {
    if (token[0] === '\\') return IGNORED + token.slice(1);
    if (token === ADDED_STOP || !SPACES.test(token)) return PARAGRAPH_END.repeat(token.length);
    const edge = token.includes('~') ? IGNORED : ' ';
    return edge + token.slice(1, -1) + edge;
  });
}

/** Up to where no segment can reach into what is still to come. */
function settledLength(view: string, recalled: readonly Recalled[]): number {
  const limit = view.length - 2 * LONGEST_SEGMENT;
  const from = Math.max(0, limit - LONGEST_SEGMENT);
  const near = sentencesOf(view.slice(from, limit))
    .map(({ start }) => from + start)
    .slice(1);
  const isFree = (offset: number): boolean =>
    !recalled.some(({ start, end }) => start < offset && offset < end);
  return (
    near.findLast(isFree) ??
    sentencesOf(view.slice(0, limit))
      .map(({ start }) => start)
      .findLast(isFree) ??
    0
  );
}

/** Puts each known segment's translation in a superblank, as `apertium -m` does. */
function recalling(input: TextSink, segments: Segments): TextSink {
  let held = '';
  let nextSearch = SEARCHED_AT_ONCE;
  const release = (isWhole: boolean): void => {
    const view = textView(held);
    const recalled = segments.recall(view);
    const settled = isWhole ? held.length : settledLength(view, recalled);
    const edits = recalled
      .filter(({ end }) => end <= settled)
      .map(({ start, end, target }) => ({ start, end, text: `[${escapeText(target)}]` }));
    input.write(applyEdits(held, edits, 0, settled));
    held = held.slice(settled);
    nextSearch = 2 * held.length + SEARCHED_AT_ONCE;
  };
  return {
    write(text) {
      held += text;
      if (held.length > nextSearch) release(false);
    },
    end() {
      release(true);
      input.end();
    },
  };
}

function plainText(stream: string): string {
  return stream.replace(NOT_TEXT, (token) => {
    if (token === ADDED_STOP) return PARAGRAPH_END;
    return unescape(token[0] === '[' ? token.slice(1, -1) : token);
  });
}

function keeping(sink: TextSink, onEnd: (text: string) => void): TextSink {
  let kept = '';
  return {
    write(text) {
      kept += text;
      sink.write(text);
    },
    end() {
      sink.end();
      onEnd(plainText(kept));
    },
  };
}

export function withSegments(
  translate: StreamFilter,
  segments: Segments | undefined,
): StreamFilter {
  if (segments === undefined) return translate;
  const { recordEach } = segments;
  if (recordEach === undefined) return (output) => recalling(translate(output), segments);
  return (output) => {
    let target = '';
    const input = recalling(translate(keeping(output, (text) => (target = text))), segments);
    return keeping(input, (source) => recordEach(source, target));
  };
}
