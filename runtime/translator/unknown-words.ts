import type { Observer, StageDescription } from '../api.js';
import { isStandIn } from '../format/paragraph/stand-ins.js';
import { unescape } from '../stream/escapes.js';

const UNKNOWN_WORD = /(?<!\\)\/\*((?:\\.|[^\\$/])+)\$/g;

/** The words that the analyser's output marks as unknown, stand-ins for protected text included. */
export function unknownWordsIn(analysed: string): string[] {
  return Array.from(analysed.matchAll(UNKNOWN_WORD), ([, word]) => unescape(word));
}

/** An observer that also tells each unknown word. */
export function tellingUnknownWords(
  stages: readonly StageDescription[],
  observer: Observer | undefined,
  tell: (word: string) => void,
): Observer {
  const analyser = stages.findIndex(({ role }) => role === 'analyser');
  return {
    ...observer,
    onOutput(stage, text) {
      observer?.onOutput?.(stage, text);
      if (stage !== analyser) return;
      for (const word of unknownWordsIn(text)) if (!isStandIn(word)) tell(word);
    },
  };
}
