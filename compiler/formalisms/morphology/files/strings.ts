import type { Fst } from '../../../automata/fst/fst.js';
import { pathOf } from '../../../automata/fst/operations.js';

export interface StringSyntax {
  readonly epsilon: string;
  /** Whether spaces part the symbols; else each character is one. */
  readonly hasSpaces: boolean;
  /** `a:b c:d`, rather than `ac:bd`. */
  readonly hasPairs: boolean;
}

/** One path for each line, as `hfst-strings2fst` reads them. A weight may follow a tab. */
export function readStrings(text: string, { epsilon, hasSpaces, hasPairs }: StringSyntax): Fst[] {
  const quoted = epsilon.replace(/[^\w@]/g, '\\$&');
  const token = hasSpaces ? /(?:\\.|[^ :\\])+|:/g : new RegExp(`${quoted}|\\\\.|.`, 'gu');
  const symbolOf = (written: string): string =>
    written === epsilon ? '' : written.replace(/\\(.)/g, '$1');
  return (text.match(/.+/g) ?? []).map((line) => {
    const [form, weight] = line.split('\t');
    const tokens: string[] = form.match(token) ?? [];
    const pairs: [string, string][] = [];
    if (hasPairs) {
      for (let place = 0; place < tokens.length; place++) {
        const input = symbolOf(tokens[place]);
        pairs.push([
          input,
          tokens[place + 1] === ':' ? symbolOf(tokens[(place += 2)] ?? '') : input,
        ]);
      }
    } else {
      const colon = tokens.indexOf(':');
      const [upper, lower] =
        colon < 0 ? [tokens, tokens] : [tokens.slice(0, colon), tokens.slice(colon + 1)];
      for (let place = 0; place < upper.length || place < lower.length; place++) {
        pairs.push([symbolOf(upper[place] ?? ''), symbolOf(lower[place] ?? '')]);
      }
    }
    return pathOf(pairs, Number(weight) || 0);
  });
}
