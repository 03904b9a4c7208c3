import type { Piece, PieceKind, Span, SpanKind, WordClass, Wrapper } from './pieces.js';

/** Inline elements inside more than this many others stay where they are. */
const DEEPEST_SPAN = 100;

export interface Content {
  readonly kind: PieceKind;
  text: string;
  readonly run?: Wrapper;
  readonly like?: WordClass;
}

export interface Opening {
  readonly kind: 'open';
  readonly name: string;
  spanKind: SpanKind;
  text: string;
  readonly reopen?: Span['reopen'];
  partner?: Closing;
}

export interface Closing {
  readonly kind: 'close';
  readonly name: string;
  readonly text: string;
  readonly spanKind?: SpanKind;
  isPaired?: boolean;
}

/** What a reader met in a paragraph. */
export type InlineEvent = Content | Opening | Closing;

export interface Paragraph {
  readonly pieces: Piece[];
  readonly spans: Span[];
  /** In an office file, the run for text that no other run claims. */
  readonly plainRun: Wrapper | undefined;
}

/** Of two pairs of tags that cross each other, those of the later one stay single. */
function pairTags(events: readonly InlineEvent[]): void {
  const open: Opening[] = [];
  for (const event of events) {
    if (event.kind === 'open') {
      if (open.push(event) > DEEPEST_SPAN) open.shift();
    } else if (event.kind === 'close') {
      let depth = open.length - 1;
      while (depth >= 0 && open[depth].name !== event.name) depth--;
      if (depth < 0) continue;
      event.isPaired = true;
      open[depth].partner = event;
      open.length = depth;
    }
  }
}

/** The run with the least formatting. */
function plainRunOf(events: readonly InlineEvent[]): Wrapper | undefined {
  let plainest: Wrapper | undefined;
  for (const event of events) {
    if (event.kind !== 'text' || event.run === undefined || !/\S/.test(event.text)) continue;
    if (plainest === undefined || event.run.open.length < plainest.open.length)
      plainest = event.run;
  }
  return plainest;
}

/** Finds a paragraph's spans. Neighbouring runs that look alike become one. */
export function nest(events: readonly InlineEvent[]): Paragraph {
  pairTags(events);
  const paragraph: Paragraph = { pieces: [], spans: [], plainRun: plainRunOf(events) };
  const { pieces, spans, plainRun } = paragraph;
  let parent: Span | undefined;
  let lastRun: Span | undefined;

  const spanOfRun = (run: Wrapper): Span | undefined => {
    if (run.open === plainRun?.open) {
      lastRun = undefined;
    } else if (lastRun?.open !== run.open || lastRun.parent !== parent) {
      spans.push((lastRun = { ...run, kind: 'run', parent }));
    }
    return lastRun ?? parent;
  };

  events.forEach((event, index) => {
    if (event.kind === 'open' && event.partner !== undefined) {
      const { spanKind: kind, text: open, reopen } = event;
      parent = { kind, open, close: event.partner.text, parent, reopen };
      spans.push(parent);
      if (events[index + 1] === event.partner)
        pieces.push({ kind: 'mark', text: '', span: parent });
    } else if (event.kind === 'close' && event.isPaired) {
      parent = parent?.parent;
    } else if (event.kind === 'open' || event.kind === 'close') {
      const kind = event.spanKind === 'range' ? 'mark' : 'barrier';
      pieces.push({ kind, text: event.text, span: parent });
    } else {
      const span = event.run === undefined ? parent : spanOfRun(event.run);
      const last = pieces.at(-1);
      const { kind, text, like } = event;
      if (last?.kind === kind && last.span === span && last.like === like) last.text += text;
      else pieces.push({ kind, text, span, like });
    }
  });
  return paragraph;
}
