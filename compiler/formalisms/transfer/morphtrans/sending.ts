import { literal, type Expression, type Statement } from '../model.js';

/** In a string: the `/` that ends a form, or white space at its start or after a tag or a form. */
const FORM_END = /(\/\s*|(?:^|(?<=>))\s+)/;

/** `envia`. It names no delimiters: what stands between two blanks is one lexical unit. */
export function sending(values: readonly Expression[]): Statement {
  const items: Expression[] = [];
  let pieces: Expression[] = [];
  const endUnit = (blank?: Expression): void => {
    if (pieces.length > 0) items.push({ kind: 'unit', members: [pieces], multiword: false });
    if (blank !== undefined) items.push(blank);
    pieces = [];
  };

  for (const value of values) {
    if (value.kind === 'numbered-blank') {
      endUnit(value);
    } else if (value.kind !== 'literal') {
      pieces.push(value);
    } else {
      value.text.split(FORM_END).forEach((text, index) => {
        if (index % 2 === 1) endUnit(text === '/' ? undefined : literal(text.replace('/', '')));
        else if (text !== '') pieces.push(literal(text));
      });
    }
  }
  endUnit();
  return { kind: 'out', items };
}
