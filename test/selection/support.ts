import type { RuleEvent, TranslateOptions } from '../../runtime/api.js';

export function eventsOf(run: (input: string, options: TranslateOptions) => string, input: string) {
  const events: RuleEvent[] = [];
  run(input, { observer: { onRule: (_stage, event) => events.push(event) } });
  return events;
}

export function inPieces(text: string) {
  return text.match(/.{1,7}/gs) ?? [];
}
