import { describe, expect, it } from 'vitest';
import { TransferLookup } from '../../runtime/dictionary/transfer-lookup.js';
import { Tables } from '../../runtime/tables.js';
import { dix, ltProc } from './dictionaries.js';

describe('generation', () => {
  const FORMS = dix(['cats:cat<n><pl>', '~of:of<pr>', 'Rome:Rome<n>', 'roam:rome<n>']);
  const INPUT = '^cat<n><pl>$ ^*x$ ^@y<n>$ ^dog<n>$';

  it.each([
    ['-g', 'cats *x \\@y #dog'],
    ['-n', 'cats x y dog'],
    ['-d', 'cats *x \\@y\\<n\\> #dog\\<n\\>'],
    ['-l', '^cats/cat<n><pl>$ *x \\@y #dog'],
    ['-m', '^cats/cat<n><pl>$ ^x/*x$ ^y/\\@y<n>$ ^dog/#dog<n>$'],
    ['-C', 'cats *x \\@y #dog'],
  ])('shows failures under %s', async (flags, expected) => {
    expect((await ltProc(flags, FORMS)).run(INPUT)).toBe(expected);
  });

  it("takes a mode's $1 from each call's options", async () => {
    const { run } = await ltProc('$1', FORMS);
    expect(run(INPUT, { markUnknown: false })).toBe('cats x y dog');
    expect(run(INPUT)).toBe('cats *x \\@y #dog');
  });

  it('copies case, keeps blanks, and lists alternatives', async () => {
    const { run } = await ltProc('-g', FORMS);
    expect(run('^CAT<n><pl>$[x]^Of<pr>$ ^c[y]at<n><pl>$^$ ^=of<pr>$')).toBe(
      'CATS[x]~Of [y]cats =~of',
    );
    expect(run('^Rome<n>$')).toBe('Rome/Roam');
    expect((await ltProc('-C', FORMS)).run('^Rome<n>$')).toBe('Rome');
  });
});

describe('bilingual look-up', async () => {
  const PAIRS = dix(['cat<n>:gat<n>', 'cat<n>:mix<n>', 'dog<n>:gos<n>', 'dog<n><pl><v>:x<v>']);
  const { run, stages } = await ltProc('-b', PAIRS);

  it.each([
    ['^cat<n><pl><new>$', '^cat<n><pl><new>/gat<n><pl><new>/mix<n><pl><new>$'],
    ['^DOG<n><pl>$', '^DOG<n><pl>/GOS<n><pl>$'],
    ['^dog<v>$ ^dog<n>x$', '^dog<v>/@dog<v>$ ^dog<n>x/@dog<n>x$'],
    ['^*a\\/b$', '^*a\\/b/*a\\/b$'],
    ['^dog<n><$ ^a><$ ^b>$.', '^dog<n><$ ^a><$ ^b>/gos<n><$ ^a><$ ^b>$.'],
    ['^dog<n>$ ^dog<$ ^dog$.', '^dog<n>/gos<n>$ '],
  ])('translates %s', (input, expected) => {
    expect(run(input)).toBe(expected);
  });

  it('drops surface forms under -o', async () => {
    const { run } = await ltProc('-o', PAIRS);
    expect(run('^dogs/dog<n><pl>$ ^ox/ox<n>$')).toBe('^dog<n><pl>/gos<n><pl>$ ^ox/@ox$');
  });

  it('generates under -g -b', async () => {
    expect((await ltProc('-g -b', dix(['cats:cat<n><pl>']))).run('^cat<n><pl>$')).toBe(
      '^cat<n><pl>/cats$',
    );
  });

  it('tells transfer which tags were carried over', () => {
    const lookup = new TransferLookup(new Tables(stages[0].tables!));
    expect(lookup.translate('Dog<n><sg>')).toEqual({ target: 'Gos<n><sg>', queueLength: 4 });
    expect(lookup.translate('dog<n><pl>')).toEqual({ target: 'gos<n>', queueLength: 0 });
    expect(lookup.translate('ox<n>')).toEqual({ target: '@ox<n>', queueLength: 0 });
  });
});
