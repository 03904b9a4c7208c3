import { warning } from '../../core/source/diagnostic.js';

export const endsWithJoin = warning(
  'separable-ends-with-join',
  () => 'a rule ends with <j/>, which matches a plain "+"; end each unit with <d/>',
);
