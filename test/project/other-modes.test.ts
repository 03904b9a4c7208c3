import { describe, expect, it } from 'vitest';
import { loadMode } from '../../compiler/build/load-mode.js';
import { ModeCompiler } from '../../compiler/build/mode-compiler.js';
import type { SourceOptions } from '../../compiler/build/options.js';
import { Workspace } from '../../compiler/build/workspace.js';
import { dictionary, mode, TINY_MODE, tinyPair, word } from '../support/tiny-pair.js';
import { checkoutWith, madeText, ruleOf } from './recipes.js';

const withModes = (modes: string, files = {}) =>
  tinyPair({ 'modes.xml': `<modes>${modes}</modes>`, ...files });

async function commandsOf(options: SourceOptions) {
  const { steps } = (await new ModeCompiler(new Workspace()).chooseOne(options)).plan();
  return steps.map(({ words }) => words.join(' ')).filter((each) => !each.includes('wblank'));
}

async function outputOf(options: SourceOptions, text: string) {
  return (await loadMode(options)).translator.translate(text, { format: 'none' });
}

describe('debug modes', () => {
  const debugged = TINY_MODE.replace('install=', 'gendebug="yes" install=').replace(
    '"apertium-pretransfer"',
    '$& debug-suff="own"',
  );
  const dir = withModes(debugged + mode('aa-bb-anmor', ['apertium-pretransfer'], false), {
    'aa-bb.automorf-untrimmed.bin': '',
  });

  it.each([
    ['aa-bb-morph', 1, 'lt-proc aa-bb.automorf.bin'],
    ['aa-bb-disam', 2, 'cg-proc -t -1 -n aa-bb.rlx.bin'],
    ['aa-bb-own', 3, 'apertium-pretransfer'],
    ['aa-bb-biltrans', 4, 'lt-proc -b aa-bb.autobil.bin'],
    ['aa-bb-dgen', 6, 'lt-proc -d aa-bb.autogen.bin'],
    ['@aa-bb-morph', 1, 'lt-proc aa-bb.automorf-untrimmed.bin'],
    ['aa-bb-anmor', 1, 'apertium-pretransfer'],
  ])('has %s', async (name, count, last) => {
    const commands = await commandsOf({ dir, modes: [name] });
    expect([commands.length, commands.at(-1)]).toEqual([count, last]);
  });

  it('exist only with gendebug, and are listed for a wrong name', async () => {
    await expect(commandsOf({ dir: tinyPair(), modes: ['aa-bb-morph'] })).rejects.toThrow(
      'no mode',
    );
    await expect(commandsOf({ dir, modes: ['aa-bb-x'] })).rejects.toThrow(/debugging aa-bb-morph/);
  });
});

describe('--until', () => {
  it('stops any mode early, and needs none of its later files', async () => {
    const dir = tinyPair({ 'apertium-aa-bb.bb.dix': undefined });
    expect(await outputOf({ dir, until: 'biltrans' }, 'niño\n')).toBe('^niño<n>/child<n>$\n');
    expect(await commandsOf({ dir, until: 'lt-proc2' })).toHaveLength(4);
    await expect(commandsOf({ dir, until: 'x' })).rejects.toThrow(
      /morph, disam, pretransfer, biltrans/,
    );
  });
});

describe('other programs', () => {
  it("takes the Java ports for Apertium's own", async () => {
    const java = TINY_MODE.replace(/"(lt-proc|apertium-transfer)/g, '$&-j').replace(
      '.t1x"',
      '.t1x.class"',
    );
    expect(await outputOf({ dir: withModes(java) }, 'niño rojo\n')).toBe('red child\n');
  });

  const words = dictionary(
    [
      word('casa'),
      word('caro', 'adj'),
      word('casa', 'adj'),
      '<e><re>[ab]+</re><i><s n="n"/></i></e>',
    ].join(''),
  );

  it.each([
    ['-s', 'ca*<*>\nnone\n', 'caro<adj>:caro\ncasa<adj>:casa\ncasa<n>:casa\n\n\n'],
    ['-s', 'casa<|n|v>\nabb<*-adj>', 'casa<n>:casa\n\nabb<n>:abb<n>\n'],
    ['-e &apos;&lt;n>&apos;', 'casa<*>\n', 'casa<adj>:casa\n\n'],
  ])('lists forms with lt-paradigm %s', async (flags, input, expected) => {
    const dir = withModes(mode('m', [`lt-paradigm ${flags} aa.autogen.bin`]), {
      'apertium-aa-bb.aa.dix': words,
    });
    expect(await outputOf({ dir }, input)).toBe(expected);
  });

  it('prints a dictionary, in a mode and in a makefile', async () => {
    const small = dictionary('<e w="0.5"><p><l>a</l><r><b/><s n="n"/></r></p></e>');
    const dir = withModes(mode('m', ['lt-print aa.automorf.bin']), {
      'apertium-aa-bb.aa.dix': small,
    });
    const text = await outputOf({ dir }, '');
    expect(text).toMatch(/^0\t1\ta\t \t0\.0+\t\n1\t2\tε\t<n>\t0\.500000\t\n2\t0\.000000\n$/);
    const checkout = checkoutWith(ruleOf('lt-comp lr a.dix a.bin', 'lt-print -H a.bin > $@'), {
      'a.dix': small,
    });
    expect(await madeText(checkout)).toBe(text.replaceAll(' ', '@_SPACE_@').replace('ε', '@0@'));
  });
});
