import type { Grammar } from '../model.js';
import type { GrammarOptions } from '../options.js';
import type { SetCompiler } from './members.js';
import type { ModuleParts } from './module.js';
import type { Plan } from './plan.js';
import type { SetIndex } from './sets.js';

/** What all parts of the generator share while they write one grammar. */
export interface Emission {
  readonly grammar: Grammar;
  readonly options: GrammarOptions;
  readonly isCg15: boolean;
  readonly plan: Plan;
  readonly parts: ModuleParts;
  readonly sets: SetIndex;
  readonly members: SetCompiler;
}
