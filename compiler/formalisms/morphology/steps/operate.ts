/** The steps that turn transducers into transducers. */
import { compose } from '../../../automata/fst/compose.js';
import { withWeightlessEpsilons } from '../../../automata/fst/epsilons.js';
import { intersect, subtract } from '../../../automata/fst/filter.js';
import { eliminateFlags } from '../../../automata/fst/flags.js';
import type { Fst } from '../../../automata/fst/fst.js';
import type { Memory } from '../../../automata/fst/memory.js';
import { minimalOver } from '../../../automata/fst/minimal-over.js';
import * as operations from '../../../automata/fst/operations.js';
import { priorityUnion } from '../regex/calculus.js';
import { inLookUpOrder, minimalInOrder } from './listing.js';
import type { BinaryStep, UnaryStep } from '../../shared/hfst/step.js';

export function applyUnary(step: UnaryStep, fst: Fst, memory?: Memory): Fst {
  switch (step.name) {
    case 'copy':
      return fst;
    case 'print':
    case 'pack':
      // `lt-proc` would lose these weights.
      return withWeightlessEpsilons(fst);
    case 'invert':
      return operations.invert(fst);
    case 'reverse':
      return operations.reverse(fst);
    case 'minimise':
      return minimalInOrder(fst, memory);
    case 'optimise':
      return inLookUpOrder(step.keepsWeights ? fst : operations.unweighted(fst));
    case 'project':
      return operations.project(fst, step.side);
    case 'repeat':
      return operations.repeat(fst, step.least, step.most ?? Infinity);
    case 'eliminate-flags': {
      const plain = eliminateFlags(fst, step.feature);
      return plain.isMinimal ? plain : minimalOver(plain, plain.labels, memory);
    }
    case 'add-final-weight':
      return operations.concatenate([fst, operations.pathOf([], step.weight)]);
  }
}

export function applyBinary(
  step: Exclude<BinaryStep, { name: 'compose-intersect' }>,
  first: Fst,
  second: Fst,
  memory?: Memory,
): Fst {
  switch (step.name) {
    case 'unite':
      return operations.unite([first, second]);
    case 'concatenate':
      return operations.concatenate([first, second]);
    case 'intersect':
      return intersect(first, second, memory);
    case 'subtract':
      return subtract(first, second, memory);
    case 'priority-unite':
      return priorityUnion(first, second);
    case 'compose':
      return compose(first, second, step.passesFlags, memory);
  }
}
