// Notes on each test which diagnostics the compiler made while it ran.

import { afterEach, vi } from 'vitest';
import { provoked } from './provoked.js';

vi.mock('../../compiler/core/source/diagnostic.js', async (importOriginal) => {
  const original =
    await importOriginal<typeof import('../../compiler/core/source/diagnostic.js')>();
  const { provoked } = await import('./provoked.js');
  const noting = (define) => (code, describe) =>
    define(code, (...details) => {
      provoked.add(code);
      return describe(...details);
    });
  return { ...original, error: noting(original.error), warning: noting(original.warning) };
});

afterEach(({ task }) => {
  Object.assign(task.meta, { provoked: [...provoked] });
  provoked.clear();
});
