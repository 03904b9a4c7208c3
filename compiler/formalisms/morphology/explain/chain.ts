import type { MadeFile } from '../../../core/made-file.js';
import { filesOf, type Resource } from '../../../core/resource.js';
import { isStepFile, stepOf } from '../../shared/hfst/step.js';

/** The steps from a lexicon to a dictionary, or none if it is not made from lexc or lexd. */
export function stepsBehind(dictionary: Resource): MadeFile[] {
  const steps: MadeFile[] = [];
  for (
    let file: Resource = filesOf(dictionary)[0];
    isStepFile(file);
    file = file.recipe.inputs[0]
  ) {
    steps.unshift(file);
    if (['lexc', 'lexd'].includes(stepOf(file).name)) return steps;
  }
  return [];
}
