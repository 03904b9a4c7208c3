import { expect, it } from 'vitest';
import { PAIRSMITH } from '../support/command.js';
import { TINY_PAIR, word } from '../support/tiny-pair.js';
import { FILES, openBench } from './bench.js';

const twice = TINY_PAIR[FILES.source].replace(word('casa'), `${word('casa')}\n${word('casa')}`);

it.each([
  { checkWith: PAIRSMITH, file: FILES.source },
  { checkWith: [process.execPath, '-e', 'process.exit(3)', '--'], file: '' },
])('shows what "check" finds, or that it failed: $file', async ({ checkWith, file }) => {
  const bench = await openBench({ [FILES.source]: twice }, { checkWith });
  const findings = async () => (await bench.call('state')).findings.items;
  try {
    await expect
      .poll(findings, { timeout: 50_000, interval: 200 })
      .toContainEqual(expect.objectContaining({ severity: 'warning', file }));
  } finally {
    await bench.close();
  }
});
