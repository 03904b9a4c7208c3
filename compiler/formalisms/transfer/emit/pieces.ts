import { quote } from '../../../core/codegen/quote.js';
import type { Clip, Expression } from '../model.js';
import { formOf } from './clips.js';
import { flatten, type ExpressionEmitter } from './expressions.js';
import type { Scope } from './scope.js';

/** A piece of a unit's text. The runtime finds the unit from its pieces without joining them. */
export interface Piece {
  readonly text: string;
  /** Code for an object that stands for the text, which spares a look-up. */
  readonly suffix?: string;
}

function isAttributeClip(piece: Expression, { file }: Scope): piece is Clip {
  if (piece.kind !== 'clip') return false;
  const attribute = file.attributes.get(piece.part);
  return attribute !== undefined && attribute.expression === undefined;
}

/** How many pieces from `start` on are literals, or attributes of one form. */
function lengthOfRun(pieces: readonly Expression[], start: number, scope: Scope): number {
  let form: string | undefined;
  let end = start;
  for (; end < pieces.length; end++) {
    const piece = pieces[end];
    if (piece.kind === 'literal') continue;
    if (!isAttributeClip(piece, scope)) break;
    if ((form ??= formOf(piece, scope)) !== formOf(piece, scope)) break;
  }
  return end - start;
}

function emitRun(run: readonly Expression[], scope: Scope): Piece {
  const clips = run.filter((piece) => piece.kind === 'clip');
  const terms = run.map((piece) => {
    if (piece.kind !== 'clip') return quote(piece.kind === 'literal' ? piece.text : '');
    const value = `values[${scope.names.attribute(piece.part)}]`;
    return piece.linkTo === '' ? value : `(${value} && ${quote(`<${piece.linkTo}>`)})`;
  });
  const name = scope.names.tagRun(terms.join(' + '), clips.map(({ part }) => part).join(' '));
  const suffix = `${name}.of(${formOf(clips[0], scope)})`;
  return { text: `${suffix}.text`, suffix };
}

export function piecesOfForm(form: string): Piece[] {
  return [{ text: `${form}.lemma.text` }, { text: `${form}.tail.text`, suffix: `${form}.tail` }];
}

export function emitPieces(
  expressions: readonly Expression[],
  values: ExpressionEmitter,
  scope: Scope,
): Piece[] {
  const pieces = flatten(expressions);
  const emitted: Piece[] = [];
  for (let index = 0; index < pieces.length;) {
    const length = Math.max(1, lengthOfRun(pieces, index, scope));
    const piece = pieces[index];
    const form = values.wholeFormOf(piece);
    if (length > 1) emitted.push(emitRun(pieces.slice(index, index + length), scope));
    else if (form !== undefined) emitted.push(...piecesOfForm(form));
    else emitted.push({ text: values.emit(piece) });
    index += length;
  }
  return emitted;
}
