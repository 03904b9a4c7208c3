import type { Formalism } from '../core/formalism.js';
import { Registry } from '../core/registry.js';
import { anaphora } from './anaphora/description.js';
import { capitalisation } from './capitalisation/description.js';
import { dictionary } from './dictionary/description.js';
import { format } from './format/description.js';
import { grammar } from './grammar/description.js';
import { listing } from './listing/description.js';
import { morphology } from './morphology/description.js';
import { proofing } from './proofing/description.js';
import { selection } from './selection/description.js';
import { separable } from './separable/description.js';
import { tagger } from './tagger/description.js';
import { transfer } from './transfer/description.js';
import { tree } from './tree/description.js';

const FORMALISMS: readonly Formalism[] = [
  anaphora,
  capitalisation,
  dictionary,
  format,
  grammar,
  listing,
  morphology,
  proofing,
  selection,
  separable,
  tagger,
  transfer,
  tree,
];

/** The formalisms that Pairsmith has. */
export const BUILT_IN: Registry = new Registry(FORMALISMS);
