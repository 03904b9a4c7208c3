import { warning } from '../source/diagnostic.js';

export const noUnitEnd = warning(
  'separable-no-unit-end',
  () =>
    'no rule here can match, for none reads the end of a unit; end each unit with <d/>, not <j/>',
);
