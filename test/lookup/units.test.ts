import { describe, expect, it } from 'vitest';
import { TransferLookup } from '../../runtime/dictionary/transfer-lookup.js';
import { Tables } from '../../runtime/tables.js';
import { dix, ltProc } from './dictionaries.js';

const older = (flags: string, dictionary: string) => ltProc(flags, dictionary, {}, '3.8');

describe('generation as 3.8', () => {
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
    expect((await older(flags, FORMS)).run(INPUT)).toBe(expected);
  });

  it("takes a mode's $1 from each call's options", async () => {
    const { run } = await older('$1', FORMS);
    expect(run(INPUT, { markUnknown: false })).toBe('cats x y dog');
    expect(run(INPUT)).toBe('cats *x \\@y #dog');
  });

  it('copies case, keeps blanks, and lists alternatives', async () => {
    const { run } = await older('-g', FORMS);
    expect(run('^CAT<n><pl>$[x]^Of<pr>$ ^c[y]at<n><pl>$^$ ^=of<pr>$')).toBe(
      'CATS[x]~Of [y]cats =~of',
    );
    expect(run('^Rome<n>$')).toBe('Rome/Roam');
    expect((await older('-C', FORMS)).run('^Rome<n>$')).toBe('Rome');
  });
});

describe('bilingual look-up as 3.8', async () => {
  const PAIRS = dix(['cat<n>:gat<n>', 'cat<n>:mix<n>', 'dog<n>:gos<n>', 'dog<n><pl><v>:x<v>']);
  const { run, stages } = await older('-b', PAIRS);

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
    const { run } = await older('-o', PAIRS);
    expect(run('^dogs/dog<n><pl>$ ^ox/ox<n>$')).toBe('^dog<n><pl>/gos<n><pl>$ ^ox/@ox$');
  });

  it('generates under -g -b', async () => {
    expect((await older('-g -b', dix(['cats:cat<n><pl>']))).run('^cat<n><pl>$')).toBe(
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

describe('generation as 3.9', () => {
  const FORMS = dix(['cats:cat<n><pl>', 'at:@<n>']);

  it.each([
    ['-g', '^#cat<n><pl>/more$ ^=cat<n><pl>$ ^\\@<n>$', 'cats =cats at'],
    ['-g', '^@y<n>$ ^*a\\/b$ ^c<x>at<n>$ ^ cat<n><pl>$', '@y *a\\\\\\/b #c # cat'],
    ['-n', '^@y<n>$ ^*x$ ^#dog<n>$', 'y x dog'],
    ['-d', '^dog<new>$', '#dog\\<new\\>'],
    ['-l', '^cat<n><pl>$^$', '^cats/cat<n><pl>$'],
    ['-m', '^@y<n>$ ^dog<new>$', '^y/@y<n>$ ^dog/#dog<new>$'],
  ])('%s on %s', async (flags, input, expected) => {
    expect((await ltProc(flags, FORMS)).run(input)).toBe(expected);
  });
});

describe('bilingual look-up as 3.9', () => {
  const PAIRS = dix(['dog<n>:gos<n>', '*it<n>:ho<n>', 'oh:ai']);
  const FORMS = dix(['dog:dog<n>']);

  it.each([
    ['-b', '^dog<n><1/2># up$ ^ohs$', '^dog<n><1/2># up/gos<n><1/2># up$ ^ohs/@ohs$'],
    ['-b', '^@dog<n>/old$ ^$ ^dOG<n>$', '^dog<n>/gos<n>$ ^$ ^dOG<n>/gos<n>$'],
    ['-b', '^\\*it<n>$ ^*it<n>$', '^\\*it<n>/ho<n>$ ^*it<n>/*it<n>$'],
    ['-b', '^ox<$ ^a$.', '^ox<$ ^a$.\uffff/@ox<$ ^a$.\uffff$'],
    ['-o', '^oxen/ox<n>$ ^dog<n>$', '^ox<n>/@ox<n>$ ^dog<n>/gos<n>$'],
    ['-O', '^Dogs/dog<n>$ ^dog<n>$', '^Dogs/dog<n>/gos<n>$ ^dog<n>$'],
  ])('%s on %s', async (flags, input, expected) => {
    expect((await ltProc(flags, PAIRS)).run(input)).toBe(expected);
  });

  it('leaves nothing over when it generates, unless marks are off', async () => {
    const { run } = await ltProc('$1 -b', FORMS);
    expect(run('^dog<n>$ ^dog<n><sg>$')).toBe('^dog<n>/dog$ ^dog<n><sg>/@dog<n><sg>$');
    expect(run('^dog<n><sg>$', { markUnknown: false })).toBe('^dog<n><sg>/dog<sg>$');
    expect((await ltProc('-d -b', FORMS)).run('^dog<n><sg>$')).toBe('^dog<n><sg>/#dog<n><sg>$');
  });

  it('copies what a wildcard reads', async () => {
    const any = dix(['<e><i><w/><s n="n"/></i></e>']).replace('<dictionary', '$& type="separable"');
    expect((await ltProc('-b', any)).run('^a\\/B<new><n>$')).toBe('^a\\/B<new><n>/a\\/B<new><n>$');
  });
});
