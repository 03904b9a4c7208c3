/** The steps that turn transducers into transducers. */
import { compose } from '../../../automata/fst/compose.js';
import { withWeightlessEpsilons } from '../../../automata/fst/epsilons.js';
import { eliminateFlags } from '../../../automata/fst/flags.js';
import { type Fst, minimal } from '../../../automata/fst/fst.js';
import * as operations from '../../../automata/fst/operations.js';
import { priorityUnion } from '../regex/calculus.js';
import { inLookUpOrder, minimalInOrder } from './listing.js';
import type { BinaryStep, UnaryStep } from '../../shared/hfst/step.js';

export function applyUnary(step: UnaryStep, fst: Fst): Fst {
  switch (step.name) {
    case 'copy':
      return fst;
    case 'print':
      // `lt-proc` would lose these weights.
      return withWeightlessEpsilons(fst);
    case 'invert':
      return operations.invert(fst);
    case 'reverse':
      return operations.reverse(fst);
    case 'minimise':
      return minimalInOrder(fst);
    case 'optimise':
      return inLookUpOrder(step.keepsWeights ? fst : operations.unweighted(fst));
    case 'project':
      return operations.project(fst, step.side);
    case 'repeat':
      return operations.repeat(fst, step.least, step.most ?? Infinity);
    case 'eliminate-flags':
      return minimal(eliminateFlags(fst, step.feature));
    case 'add-final-weight':
      return operations.concatenate([fst, operations.pathOf([], step.weight)]);
  }
}

export function applyBinary(
  step: Exclude<BinaryStep, { name: 'compose-intersect' }>,
  first: Fst,
  second: Fst,
): Fst {
  switch (step.name) {
    case 'unite':
      return operations.unite([first, second]);
    case 'concatenate':
      return operations.concatenate([first, second]);
    case 'intersect':
      return operations.intersect(first, second);
    case 'subtract':
      return operations.subtract(first, second);
    case 'priority-unite':
      return priorityUnion(first, second);
    case 'compose':
      return compose(first, second, step.passesFlags);
  }
}
