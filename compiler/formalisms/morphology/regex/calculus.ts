/** The operators of Xerox regular expressions that are defined through others. */
import { compose } from '../../../automata/fst/compose.js';
import { intersect, subtract } from '../../../automata/fst/filter.js';
import { type Fst, mapLabels, minimal } from '../../../automata/fst/fst.js';
import * as operations from '../../../automata/fst/operations.js';
import { type ReplaceContext, WORD_EDGE } from '../../../automata/fst/replace.js';

const { anyString, anySymbol, concatenate, pathOf, project, unite } = operations;

export function symbolOf(name: string): Fst {
  return pathOf([[name, name]]);
}

export function complement(fst: Fst): Fst {
  return subtract(anyString(), fst);
}

export function otherSymbol(fst: Fst): Fst {
  return subtract(anySymbol(), fst);
}

export function containing(fst: Fst): Fst {
  return concatenate([anyString(), fst, anyString()]);
}

export function containingAtMostOnce(fst: Fst): Fst {
  const more = operations.repeat(anySymbol(), 1, Infinity);
  const first = concatenate([fst, anyString()]);
  const startsLater = intersect(first, concatenate([more, containing(fst)]));
  const endsLater = intersect(fst, concatenate([fst, more]));
  return complement(minimal(containing(unite([startsLater, endsLater]))));
}

export function containingOnce(fst: Fst): Fst {
  return intersect(containing(fst), containingAtMostOnce(fst));
}

/** `first`, and what `second` has for the inputs that `first` lacks. */
export function priorityUnion(first: Fst, second: Fst): Fst {
  return unite([first, compose(complement(project(first, 'input')), second)]);
}

export function lenientCompose(first: Fst, second: Fst): Fst {
  return priorityUnion(compose(first, second), first);
}

/** The strings in which each occurrence of `centre` stands in one of the contexts. */
export function restrict(centre: Fst, contexts: readonly ReplaceContext[]): Fst {
  const MARKER = '@_MARKER_@';
  const [marker, edge] = [MARKER, WORD_EDGE].map(symbolOf);
  const unmarked = operations.repeat(otherSymbol(marker), 0, Infinity);
  const text = operations.repeat(otherSymbol(unite([marker, edge])), 0, Infinity);
  const all = concatenate([edge, text, marker, intersect(centre, text), marker, text, edge]);
  const licensed = contexts.map(({ left, right }) =>
    concatenate([unmarked, left, marker, unmarked, marker, right, unmarked]),
  );
  const faults = subtract(all, unite(licensed));
  const erased = [MARKER, WORD_EDGE].map((name) => faults.labels.symbol(name));
  const plain = mapLabels(faults, (input, output, weight) =>
    erased.includes(input) ? [0, 0, weight] : [input, output, weight],
  );
  return subtract(text, plain);
}
