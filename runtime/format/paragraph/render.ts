import { lineage, type Piece, type Span, type Wrapper } from './pieces.js';

/** Spells pieces as markup. Only text goes into runs; other spans open and close around them. */
export function render(
  pieces: readonly Piece[],
  plainRun: Wrapper | undefined,
  escape: (text: string) => string,
): string {
  let markup = '';
  let open: Span[] = [];
  let openRun: Wrapper | undefined;

  const moveTo = (elements: Span[], run: Wrapper | undefined): void => {
    let shared = 0;
    while (shared < open.length && open[shared] === elements[shared]) shared++;
    if (shared === open.length && shared === elements.length && run?.open === openRun?.open) return;
    markup += openRun?.close ?? '';
    for (let depth = open.length - 1; depth >= shared; depth--) markup += open[depth].close;
    for (let depth = shared; depth < elements.length; depth++) markup += elements[depth].open;
    markup += run?.open ?? '';
    open = elements;
    openRun = run;
  };

  for (const { kind, text, span } of pieces) {
    const spans = lineage(span);
    const isText = kind === 'text' || kind === 'verbatim';
    const run = isText ? (spans.find((each) => each.kind === 'run') ?? plainRun) : undefined;
    moveTo(spans.filter((each) => each.kind !== 'run').reverse(), run);
    markup += kind === 'text' ? escape(text) : text;
  }
  moveTo([], undefined);
  return markup;
}
