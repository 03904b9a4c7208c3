import type { InlineEvent, Opening } from './nesting.js';

/** Between two links, a word or the punctuation of a sentence shows that they are no menu. */
const PROSE = /[\p{L}\p{N},;]/u;
/** A box to tick starts a choice of its own. */
const BOX = /[☐☑☒□▢○◯]/;
const BEFORE_BOX = new RegExp(`(?=${BOX.source})`);
const ONE_WORD = /^\p{L}{3,}$/u;

function textOf(event: InlineEvent | undefined): string {
  return event?.kind === 'text' ? event.text : '';
}

/** Two `<span>`s that touch are set apart by a style sheet, unless they look like parts of a word. */
function startsItem(events: readonly InlineEvent[], index: number): boolean {
  const [opening, closing] = [events[index] as Opening, events[index - 1]];
  if (opening.name !== 'span' || closing?.kind !== 'close' || closing.name !== 'span') return false;
  const [left, right] = [textOf(events[index - 2]), textOf(events[index + 1])];
  const startsAnew = /\p{Ll}$/u.test(left) && /^\p{Lu}/u.test(right);
  return startsAnew || (ONE_WORD.test(left) && ONE_WORD.test(right));
}

function splitAtBoxes(event: InlineEvent): InlineEvent | InlineEvent[] {
  if (!BOX.test(textOf(event))) return event;
  return event.text.split(BEFORE_BOX).map((text) => ({ ...event, text }));
}

/** Cuts a paragraph between links that have no text between them, as in a menu, and at boxes. */
export function separateNeighbours(paragraph: readonly InlineEvent[]): InlineEvent[][] {
  const hasBoxes = paragraph.some((event) => BOX.test(textOf(event)));
  const events = hasBoxes ? paragraph.flatMap(splitAtBoxes) : paragraph;
  const parts: InlineEvent[][] = [];
  const openLinks: string[] = [];
  let start = 0;
  /** Where the tags that end the last link end, if no prose has come since. */
  let afterLink: number | undefined;
  let linkHasWords = false;
  const cut = (end: number): void => {
    if (end > start) parts.push(events.slice(start, end));
    start = Math.max(start, end);
  };
  events.forEach((event, index) => {
    if (hasBoxes && BOX.test(textOf(event))) cut(index);
    if (event.kind === 'open') {
      if (startsItem(events, index)) cut(index);
      if (event.spanKind !== 'link') return;
      if (afterLink !== undefined) cut(afterLink);
      openLinks.push(event.name);
      [afterLink, linkHasWords] = [undefined, false];
    } else if (event.kind === 'close') {
      const endsLink = openLinks.at(-1) === event.name;
      if (endsLink) openLinks.pop();
      if (endsLink ? linkHasWords : afterLink === index) afterLink = index + 1;
    } else if (event.like !== undefined || PROSE.test(textOf(event))) {
      [afterLink, linkHasWords] = [undefined, true];
    }
  });
  cut(events.length);
  return parts;
}
