import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { configurationSchema } from '../../compiler/project/configuration-schema.js';
import { isSilenced } from '../../compiler/project/configuration.js';
import { tinyPair, TINY_PAIR } from '../support/tiny-pair.js';
import { faultsOf, planOf, resourceOf } from './plans.js';

const configured = (settings: object, files = {}) =>
  tinyPair({ 'pairsmith.json': JSON.stringify({ version: 1, ...settings }, null, 2), ...files });

describe('pairsmith.json', () => {
  it('has the published schema', () => {
    const published = readFileSync(
      new URL('../../docs/pairsmith.schema.json', import.meta.url),
      'utf8',
    );
    expect(JSON.parse(published)).toEqual(z.toJSONSchema(configurationSchema));
  });

  it("gives a mode's variants, which the command line overrides", async () => {
    const dir = configured({ variants: ['any'], modes: { 'aa-bb': { variants: ['old'] } } });
    const variantsOf = async (given: string[]) => (await planOf(dir, given)).steps[0].inputs[0][1];
    expect(await variantsOf([])).toMatchObject({ variants: { alt: ['old'] } });
    expect(await variantsOf(['new'])).toMatchObject({ variants: { alt: ['new'] } });
  });

  it('says how a file is made, and where a language lies', async () => {
    const files = { 'x.bin': { source: 'words.dix', direction: 'lr', trim: 'aa-bb.autobil.bin' } };
    const dir = configured(
      { files, languages: { cc: 'vendor/cc' } },
      { 'words.dix': '', 'vendor/cc/apertium-cc.cc.dix': TINY_PAIR['apertium-aa-bb.aa.dix'] },
    );
    expect(await resourceOf(dir, 'x.bin')).toMatchObject({
      kind: 'lt-trim',
      analyser: { source: { path: 'apertium-aa-bb/words.dix' } },
    });
    expect(await resourceOf(dir, 'aa-cc.autogen.bin')).toMatchObject({
      source: { path: 'cc/apertium-cc.cc.dix' },
    });
  });

  it.each([
    ['{\n  "version": 1,\n  "varaints": []\n}', 3, /varaints/],
    ['{\n  "version": 1,\n\n  "variants": "old"\n}', 4, /variants: .*array/],
    ['{\n  "version": 2\n}', 2, /newer Pairsmith/],
    ['{\n  "version": 1,\n}', 3, /JSON/],
  ])('locates the fault in %j', async (text, line, message) => {
    const faults = await faultsOf(planOf(tinyPair({ 'pairsmith.json': text })));
    expect(faults).toMatchObject([
      { code: 'invalid-configuration', line, message: expect.stringMatching(message) },
    ]);
  });

  it('refuses a file that is made from itself', async () => {
    const dir = configured({ files: { 'a.bin': 'b.bin', 'b.bin': 'a.bin' } });
    expect(await faultsOf(resourceOf(dir, 'a.bin'))).toMatchObject([{ code: 'circular-source' }]);
  });

  it('silences warnings by code, file and message, but never an error', () => {
    const warning = {
      code: 'unused',
      severity: 'warning',
      message: 'the list x',
      file: '/p/a.t1x',
    } as const;
    const silences = (
      entry: string | { code: string },
      finding: Parameters<typeof isSilenced>[0] = warning,
    ) => isSilenced(finding, { version: 1, silence: [entry] });
    const narrow = { code: 'unused', file: 'a.t1x', message: 'list x' };
    expect([silences('unused'), silences(narrow)]).toEqual([true, true]);
    expect(silences(narrow, { ...warning, file: 'b.t1x' })).toBe(false);
    expect(silences('unused', { ...warning, severity: 'error' })).toBe(false);
  });
});
