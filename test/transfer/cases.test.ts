import { expect, test } from 'vitest';
import { loadStages } from '../support/stage.js';
import { CASES, NEWER_CASES } from './cases.js';
import { lit, lu, out, rule, ruleFile } from './rule-files.js';

test.each([...CASES, ...NEWER_CASES])(
  '$command $name',
  async ({ command, rules, input, output }) => {
    const stage = await (rules ? loadStages(`${command} rules`, { rules }) : loadStages(command));
    expect(stage.run(input)).toBe(output);
    expect(stage.runInPieces([...input])).toBe(output);
  },
);

test('3.8 cuts a tag at its slash, and takes a numbered shift for "no"', async () => {
  const rules = ruleFile('transfer', [
    rule('det nom', out(lu(lit('x'))), '<reject-current-rule shifting="1"/>'),
  ]);
  const { run } = await loadStages('--apertium 3.8 apertium-transfer -b rules', { rules });
  expect(run('^a<det><x>/b$ ^c<n><x>/d$ ^e<1/2>/f$')).toBe('^x$^b$ ^d$ ^2>$');
});
