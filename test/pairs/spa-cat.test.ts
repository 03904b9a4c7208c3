import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkPair } from '../../compiler/tools/check/check.js';
import { hasChanged } from '../../compiler/tools/test/regression/result.js';
import { runRegression } from '../../compiler/tools/test/regression/run.js';
import { PACKAGE_ROOT } from '../../compiler/core/package-root.js';

const dir = join(PACKAGE_ROOT, 'pairs/spa-cat');
const { results, faults } = await runRegression({ dir });

describe('the bundled spa-cat', () => {
  it('passes check without a warning', async () => {
    expect(await checkPair({ dir })).toEqual({ diagnostics: [], uncheckedModes: [] });
  });

  it('runs its whole corpus', () => {
    expect(faults).toEqual([]);
    expect(results.map(({ removed }) => removed)).toEqual([[]]);
  });

  it.each(results.flatMap(({ sentences }) => sentences))('translates $input', (sentence) => {
    expect(sentence.steps.filter(hasChanged)).toEqual([]);
    expect(sentence.status).toBe('gold');
  });
});
