import { expect, it } from 'vitest';
import { loadStages } from '../support/stage.js';

const STREAM = '^*x<#1→2>$ ^dar<v><#2→2>+lo<prn>$';

it('tears dependency tags apart, as the reference does', async () => {
  const { run } = await loadStages('apertium-pretransfer');
  expect(run(STREAM)).toBe('^*x#1→2><$ ^dar#2→2><v><$ ^lo<prn>$');
});

it('drops them when asked', async () => {
  const { run } = await loadStages('apertium-pretransfer --drop-dependencies');
  expect(run(STREAM)).toBe('^*x$ ^dar<v>$ ^lo<prn>$');
});
