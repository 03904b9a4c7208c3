import { describe, expect, it } from 'vitest';
import type { RuleEvent } from '../../runtime/api.js';
import { loadStages, typeErrors } from '../support/stage.js';
import { plain, words } from './words.js';

const BASE = `
gender = (GD m) m f @mf GD ;
number = (ND sg) sg pl ND ;
n: _.gender.number ; adj: _.gender.number ; v: _ ; NP: _.gender.number ; S: _ ;
`;
const SWAP = 'NP -> "swap" adj %n { 2 _ %1 } ;';
const RED_HOUSES = words('adj:red:rojo n:house:casa<f><pl>');

const load = (rules: string, flags = '') =>
  loadStages(`rtx-proc ${flags} a.rtx`.replace('  ', ' '), { 'a.rtx': BASE + rules });

describe('tree transfer', () => {
  it.each([
    ['reorders and agrees', SWAP, RED_HOUSES, 'casa<n><f><pl> rojo<adj><f><pl>'],
    ['fills in defaults', SWAP, words('adj:a:b n:c:d<GD>'), 'd<n><m><sg> b<adj><m><sg>'],
    ['keeps a protected tag', SWAP, words('adj:a:b<mf> n:c:d<f>'), 'd<n><f><sg> b<adj><mf><sg>'],
    [
      'falls back on the source side',
      SWAP,
      words('adj:a:b n:c<pl>:d'),
      'd<n><m><pl> b<adj><m><pl>',
    ],
    ['passes on what no rule takes', SWAP, words('v:a:b  ^*c/*c$'), 'b<v>  *c'],
    ['does not take a queue for a tag', 'S -> v { x@v } ;', '^go<v># on/seguir<v>$', 'seguir<v>'],
    [
      'tells words with the same tags apart by their queues',
      'S -> v { 1 } ;',
      '^a<v>/b# up<v>$ ^a<v>/b<v>$ ^a<v>/b# on<v>$ ^a<v>/b<v># up$',
      'b<v># up b<v> b<v># on b<v># up',
    ],
    [
      'tells words with the same tags apart by their lemmas',
      'S -> n { 1[number=(if (1.lem/tl = b) pl else sg)] } ;',
      words('n:a:b n:a:c n:a:b'),
      'b<n><m><pl> c<n><m><sg> b<n><m><pl>',
    ],
    [
      'takes the next rule when a condition fails',
      'S -> v ?(1.lem/sl = go) { x@v } | v { y@v } ;',
      words('v:go:ir v:be:ser'),
      'x<v> y<v>',
    ],
    [
      'prefers the heavier parse',
      'S -> 1: v v { a@v } | 5: NP v { b@v } ; NP -> v v v { 1 } ; S -> 1: v v v v { c@v } ;',
      words('v:a:a v:a:a v:a:a v:a:a'),
      'b<v>',
    ],
    [
      'keeps a short parse while a longer rule may still match',
      `${SWAP} S -> adj n v v { 4 } ;`,
      words('adj:a:b n:c:d v:e:f'),
      'd<n><m><sg> b<adj><m><sg> f<v>',
    ],
    [
      'expands macros and rewrites tags',
      `size = one many ; number > size : sg one, pl many, ND one ; sized: _.size ;
       counted: (if (1.number = pl) [many@v _ 1(sized)[size=1.number]] else 1(n)) ;
       S -> n { 1(counted) } ;`,
      words('n:a:b<pl> n:a:b<sg>'),
      'many<v> b<n><many> b<n><m><sg>',
    ],
    [
      'matches lemma lists, and compares in every way',
      `verbs = go be ;
       S -> [verbs]@v ?((1.lem startswith i and 1.lem endswithcl R) or 1.lem incl verbs) { x@v } ;`,
      words('v:Go:ir v:be:Be v:be:ser v:do:ir'),
      'x<v> x<v> ser<v> ir<v>',
    ],
    [
      'joins words before the queue',
      'S -> v v { 1 + 2 } ;',
      '^a<v>/echar# de<v>$ ^b<v>/lo<v>$',
      'echar<v>+lo<v># de',
    ],
    [
      'puts a word into an earlier phrase',
      'NP -> n { (if ($lu-count = "2") [>2 _]) 1 } ; S -> NP v { 1 < 2 } ;',
      words('n:a:b v:c:d'),
      'd<v> b<n><m><sg>',
    ],
    [
      'carries variables from one parse to the next',
      'S -> n [$%last=1.number] { 1 } | adj { 1[number=$%last] } ;',
      words('n:a:b<pl> v:c:d adj:e:f'),
      'b<n><m><pl> d<v> f<adj><m><pl>',
    ],
    [
      'holds a node in a variable',
      'NP -> adj n [$$moved=1] { 2 } ; S -> NP v { 1 _ 2 _ $$moved } ;',
      words('adj:a:b n:c:d v:e:f'),
      'd<n><m><sg> f<v> b<adj><GD><ND>',
    ],
    [
      'yields several phrases',
      'NP S -> v n { { 2 } _ { 1 } } ;',
      words('v:a:b n:c:d'),
      'd<n><m><sg> b<v>',
    ],
    [
      'moves the case of the first word',
      'NP -> adj n { 2(v)[lemcase=$lemcase] _ 1(v)[lemcase=aa] } ;',
      words('adj:Red:Rojo n:house:casa'),
      'Casa<n> rojo<adj>',
    ],
    [
      'moves bound blanks with their words, and leaves other blanks',
      'S -> v v v { 3 _ 1 + 2 } ;',
      words('[[b]]v:a:a [x] [[i]]v:b:b [y] v:c:c [z]'),
      'c<v> [x] [[i; b]]a<v>+b<v> [y]  [z]',
    ],
  ])('%s', async (_, rules, input, expected) => {
    expect(plain((await load(rules)).run(input))).toBe(expected);
  });

  it('reads the antecedent only under -a', async () => {
    const input = '^its<adj>/su<adj>/casa<n><f><pl>$';
    const rules = 'S -> adj { 1 } ;';
    expect((await load(rules, '-a')).run(input)).toBe('^su<adj><f><pl>$');
    expect((await load(rules)).run(input)).toBe('^su<adj><m><sg>$');
  });

  it('prints trees under -T', async () => {
    expect((await load(SWAP, '-T -m flat')).run(RED_HOUSES)).toBe(
      '^casa<NP><f><pl>{^red<adj>/rojo<adj>$ ^house<n>/casa<n><f><pl>$}$',
    );
    await expect(load(SWAP, '-T -m latex')).rejects.toThrow('-m latex is not supported');
  });

  it('traces the rules of the chosen parse, with both trees', async () => {
    const events: RuleEvent[] = [];
    const { run } = await load(`${SWAP}\nS -> NP v { 2 _ 1 } ;`);
    run(`${RED_HOUSES} ${words('v:fall:caer')}`, {
      observer: { onRule: (_, event) => events.push(event) },
    });
    expect(events.map(({ rule, file, line }) => `${file}:${line} ${rule}`)).toEqual([
      'a.rtx:6 S -> NP v',
      'a.rtx:5 swap',
    ]);
    expect(events[0].detail?.split('\n')).toEqual([
      'source tree',
      '  <S>',
      '    <NP><f><pl>',
      '      red<adj>',
      '      house<n>',
      '    fall<v>',
      'target tree',
      '  <S>',
      '    caer<v>',
      '    <NP><f><pl>',
      '      casa<n><f><pl>',
      '      rojo<adj><f><pl>',
    ]);
  });

  it('refuses a sentence in pieces when strict, and works on afterwards', async () => {
    const { run } = await load(SWAP);
    const good = `${RED_HOUSES}^.<sent>/.<sent>$ `;
    expect(() => run(`${good}${RED_HOUSES} ${words('v:fall:caer')}`, { strict: true })).toThrow(
      /no full parse: red house fall$/,
    );
    expect(run(good + good, { strict: true })).toBe(run(good + good));
  });

  it('finishes a sentence of 1,000 words that has every possible tree', async () => {
    const { run } = await load('S -> v { 1 } | S S { 1 _ 2 } | S S S { 1 _ 2 _ 3 } ;');
    const input = Array.from({ length: 1000 }, (_, index) => words(`v:a:b${index % 3}`));
    expect(run(input.join(' '))).toBe(input.join(' ').replaceAll('a<v>/', ''));
  });

  it('stops rules that feed themselves', async () => {
    const { run } = await load('S -> v { 1 } | S { 1 } ; S S -> S S { { 1 } _ { 2 } } ;');
    expect(plain(run(words('v:a:b v:c:d')))).toBe('b<v> d<v>');
  });

  it('keeps the text of rules out of the code, which passes the type checker', async () => {
    const { stages, run } = await load(`
      "a*/" = "\`\${x}\\"" ; same: (if (1.gender = f) 1(n) else 1(n)[lemcase=Aa]) ;
      S -> "*/ evil()" n ?(1.lem not in 1.gender) [$%v=1.lem, $$w=1]
           { "</script>\\""@v.[(if (a = b) m else 1."a*/")] _ 1(same)[gender=f] } ;`);
    expect(plain(run(words('n:a:b')))).toBe('</script>"<v> b<n><f><sg>');
    expect(typeErrors(stages[0].code)).toEqual([]);
  });
});
