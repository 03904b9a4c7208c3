import { loadMode } from '../../compiler/build/load-mode.js';
import { packagePath } from '../../compiler/core/package-root.js';
import type { MessageEvent, TranslateOptions } from '../../runtime/api.js';

const formats = 'txt html markdown po xliff json android properties fluent srt vtt'.split(' ');

/** The bundled Spanish-Catalan pair. */
export const { translator } = await loadMode({
  dir: packagePath('pairs/spa-cat'),
  modes: ['spa-cat'],
  formats,
});

/** A catalogue's translation, with what became of each message. */
export function draft(format: string, text: string, options: TranslateOptions = {}) {
  const events: MessageEvent[] = [];
  const output = translator.translate(text, {
    format,
    onMessage: (event) => events.push(event),
    ...options,
  });
  return { output, events, outcomes: events.map(({ outcome }) => outcome) };
}

/** One message, by way of a JSON catalogue. */
export function message(text: string, options: TranslateOptions = {}): string {
  return JSON.parse(draft('json', JSON.stringify({ key: text }), options).output).key;
}

export function tmx(pairs: Record<string, string>, [from, to] = ['es-ES', 'ca']) {
  const units = Object.entries(pairs).map(
    ([source, target]) =>
      `<tu><tuv xml:lang="${from}"><seg>${source}</seg></tuv><tuv xml:lang="${to}"><seg>${target}</seg></tuv></tu>`,
  );
  return `<?xml version="1.0"?>\n<tmx version="1.4"><header/><body>\n${units.join('\n')}\n</body></tmx>`;
}
