import { TranslationError } from '../../errors.js';
import type { FormatOptions } from '../../stream/format.js';
import { withAnyLineEnds } from '../line-ends.js';
import type { TranslateWhole } from '../markup-format.js';
import type { ParagraphFilter } from '../paragraph/translate.js';
import { checkDepth } from '../readers/scopes.js';
import { linkedHeadings } from './anchors.js';
import { BlockReader, type Block, type MarkdownLanguage } from './blocks.js';
import { frontMatterOf } from './extensions.js';
import { elementsOf, outlineOf, sourceOf, type Node, type Outline } from './tree.js';

const LARGEST_MB = 16;
const DEEPEST_ADMONITION = 20;

/** A block's present translation, and where it lies in the whole. */
interface Draft extends Block {
  attempt: number;
  text: string;
  start: number;
}

function assemble(source: string, drafts: readonly Draft[]): string {
  let [text, position] = ['', 0];
  for (const draft of drafts) {
    text += source.slice(position, draft.leaf.start);
    draft.start = text.length;
    text += draft.text;
    position = draft.leaf.end;
  }
  return text + source.slice(position);
}

/**
 * The drafts that do not read as the block that they were, with the same elements. Only from the
 * second attempt on, in which no stand-in is a name, may elements change places with their words.
 */
function unsound(drafts: readonly Draft[], source: string, text: string, after: Outline): Draft[] {
  const byStart = new Map(after.leaves.map((leaf): [number, Node] => [leaf.start, leaf]));
  return drafts.filter(({ leaf, start, attempt, text: { length } }) => {
    const found = byStart.get(start);
    const isInPlace = found?.type === leaf.type && found.end === start + length;
    return (
      !isInPlace ||
      elementsOf(found, text, attempt === 0) !== elementsOf(leaf, source, attempt === 0)
    );
  });
}

/**
 * Whether an asterisk is emphasis depends on the words beside it, so the translation is parsed
 * again. A block that has changed its structure is translated in a safer way, and at last left alone.
 */
function translateBody(
  source: string,
  language: MarkdownLanguage,
  filter: ParagraphFilter,
  options: Pick<FormatOptions, 'languages'>,
  depth: number,
): string {
  checkDepth(depth, DEEPEST_ADMONITION);
  const before = outlineOf(source, language.library);
  const reader = new BlockReader(source, language, filter, options, (nested) =>
    translateBody(nested, language, filter, options, depth + 1),
  );
  const attempted = ({ leaf, attempts }: Block, attempt: number): string =>
    attempts[attempt]?.() ?? sourceOf(leaf, source);
  const drafts = before.leaves.map((leaf): Draft => {
    const block = reader.read(leaf);
    return { ...block, attempt: 0, text: attempted(block, 0), start: 0 };
  });
  for (;;) {
    const text = assemble(source, drafts);
    const after = text === source ? before : outlineOf(text, language.library);
    const faulty = unsound(drafts, source, text, after);
    if (faulty.length === 0 && after.shape === before.shape) break;
    const retried = (faulty.some(hasAttempt) ? faulty : drafts).filter(hasAttempt);
    for (const draft of retried) draft.text = attempted(draft, ++draft.attempt);
  }
  const identifiers = linkedHeadings(before, source);
  for (const draft of drafts) {
    const identifier = identifiers.get(draft.leaf);
    if (identifier !== undefined && draft.text !== sourceOf(draft.leaf, source))
      draft.text = `<a id="${identifier}"></a>${draft.text}`;
  }
  return assemble(source, drafts);
}

/** With no attempt left in any block, the text is the source, which ends the search. */
function hasAttempt({ attempt, attempts }: Draft): boolean {
  return attempt < attempts.length;
}

export function markdownTranslator(language: MarkdownLanguage): TranslateWhole {
  return withAnyLineEnds((text, filter, options) => {
    if (text.length > LARGEST_MB * 2 ** 20) {
      throw new TranslationError(`Markdown has a limit of ${LARGEST_MB} MB; split the file.`);
    }
    // The parser does not count a byte-order mark in its positions.
    const body = text.slice(frontMatterOf(text).length).replace(/^\ufeff+/, '');
    return (
      text.slice(0, text.length - body.length) + translateBody(body, language, filter, options, 0)
    );
  });
}
