import { error, warning } from '../../core/source/diagnostic.js';

export const badScore = error(
  'anaphora-bad-score',
  (value: string) => `a score must be a whole number, not "${value}"`,
);

export const ignoredElement = warning(
  'anaphora-ignored-element',
  (element: string, parent: string) =>
    `Apertium ignores <${element}> in <${parent}>; ` +
    (/^(anaphor|antecedent)$/.test(element) ? 'put it in a <def-parameter>' : 'move or remove it'),
);

export const ignoredParameter = warning(
  'anaphora-ignored-parameter',
  () => 'Apertium ignores "parameter" on a <score>; put it on the <markable>',
);

export const undefinedCategory = warning(
  'anaphora-undefined-category',
  (name: string) => `the category "${name}" is not defined, so this pattern never matches`,
);
