import { expect, test } from 'vitest';
import { loadStages } from '../support/stage.js';
import { CASES } from './cases.js';

test.each(CASES)('$command $name', async ({ command, rules, input, output }) => {
  const stage = await (rules ? loadStages(`${command} rules`, { rules }) : loadStages(command));
  expect(stage.run(input)).toBe(output);
  expect(stage.runInPieces([...input])).toBe(output);
});
