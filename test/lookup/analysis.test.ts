import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dix, ltProc } from './dictionaries.js';

const WORDS = dix({
  standard: [
    'cat:cat<n><sg>',
    'cats:cat<n><pl>',
    'cats:cat<v>',
    'Rome:Rome<n>',
    'in:in<pr>',
    'in front of:in front of<pr>',
    'cat.com:site<n>',
    '+:plus<pr>',
    'a/b:a/b<n>',
    '<e><re>[0-9]+</re><p><l/><r><s n="n"/></r></p></e>',
  ],
  inconditional: [',:,<cm>'],
  postblank: ["l':le<pr>"],
  preblank: ["'s:is<v>"],
});
const CAT = '^cat/cat<n><sg>$';
const IN = '^in/in<pr>$';
const IN_FRONT_OF = '^in front of/in front of<pr>$';

describe('analysis', async () => {
  const { run, runInPieces } = await ltProc('-a', WORDS);

  it.each([
    ['ambiguous words', 'cats', '^cats/cat<v>/cat<n><pl>$'],
    ['unknown words', 'catsup dog', '^catsup/*catsup$ ^dog/*dog$'],
    ['capitals', 'Cat CAT cAt', '^Cat/Cat<n><sg>$ ^CAT/CAT<n><sg>$ ^cAt/cat<n><sg>$'],
    ['a name in small letters', 'rome', '^rome/*rome$'],
    ['the longest multiword', 'in front of cat', `${IN_FRONT_OF} ${CAT}`],
    ['a multiword that fails', 'in front off', `${IN} ^front/*front$ ^off/*off$`],
    ['superblanks in a multiword', 'in[<b>]front of!', `${IN_FRONT_OF}[<b>] !`],
    ['word-bound blanks', '[[t:b]]cat[[/]]', `[[t:b]]${CAT}[[/]]`],
    ['an inconditional section', ',cat', `^,/,<cm>$${CAT}`],
    ['postblank and preblank', "l'cat's", `^l'/le<pr>$ ${CAT} ^'s/is<v>$`],
    ['escapes', 'a\\/b \\$ \\[', '^a\\/b/a\\/b<n>$ \\$ \\['],
    ['a soft hyphen', 'c\u00adat', CAT],
    ['NULs', 'in\0front of', `${IN}\0^front/*front$ ^of/*of$`],
  ])('reads %s', (_, input, expected) => {
    expect(run(input)).toBe(expected);
    expect(run(input)).toBe(expected);
  });

  it.each([
    ['ends inside a longer entry', 'cat.co', `${CAT}.^co/*co$`],
    ['has bare metacharacters', 'cat $ <x> @', `${CAT} \\$ \\<^x/*x$\\> \\@`],
    ['leaves a superblank open', 'cat[in', `${CAT}\\[${IN}`],
    ['has emoji and letters past the basic plane', '😀 𐐀𐐨', '😀 ^𐐀𐐨/*𐐀𐐨$'],
  ])('loses nothing of a text that %s', (_, input, expected) => {
    expect(run(input)).toBe(expected);
  });

  it('does not take a word for what it was before another follower', () => {
    expect(run('cat cat.com in, in front of')).toBe(
      `${CAT} ^cat.com/site<n>$ ${IN}^,/,<cm>$ ${IN_FRONT_OF}`,
    );
  });

  it('does not take a sign for an entry where a digit follows it', () => {
    expect(run('+ +1 +1')).toBe('^+/plus<pr>$ +^1/1<n>$ +^1/1<n>$');
  });

  it('gives the same output however the input is cut', () => {
    const parts = fc.constantFrom(...'in|front|of|cat|s|.com|,| | |[x]|[[y]]|\\/|<n>|1'.split('|'));
    fc.assert(
      fc.property(fc.array(parts), (chosen) => {
        const text = chosen.join('');
        expect(runInPieces([...text])).toBe(run(text));
      }),
    );
  });

  it('gives a text the same analyses after any other text', async () => {
    const { translator } = await ltProc('-a', WORDS);
    const parts = fc.constantFrom(...'in|front|of|cat|s|.com|.|,| | | |[x]|1|@|zz'.split('|'));
    const text = fc.array(parts, { maxLength: 30 }).map((chosen) => chosen.join(''));
    fc.assert(
      fc.property(text, text, (earlier, later) => {
        // A session that is never ended keeps its stages, so the next one starts with new ones.
        const session = translator.createSession({ format: 'none' });
        const first = session.write(`${later}\0`);
        session.write(`${`${earlier} ${later} `.repeat(5)}\0`);
        expect(session.write(`${later}\0`)).toBe(first);
      }),
    );
  });

  it('takes a very long word, number and superblank', () => {
    const [word, number, superblank] = ['x', '1', ' '].map((each) => each.repeat(300_000));
    const expected = `^${word}/*${word}$[${superblank}]^${number}/*${number}$`;
    expect(run(`${word}[${superblank}]${number}`) === expected).toBe(true);
  });

  it('gets through a stretch that a pattern follows for ever', async () => {
    const address = '<e><re>[a.]+x</re><p><l/><r><s n="n"/></r></p></e>';
    const { run } = await ltProc('-a', dix([address]));
    const expected = `${'^a/*a$.'.repeat(5000)} ^a.x/a.x<n>$`;
    expect(run(`${'a.'.repeat(5000)} a.x`) === expected).toBe(true);
  });

  it('is right after its caches have overflowed', () => {
    const numbers = Array.from({ length: 70_000 }, (_, index) => index);
    const expected = numbers.map((number) => `^${number}/${number}<n>$ `).join('') + CAT;
    expect(run(`${numbers.join(' ')} cat`) === expected).toBe(true);
  });
});

