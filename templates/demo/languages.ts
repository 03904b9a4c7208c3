import type { Heading } from './view.js';

const PAIR = /^([a-z]{2,3}(?:_\w+)?)-([a-z]{2,3}(?:_\w+)?)$/;

/** @param language Such as `spa` or `pt_BR`. */
export function headingFor(language: string): Heading {
  const [base, ...variant] = language.split('_');
  const [code] = Intl.getCanonicalLocales(base);
  const name = new Intl.DisplayNames('en', { type: 'language' }).of(code) ?? base;
  return { code, name: variant.length > 0 ? `${name} (${variant.join(', ')})` : name };
}

/** The source and the target, if the mode is named like a pair. */
export function languagesOf(mode: string): string[] | undefined {
  return PAIR.exec(mode)?.slice(1);
}

/** The headings of a translator, as far as its mode's name tells its languages. */
export function headingsOf(mode: string): { title: string; source: Heading; result: Heading } {
  const [source, result] = languagesOf(mode)?.map(headingFor) ?? [];
  return source === undefined
    ? { title: mode, source: { name: 'Text' }, result: { name: 'Translation' } }
    : { title: `${source.name} to ${result.name}`, source, result };
}
