import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { PACKAGE_ROOT } from '../../compiler/core/package-root.js';
import { folderWith } from '../support/files.js';
import { openBench } from './bench.js';

const dir = folderWith();
cpSync(join(PACKAGE_ROOT, 'pairs/spa-cat'), dir, { recursive: true });
const bench = await openBench({}, { build: { dir, out: folderWith(), formats: ['txt'] } });
afterAll(() => bench.close());

const call = (route: string, body: object) => bench.call(route, { ...body, mode: 'spa-cat' });
const propose = (source: object, target: object = { lemma: '' }) =>
  call('propose', { draft: { source, target, direction: 'both', comment: '', author: '' } });

it('chooses entries under which every form translates, in both directions', async () => {
  const proposals = [
    await propose({ lemma: 'echar de menos' }, { lemma: 'trobar a faltar' }),
    await propose({ lemma: 'fontanero', form: 'fontaneras', category: 'n' }, { lemma: 'lampista' }),
    await propose({ lemma: 'valiente', category: 'adj' }, { lemma: 'valent', form: 'valenta' }),
    await propose({ lemma: 'tarjeta de crédito' }, { lemma: 'targeta de crèdit' }),
  ];
  for (const { trial } of proposals) {
    expect(trial).toMatchObject({
      warnings: [],
      tables: [
        { mode: 'spa-cat', failed: 0 },
        { way: 'backward', failed: 0 },
      ],
    });
  }
  const joined = (part: string) => proposals.map(({ xml }) => xml[part]).join('\n');
  const xml = {
    source: joined('source'),
    bilingual: joined('bilingual'),
    target: joined('target'),
  };
  expect((await call('words', { xml })).warnings).toEqual([]);
  const text =
    'Echo de menos la casa. La fontanera valiente. Las tarjetas de crédito. Lo tuvo en cuenta.';
  await expect
    .poll(async () => (await call('translate', { text })).text, { timeout: 50_000 })
    .toBe(
      'Trobo a faltar la casa. La lampista valenta. Les targetes de crèdit. El va tenir en compte.',
    );
}, 60_000);

it('warns of entries that leave a form with a mark', async () => {
  const { xml } = await propose({ lemma: 'jirafa', category: 'n' }, { lemma: 'girafa' });
  const bilingual =
    '<e r="LR"><p><l>jirafa<s n="n"/><s n="f"/></l><r>girafa<s n="n"/><s n="m"/></r></p></e>';
  const { tables, warnings } = await call('trial', { xml: { ...xml, bilingual } });
  expect(tables).toHaveLength(1);
  expect(warnings).toEqual([
    'In spa-cat, 2 of 2 form(s) will not translate: “jirafa” gives “#girafa”.',
  ]);
});

it('keeps a new word apart from its namesake of another gender', async () => {
  const draft = {
    source: { lemma: 'libro', choice: 'vida__n' },
    target: { lemma: 'lliura' },
    comment: '',
    author: '',
  };
  const { direction, xml, trial } = await call('propose', { draft });
  expect([direction, trial.tables[0].rows[0].output]).toEqual(['both', 'lliura']);
  expect(xml.bilingual).toContain('<l>libro<s n="n"/><s n="f"/></l>');
});

it.each([
  [{ lemma: 'madrugar' }, { category: 'vblex', choice: 'lleg/ar__vblex' }],
  [{ lemma: 'sala de espera' }, { category: 'n', headWords: 1, choice: 'vida__n' }],
  [
    { lemma: '', form: 'mochilas' },
    { lemma: 'mochila', category: 'n', choice: 'vida__n' },
  ],
  [{ lemma: '', form: 'jirafas' }, { lemma: 'jirafa' }],
])('suggests for %o', async (source, expected) => {
  expect((await propose(source)).source.draft).toMatchObject(expected);
});
