import { describe, expect, it } from 'vitest';
import { loadStages } from '../support/stage.js';
import { dix, ltProc } from './dictionaries.js';

describe('a second try in small letters', () => {
  // Each capital doubles the paths through the pattern, until capitals match only themselves.
  const LONG = 'a'.repeat(17);
  const CROWDED = dix([
    '<e><re>[aA]+!</re></e>',
    `${LONG}:long<n>`,
    `${LONG}b:left<compound-only-L>`,
    'c:right<compound-R>',
  ]);
  const WORD = LONG.toUpperCase();

  it.each([
    ['-a', WORD, `^${WORD}/long<n>$`, `^${WORD}/*${WORD}$`],
    ['-e', `${WORD}BC`, `^${WORD}BC/left+right$`, `^${WORD}BC/*${WORD}BC$`],
    ['-c', 'C', '^C/right<compound-R>$', '^C/*C$'],
    ['-g -b --direction lr', `^${WORD}$`, `^${WORD}/long<n>$`, `^${WORD}/@${WORD}$`],
  ])('is made under %s, but not by 3.8', async (flags, input, newer, older) => {
    expect((await ltProc(flags, CROWDED)).run(input)).toBe(newer);
    expect((await ltProc(flags, CROWDED, {}, '3.8')).run(input)).toBe(older);
  });

  it('finds a final sigma', async () => {
    expect((await ltProc('-a', dix(['ως:ως<pr>']))).run('ΩΣ')).toBe('^ΩΣ/ως<pr>$');
  });
});

it('limits the joins of a compound with -M', async () => {
  const { run } = await ltProc('-e -M1', dix(['a:a<compound-only-L>', 'b:b<compound-R>']));
  expect(run('ab aab')).toBe('^ab/a+b$ ^aab/*aab$');
});

it('annotates text with -s', async () => {
  const { run } = await ltProc('-s', dix(['cat:cat<n><sg>', 'cat:cat<v><pl><pl>']));
  expect(run('Cat <![CDATA[cat]]>[dog] $')).toBe('Cat&n;&sg; <![CDATA[cat]]>[<d>dog</d>] $');
});

describe('lt-merge', async () => {
  const merging = await loadStages('lt-merge');
  const QUOTE = '^a/a<n>$ [[i]]^"/"<q><MERGE_BEG>$[[b]]^x\\/y/*x$ ^"/"<q><MERGE_END>$.';
  const INSIDE = String.raw`"\[\[b\]\]\^\$x\\\/y "`;

  it('makes one unit of a stretch, wherever the input is cut', () => {
    const merged = `^a/a<n>$ [[i]]^${INSIDE}/${INSIDE}<MERGED>$.`;
    expect(merging.run(QUOTE)).toBe(merged);
    expect(merging.runInPieces([...QUOTE])).toBe(merged);
  });

  it('closes a stretch that is open at a NUL or at the end', () => {
    expect(merging.run('^a/a<MERGE_BEG>$ ^b/b$.\0^c/c<MERGE_BEG>$.')).toBe(
      '^a b./a b.<MERGED>$\0^c/c<MERGED>$.',
    );
  });

  it('unpacks it again', async () => {
    const { run } = await loadStages('lt-merge --unmerge');
    expect(run(`^a<n>/a$ ^${INSIDE}<MERGED>/${INSIDE}$.`)).toBe('^a<n>/a$ "[[b]]^$x\\/y ".');
  });
});
