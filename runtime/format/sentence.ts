import { Flow } from './flow.js';
import type { SpanKind, WordClass } from './paragraph/pieces.js';
import type { ParagraphFilter } from './paragraph/translate.js';

/** All but `text` is markup, which is written as it is. */
export type SentencePart =
  | { readonly text: string }
  /** Protected text, such as a placeholder, that moves as a word does. */
  | { readonly word: string; readonly like?: WordClass }
  /** Markup that keeps its order between the words, such as a line end. */
  | { readonly blank: string }
  /** Markup around some words, which follows them. `name` pairs the two ends. */
  | { readonly open: string; readonly name: string; readonly kind?: SpanKind }
  | { readonly close: string; readonly name: string };

export interface TranslatedSentence {
  /** Holds each word, blank and tag exactly once, whatever the rules did. */
  readonly text: string;
  /** False if the rules lost a protected word. It is then in the text, but may be out of place. */
  readonly keptWords: boolean;
}

/** Translates one message. `escape` spells translated text in the caller's notation. */
export function translateSentence(
  parts: readonly SentencePart[],
  filter: ParagraphFilter,
  escape = (text: string): string => text,
): TranslatedSentence {
  const flow = new Flow(filter, escape);
  for (const part of parts) {
    if ('text' in part) flow.add('text', part.text);
    else if ('word' in part) flow.addWord(part.word, part.like);
    else if ('blank' in part) flow.add('object', part.blank);
    else if ('open' in part) flow.open(part.name, part.open, part.kind ?? 'span');
    else flow.close(part.name, part.close);
  }
  flow.boundary();
  return { text: flow.take(), keptWords: flow.keptWords };
}