describe('the flags of analysis', () => {
  const WEIGHTED = dix(['a:x<n>:2', 'a:y<n>:1', 'a:z<n>:0.5']);
  const FILES = {
    'list.icx': '<ignored-chars><char value="_"/></ignored-chars>',
    'list.rcx': '<restore-chars><char value="o"><restore-char value="a"/></char></restore-chars>',
  };

  it.each([
    ['-w', WORDS, 'CAT', '^CAT/cat<n><sg>$'],
    ['-c', WORDS, 'Cat', '^Cat/cat<n><sg>$'],
    ['-I', WORDS, 'cat\u00adin', `${CAT}\u00ad${IN}`],
    ['-i list.icx', WORDS, 'c_at', CAT],
    ['-r list.rcx', WORDS, 'cot', '^cot/cat<n><sg>$'],
    ['-N2', WEIGHTED, 'a', '^a/z<n>/y<n>$'],
    ['-W -L1', WEIGHTED, 'a', '^a/z<n><W:0.500000>$'],
  ])('%s', async (flags, dictionary, input, expected) => {
    expect((await ltProc(flags, dictionary, FILES)).run(input)).toBe(expected);
  });

  it('-e splits unknown words into their fewest parts', async () => {
    const left = ['sun', 'set', 'sunset', 'hot dog'].map(
      (each) => `${each}:${each}<n><compound-only-L>`,
    );
    const { run } = await ltProc('-e', dix([...left, 'sun:sun<n>', 'hat:hat<n><compound-R>']));
    expect(run('sun set Sunsethat hatsun hot doghat')).toBe(
      '^sun/sun<n>$ ^set/*set$ ^Sunsethat/Sunset<n>+hat<n>$ ^hatsun/*hatsun$ ^hot doghat/hot dog<n>+hat<n>$',
    );
  });

  it('orders more than 16 analyses as the reference does', async () => {
    const { run } = await ltProc('-a', dix([...'abcdefghijklmnopq'].map((each) => `x:${each}`)));
    expect(run('x')).toBe(`^x/${[...'iqponmlkjahgfedcb'].join('/')}$`);
  });
});
