import { TranslationError } from '../errors.js';
import type { StreamFilter } from '../stream/format.js';

/**
 * Sets grammar variables as `apertium` does for `AP_SETVAR`: by a command in a superblank at the
 * start of each document, which is taken out again after the last stage.
 */
export function withPreferences(
  translate: StreamFilter,
  preferences: readonly string[],
): StreamFilter {
  if (preferences.length === 0) return translate;
  const invalid = preferences.find((name) => /[[\]<>\\^$\s\0]/.test(name));
  if (invalid !== undefined) throw new TranslationError(`"${invalid}" cannot name a preference.`);
  const command = `[<STREAMCMD:SETVAR:${preferences.join(',')}>]`;

  return (output) => {
    let held = '';
    const input = translate({
      write(piece) {
        const text = (held + piece).replaceAll(command, '');
        const last = text.lastIndexOf('[');
        held = last >= 0 && command.startsWith(text.slice(last)) ? text.slice(last) : '';
        output.write(text.slice(0, text.length - held.length));
      },
      end() {
        output.write(held);
        output.end();
      },
    });
    input.write(command);
    return {
      write: (text) => input.write(text.replaceAll('\0', `\0${command}`)),
      end: () => input.end(),
    };
  };
}
