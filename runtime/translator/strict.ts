import { isTranslationError, TranslationError } from '../errors.js';
import { isStandIn } from '../format/paragraph/stand-ins.js';
import type { Observer, StageDescription, TranslationSession } from '../api.js';
import { unknownWordsIn } from './unknown-words.js';

const MOST_NAMED = 100;

function refuseUnknown(words: ReadonlySet<string>): void {
  if (words.size === 0) return;
  const more = words.size > MOST_NAMED ? ` and ${words.size - MOST_NAMED} more` : '';
  const named = [...words].slice(0, MOST_NAMED).join(', ');
  throw new TranslationError(`Unknown word${words.size > 1 ? 's' : ''}: ${named}${more}`);
}

/**
 * A session that gives nothing unless all of the text passes. Unknown words come before any other
 * fault, since they are the likely cause of a sentence that does not parse.
 */
export function strictSession(
  stages: readonly StageDescription[],
  observer: Observer | undefined,
  open: (observer: Observer) => TranslationSession,
): TranslationSession {
  const analyser = stages.findIndex(({ role }) => role === 'analyser');
  const unknown = new Set<string>();
  let source = '';
  let analysed = '';
  const session = open({
    ...observer,
    onOutput(stage, text) {
      observer?.onOutput?.(stage, text);
      if (stage !== analyser) return;
      analysed += text;
      for (const word of unknownWordsIn(text)) {
        if (!isStandIn(word) || source.includes(word)) unknown.add(word);
      }
    },
  });
  let translated = '';
  const keep = (step: () => string): void => {
    try {
      translated += step();
    } catch (cause) {
      if (!isTranslationError(cause)) throw cause;
      refuseUnknown(unknown);
      throw cause.quoting(analysed);
    }
  };
  return {
    write(text) {
      source += text;
      keep(() => session.write(text));
      return '';
    },
    end() {
      keep(() => session.end());
      refuseUnknown(unknown);
      return translated;
    },
  };
}
