import { iso6393To1 } from 'iso-639-3/iso6393-to-1.js';
import { Refusal } from '../../shared/refusal.js';
import type { Call } from '../call.js';
import { toTwoLetters } from '../language-codes.js';
import { optional } from './arguments.js';

/** `Intl` refuses what is no language tag, and a client may send anything. */
function unlessMalformed<Value>(ask: () => Value): Value | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}

/** The languages that the client's browser asks for, as it names them. */
export function localesOf({ acceptLanguage }: Call): string[] {
  if (acceptLanguage === undefined) {
    throw new Refusal(400, 'Accept-Language missing from request headers');
  }
  return acceptLanguage.split(',').map((range) => range.split(';')[0].trim());
}

function namesFor(locales: readonly string[]): Intl.DisplayNames | undefined {
  const [locale] = locales.flatMap((each) => {
    const tag = toTwoLetters(each).replace('_', '-');
    return unlessMalformed(() => Intl.DisplayNames.supportedLocalesOf(tag)) ?? [];
  });
  if (locale === undefined) return undefined;
  return new Intl.DisplayNames(locale, { type: 'language', fallback: 'none' });
}

/** @param code Such as `spa` or `pt_BR`. */
function nameOf(code: string, names: Intl.DisplayNames): string | undefined {
  const [language, ...variant] = code.split('_');
  const name = unlessMalformed(() => names.of(language));
  return name && variant.length > 0 ? `${name} (${variant.join(', ')})` : name;
}

/** Those that are served, and all with a code of two letters. APy lists them by their short code. */
function usualCodes({ catalogue: { pairs, analysers, generators } }: Call): string[] {
  const served = [...pairs, ...analysers, ...generators].flatMap(([name]) => name.split('-'));
  const parents = served.map((code) => code.split('_')[0]);
  return [...Object.values(iso6393To1), ...parents.map(toTwoLetters), ...served];
}

export function listLanguageNames(call: Call): object {
  const locale = optional(call.parameters, 'locale');
  const names = namesFor(
    locale ? [locale] : [...(call.acceptLanguage ? localesOf(call) : []), 'en'],
  );
  const codes = optional(call.parameters, 'languages')?.match(/\S+/g) ?? usualCodes(call);
  return Object.fromEntries(codes.map((code) => [code, names && nameOf(code, names)]));
}
