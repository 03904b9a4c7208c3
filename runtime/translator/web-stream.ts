import type { TranslationSession } from '../api.js';

export function toWebStream(session: TranslationSession): TransformStream<string, string> {
  const pass = (text: string, controller: TransformStreamDefaultController<string>): void => {
    if (text !== '') controller.enqueue(text);
  };
  return new TransformStream({
    transform: (text, controller) => pass(session.write(text), controller),
    flush: (controller) => pass(session.end(), controller),
  });
}
