import { expect, it } from 'vitest';
import { PAIRSMITH } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { TINY_PAIR, tinyPair, word } from '../support/tiny-pair.js';
import { FILES, openBench } from './bench.js';

const twice = TINY_PAIR[FILES.source].replace(word('casa'), `${word('casa')}\n${word('casa')}`);

it.each([
  { checkWith: PAIRSMITH, file: FILES.source, code: 'duplicate-entry' },
  { checkWith: [process.execPath, '-e', 'process.exit(3)', '--'], file: '', code: 'check-failed' },
])('shows what "check" finds, or that it failed: $code', async ({ checkWith, file, code }) => {
  const bench = await openBench({ [FILES.source]: twice }, { checkWith });
  const findings = async () => (await bench.call('state')).findings.items;
  try {
    await expect
      .poll(findings, { timeout: 50_000, interval: 200 })
      .toContainEqual(expect.objectContaining({ severity: 'warning', file, code }));
  } finally {
    await bench.close();
  }
});

it('shows a failure that is no fault of the data', async () => {
  const build = { dir: tinyPair(), out: folderWith({ 'aa-bb/notes.txt': 'mine' }) };
  const bench = await openBench({}, { build });
  try {
    expect((await bench.call('state')).findings.items).toMatchObject([{ code: 'build-failed' }]);
  } finally {
    await bench.close();
  }
});
