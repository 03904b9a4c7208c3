// The markup in a paragraph of Markdown, by its place in the source. All between is text.

import { blockEnd, nextExtension, type ExtensionKind } from './extensions.js';
import { childOf, sourceOf, type Node } from './tree.js';

export interface Markup {
  /** A `line` is a wrapped line's end, with the margin of the next. */
  readonly kind: ExtensionKind | 'line' | 'reference' | 'tag' | 'open' | 'close';
  readonly start: number;
  end: number;
  /** What opens or closes: the type of a node. */
  readonly name?: string;
  /** Of a link whose text is its label: the label, which it must name once its text has changed. */
  readonly label?: string;
}

const KINDS: Readonly<Record<string, Markup['kind'] | undefined>> = {
  codeText: 'word',
  autolink: 'word',
  literalAutolink: 'word',
  characterEscape: 'blank',
  gfmFootnoteCall: 'blank',
  characterReference: 'reference',
  htmlText: 'tag',
  hardBreakEscape: 'break',
  hardBreakTrailing: 'break',
  taskListCheck: 'break',
};
const MARGIN =
  /^(line(Ending|Prefix|Suffix)|blockQuotePrefix|listItemIndent|gfmFootnoteDefinitionIndent)$/;
const EMPHASIS = /^(emphasis|strong|strikethrough)$/;

function addLink(node: Node, text: string, found: Markup[]): void {
  const { type: name, start, end } = node;
  const inner = childOf(childOf(node, 'label'), 'labelText');
  const hasTarget =
    childOf(node, 'resource') ?? childOf(childOf(node, 'reference'), 'referenceString');
  const label = hasTarget ? undefined : sourceOf(inner, text);
  if (
    inner === undefined ||
    (label !== undefined && !/^[\p{L}\p{M}][\p{L}\p{M}\d ,'’-]*$/u.test(label))
  ) {
    found.push({ kind: name === 'link' ? 'word' : 'blank', start, end });
    return;
  }
  found.push({ kind: 'open', name, start, end: inner.start });
  addChildren(inner, text, found);
  found.push({ kind: 'close', name, start: inner.end, end, label });
}

function addChildren(parent: Node, text: string, found: Markup[]): void {
  for (const node of parent.children) {
    const { type, start, end, children } = node;
    const [kind, last] = [KINDS[type], found.at(-1)];
    if (kind !== undefined) {
      found.push({ kind, start, end });
    } else if (MARGIN.test(type)) {
      const goesOn = (last?.kind === 'line' || last?.kind === 'break') && last.end >= start;
      if (goesOn) last.end = Math.max(last.end, end);
      else
        found.push({
          kind: type === 'lineEnding' || /[\r\n]/.test(text[end] ?? '') ? 'line' : 'blank',
          start,
          end,
        });
    } else if (type === 'link' || type === 'image') {
      addLink(node, text, found);
    } else if (EMPHASIS.test(type)) {
      found.push({ kind: 'open', name: type, start, end: children[0].end });
      addChildren(children[1], text, found);
      found.push({ kind: 'close', name: type, start: children[children.length - 1].start, end });
    }
  }
}

/** Where the element that a tag starts ends, if it is one to be left alone and ends in this paragraph. */
export type ElementEnd = (tag: Markup) => number | undefined;

/**
 * An extension counts if it starts in text or with a backslash. It takes in the markup that it
 * overlaps, so the asterisks in a formula are no emphasis. One that is a block may end after `leaf`.
 */
export function markupIn(leaf: Node, text: string, from: number, elementEnd: ElementEnd): Markup[] {
  const parsed: Markup[] = [];
  addChildren(leaf, text, parsed);
  const source = sourceOf(leaf, text);
  const found: Markup[] = [];
  let position = leaf.start;
  let next = 0;
  const cover = (kind: Markup['kind'], start: number, end: number): void => {
    for (position = end; parsed[next]?.start < position; next++)
      position = Math.max(position, parsed[next].end);
    found.push({ kind, start, end: position });
  };
  if (from > leaf.start) cover('break', leaf.start, from);

  let extension = nextExtension(source, 0);
  while (position < leaf.end) {
    const startsLine = position === leaf.start || /line|break/.test(found.at(-1)?.kind ?? '');
    const end = startsLine ? blockEnd(text, position) : undefined;
    if (extension !== undefined && leaf.start + extension.start < position)
      extension = nextExtension(source, position - leaf.start);
    const [markup, start] = [parsed.at(next), leaf.start + (extension?.start ?? Infinity)];
    if (end !== undefined) {
      cover('break', position, end);
    } else if (
      extension &&
      (start < (markup?.start ?? Infinity) || (start === markup?.start && text[start] === '\\'))
    ) {
      // A dollar sign in a later piece of code does not end a formula.
      const stop = leaf.start + extension.end;
      const endsInCode =
        text[start] === '$' &&
        parsed.some((each) => each.kind !== 'blank' && each.start < stop && stop < each.end);
      cover(endsInCode ? 'blank' : extension.kind, start, endsInCode ? start + 1 : stop);
    } else if (markup === undefined) {
      break;
    } else {
      const kept = markup.kind === 'tag' ? elementEnd(markup) : undefined;
      if (kept !== undefined) cover('word', markup.start, kept);
      else position = found[found.push(parsed[next++]) - 1].end;
    }
  }
  return found;
}
