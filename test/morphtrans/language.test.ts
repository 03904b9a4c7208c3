import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readMorphTrans } from '../../compiler/formalisms/transfer/morphtrans/read.js';
import type { Diagnostic } from '../../compiler/core/source/diagnostic.js';
import { SourceFile } from '../../compiler/core/source/source-file.js';
import { compileCommand, diagnose, loadStages, typeErrors } from '../support/stage.js';

const HEAD = `catlex det := "<det>"; catlex nom := "<n>|<n><acr>"; # the longest match wins
atribut gen := {"<m>", "<f>"}; estat kept;
`;
const DET = '^el<det><m>/the<det>$';
const NOUN = '^mar<n><f>/sea<n><m>$';

// prettier-ignore
const CASES = [
  ['takes the longest pattern, then the first, and else goes word for word',
    'detecta det {envia "one"} detecta det nom {envia "two"} detecta det nom {envia "late"}',
    `${DET} ${NOUN} ${DET} ^y<v>/z<v>$ ${NOUN}`, '^two$ ^one$ ^z<v>$ ^sea<n><m>$'],
  ['clips categories and attributes on both sides',
    'atribut letter := "[a-c]+"; detecta nom activa nom gen letter; envia $1.orig.letter $1.meta.nom $1.orig.gen',
    '^xabc<n><f>/y<n><acr><m>$', '^abc<n><acr><f>$'],
  ['assigns to both sides, and to categories',
    'detecta nom activa nom gen; { $1.orig.gen := "<m>"; $1.meta.nom := "<v>"; $1.meta.lem := $1.orig.lem "s"; envia $1.meta.whole $1.orig.gen }',
    NOUN, '^mars<v><m><m>$'],
  ['keeps state from one pattern to the next',
    'detecta nom activa gen; {envia "x" kept; kept := $1.orig.gen}', `${NOUN} ${NOUN}\0${NOUN}`, '^x$ ^x<f>$\0^x$'],
  ['sends blanks by number, and loses no format',
    'detecta det det det nom {envia $4.meta.lem &2 $1.meta.lem &2 "a"; envia "b" net &3}',
    `${DET}[1]${DET}[2] ${DET} [3] [[w]]${NOUN}`, '[[w]]^sea$[2] ^the$ ^a$^b$[3][1]'],
  ['cuts strings into units, and strips tags with net',
    'detecta nom {envia "a pesar de<pr> el<det>/" net $1.meta.whole " " "$"}', NOUN, '^a pesar de<pr>$ ^el<det>$^sea$ ^\\$$'],
  ['binds no before i, i before o, and altrament to the nearest si',
    `detecta nom { si ("a" == "a" o "a" == "b" i no "a" == "a") envia "yes"; altrament envia "no";
      si ("a" != "b") si (no ("a" "b" == "ab")) envia "inner" altrament { envia "else" } }`,
    NOUN, '^yes$^else$'],
  ['lets a category name its lemma',
    'catlex the := "el<det>"; detecta the {envia "hit"}', '^El<det>/a$ ^del<det>/b$', '^hit$ ^b$'],
  ['keeps patterns to what separa, lema, formlex and cua allow',
    String.raw`separa := "([ \n-]|\[\[[^\]]*\]\])+"; lema "[a-z]+"; formlex := "[^/7]+"/""; cua := "<[mf]>/";
      detecta det nom {envia "hit"}`,
    [`${DET}-[s]${NOUN}`, `${DET} « ${NOUN}`, `${DET} ^A<n><m>/a$`, `${DET} ^a<n><7><m>/b$`, `${DET} ^a<n>/c$`].join('|'),
    '^hit$-[s]|^the<det>$ « ^sea<n><m>$|^the<det>$ ^a$|^the<det>$ ^b$|^the<det>$ ^c$'],
];

test.each(CASES)('%s', async (_name, rules, input, output) => {
  const stage = await loadStages('morphtrans a.trf', { 'a.trf': HEAD + rules });
  expect(stage.run(input)).toBe(output);
});

test('generated code passes the type checker', async () => {
  const stages = await Promise.all(
    CASES.map(([, rules]) => compileCommand('morphtrans a.trf', { 'a.trf': HEAD + rules })),
  );
  expect(typeErrors(...stages.map(({ code }) => code))).toEqual([]);
});

async function findings(rules: string) {
  const found = await diagnose('morphtrans a.trf', { 'a.trf': HEAD + rules });
  return found
    .filter(({ code }) => code.startsWith('morphtrans'))
    .map(({ line, column, code }) => `${line}:${column} ${code}`);
}

test.each([
  ['detecta nom { envia "a" == }', '3:25 morphtrans-syntax'],
  ['detecta nom { envia "a"', '3:24 morphtrans-syntax'],
  ['catlex bad := "(<n>";', '3:15 morphtrans-expression'],
  ['detecta verb {}', '3:9 morphtrans-undeclared'],
  ['detecta nom { other := "a" }', '3:15 morphtrans-undeclared'],
  ['atribut nom := {"<a>"};', '3:9 morphtrans-declared-twice'],
  ['detecta nom { envia $2.meta.lem }', '3:21 morphtrans-position'],
  ['detecta nom { envia &1 }', '3:21 morphtrans-position'],
  ['detecta det nom { kept := &1 }', '3:27 morphtrans-misplaced-blank'],
  ['detecta nom { envia $1.meta.gen }', '3:29 morphtrans-inactive'],
  [`detecta nom ${'{'.repeat(300)}`, '3:214 morphtrans-nesting'],
])('reports %#', async (rules, finding) => expect(await findings(rules)).toEqual([finding]));

test('reports the faults of all rules in one run', async () => {
  const rules = 'detecta nom { si }\ndetecta det { envia $1.x }';
  expect(await findings(rules)).toEqual(['3:18 morphtrans-syntax', '4:24 morphtrans-syntax']);
});

test('any run of tokens is read to its end, with located faults', () => {
  const tokens =
    'detecta catlex atribut activa si altrament envia net nom $1.meta.gen &1 := == ( ) { } ; " "a" #';
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...tokens.split(' '), '\n'), { maxLength: 30 }),
      (words) => {
        const faults: Diagnostic[] = [];
        const source = new SourceFile('a.trf', HEAD + words.join(' '));
        expect(readMorphTrans(source, (fault) => faults.push(fault)).variables.has('kept')).toBe(
          true,
        );
        expect(faults.filter(({ line = 0 }) => line < 3)).toEqual([]);
      },
    ),
    { numRuns: 500 },
  );
});
