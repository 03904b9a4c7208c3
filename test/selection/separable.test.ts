import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { diagnose, loadStages } from '../support/stage.js';
import { separableRules, taggedStream } from './random-rules.js';
import { eventsOf, inPieces } from './support.js';

const dictionary = (entries: string) => `<dictionary type="separable">
  <sdefs><sdef n="v"/><sdef n="n"/></sdefs>
  <section id="main" type="standard">${entries}</section></dictionary>`;
const load = (entries: string, flags = '-z') =>
  loadStages(`lsx-proc ${flags} a.lsx`, { 'a.lsx': dictionary(entries) });
const swap = (from: string, to: string, weight = 0) =>
  `<e w="${weight}"><p><l>${from}</l><r>${to}</r></p></e>`;

const PICK_UP = `<e><p><l>pick</l><r>pick<g><b/>up</g></r></p><i><s n="v"/><t/><d/></i>
  <i><w/><s n="n"/><d/></i><p><l>up<d/></l><r/></p></e>`;

describe('separable multiwords', () => {
  it('are joined over the words between', async () => {
    const { run } = await load(PICK_UP);
    const text = '^pick<v><past>$ ^a\\/b<n>$ ^up$ ^pick<v><past>$ ^up$';
    expect(run(text)).toBe('^pick# up<v><past>$ ^a\\/b<n>$ ^pick<v><past>$ ^up$');
    expect(eventsOf(run, text)).toMatchObject([
      { file: 'a.lsx', detail: '^pick# up<v><past>$ ^a\\/b<n>$' },
    ]);
  });

  it('keep formatting, and share word-bound blanks', async () => {
    const text = '[<p>][[i]]^pick<v><x>$ [[u]]^it<n>$[<br>][[b]]^up$!';
    const older = await loadStages('--apertium 3.8 lsx-proc a.lsx', {
      'a.lsx': dictionary(PICK_UP),
    });
    expect((await load(PICK_UP)).run(text)).toBe(
      '[<p>][[i; b]]^pick# up<v><x>$ [[u]]^it<n>$[<br>]!',
    );
    expect(older.run(text)).toBe('[<p>][[i; u; b]]^pick# up<v><x>$ [[i; u; b]]^it<n>$[<br>]!');
  });

  it.each([
    ['^la<n>/la$ ^eau<n>/eau$', "^la<n>/l'$^eau<n>/eau$"],
    ['[[a]]^x/y/la$ [[b]]^eau$', "[[a]]^x/l'$[[b]]^eau$"],
    ['^go<v>/goes$ ^go<n>/goes$', '^went<v>/went$ ^go<n>/goes$'],
    ['^de<n>/du$', '^de<n>/de$ ^/le$'],
    ['^la/x$ ^eau$', '^la/x$ ^eau$'],
  ])('rewrite surface forms under -p: %s', async (input, expected) => {
    const rules = [
      swap('la<d/>eau<d/>', 'l\'<d space="no"/>eau<d/>'),
      swap('go<s n="v"/><f/>goes<d/>', 'went<s n="v"/><f/>went<d/>'),
      swap('du<d/>', 'de<d/>le<d/>'),
    ];
    expect((await load(rules.join(''), '-p')).run(input)).toBe(expected);
  });

  it('take the case of the text, unless under -w', async () => {
    const text = '^Pick<v><x>$ ^it<n>$ ^up$ ^PICK<v><x>$ ^it<n>$ ^up$';
    expect((await load(PICK_UP)).run(text)).toBe(
      '^Pick# up<v><x>$ ^it<n>$ ^PICK# UP<v><x>$ ^IT<n>$',
    );
    expect((await load(PICK_UP, '-w')).run(text)).toBe(
      '^pick# up<v><x>$ ^it<n>$ ^pick# up<v><x>$ ^it<n>$',
    );
  });

  it('prefer the longest match, and then the lightest', async () => {
    const { run } = await load(
      swap('a<d/>', 'x<d/>') + swap('a<d/>b<d/>', 'y<d/>', 2) + swap('a<d/>b<d/>', 'z<d/>', 1),
    );
    expect(run('^a$ ^b$ ^a$')).toBe('^z$ ^x$');
  });

  it('put in and take out spaces', async () => {
    const { run } = await load(swap('a<d/>b<d/>', 'x<d space="yes"/>y<d space="no"/>z<d/>'));
    expect(run('^a$^b$')).toBe('^x$ ^y$^z$');
  });

  it('apply again under -r, but not for ever', async () => {
    const { run } = await load(swap('a<d/>a<d/>', 'a<d/>') + swap('b<d/>', 'b<d/>b<d/>'), '-r');
    expect(run(`${'^a$ '.repeat(3000)}^c$`)).toBe('^a$ ^c$');
    expect(() => run('^b$')).toThrow('a.lsx rewrite ^b$ endlessly');
  });

  it('warn of a file that ends its units with <j/>', async () => {
    const files = { 'a.lsx': dictionary(swap('a<j/>', 'b<j/>')) };
    expect(await diagnose('lsx-proc a.lsx', files)).toMatchObject([
      { code: 'separable-ends-with-join' },
    ]);
  });

  it('come out the same however the stream is cut', () =>
    fc.assert(
      fc.asyncProperty(separableRules, taggedStream, async (xml, stream) => {
        const { run, runInPieces } = await loadStages('lsx-proc a.lsx', { 'a.lsx': xml });
        expect(runInPieces(inPieces(stream))).toBe(run(stream));
      }),
      { numRuns: 100 },
    ));
});
