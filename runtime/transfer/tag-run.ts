import type { Form } from './form.js';

/** The clips `tags` and `lemq`, which a run may hold beside attributes. */
export const TAGS = -1;
export const QUEUE = -2;

/** A literal, an attribute, or the link that stands for an attribute if the word has it. */
export type RunPiece = string | number | readonly [attribute: number, link: string];

/** Neighbouring clips of one word's tags, and literals. They are joined once for each tail. */
export type TagRun = readonly RunPiece[];

export function joinRun(run: TagRun, form: Form): string {
  return run.map((piece) => textOf(piece, form)).join('');
}

function textOf(piece: RunPiece, form: Form): string {
  if (typeof piece === 'string') return piece;
  if (typeof piece !== 'number') return form.values[piece[0]] && piece[1];
  return piece === TAGS ? form.tail.tags : piece === QUEUE ? form.queue : form.values[piece];
}
