/** A stretch of a text, and what is to stand there. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** One way to mend a fault. Its edits are in the order of the text. */
export interface Proposal {
  readonly edits: readonly Edit[];
  /** Of two for one fault, the cheaper is offered first. */
  readonly cost: number;
}

/** A text on its way to being mended. */
export interface Draft {
  readonly text: string;
  /** How much at its start, and how much at its end, no edit has reached. */
  readonly head: number;
  readonly tail: number;
  readonly cost: number;
}

export function withEdits(draft: Draft, { edits, cost }: Proposal): Draft {
  if (edits.length === 0) return draft;
  return {
    text: edits.reduceRight(
      (text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end),
      draft.text,
    ),
    head: Math.min(draft.head, edits[0].start),
    tail: Math.min(draft.tail, draft.text.length - edits[edits.length - 1].end),
    cost: draft.cost + cost,
  };
}

/** Where the texts of `edits` stand once they have all been made. */
export function placesAfter(edits: readonly Edit[]): Edit[] {
  let shift = 0;
  return edits.map(({ start, end, text }) => {
    const moved = { start: start + shift, end: start + shift + text.length, text };
    shift = moved.end - end;
    return moved;
  });
}

export function overlap(one: Omit<Edit, 'text'>, other: Omit<Edit, 'text'> | undefined): boolean {
  return other !== undefined && one.start < other.end && other.start < one.end;
}
