import { describe, expect, it } from 'vitest';
import { translateRegex } from '../../runtime/grammar/tags/regex.js';
import { compileCommand, diagnose, loadStages, typeErrors } from '../support/stage.js';

const codesOf = async (text: string) =>
  (await diagnose('cg-proc a.rlx', { 'a.rlx': text })).map(({ code, line }) => `${code}:${line}`);

describe('diagnostics', () => {
  it.each([
    ['cg-syntax:1', 'SELECT (n) IF (0 (n) ;'],
    ['cg-invalid-tag:1', 'SELECT ("[a"r) ;'],
    ['cg-invalid-position:1', 'SELECT (n) IF (1Q (n)) ;'],
    ['cg-invalid-position:2', 'TEMPLATE t = ? (n) ;\nSELECT (n) IF (T:t) ;'],
    ['cg-undefined:1', 'SELECT Noun ;'],
    ['cg-undefined:1', 'SELECT (n) IF (T:missing) ;'],
    ['cg-undefined:1', 'JUMP (nowhere) (n) ;'],
    ['cg-redefined:2', 'LIST N = n ;\nLIST N = np ; SELECT N ;'],
    ['cg-conflicting-flags:1', 'REMOVE SAFE UNSAFE (n) ;'],
    ['cg-not-a-tag-list:1', 'ADD (a) - (b) (n) ;'],
    ['cg-incomplete-cohort:1', 'ADDCOHORT ("a" n) AFTER (n) ;'],
    ['cg-forbidden:2', 'STRICT-TAGS += n ;\nSELECT (v) ;'],
    ['cg-unsupported-rule:1', 'EXTERNAL ONCE /bin/true (n) ;'],
    ['cg-include:1', 'INCLUDE a.rlx ;'],
    ['cg-include:1', 'INCLUDE missing.rlx ;'],
    ['cg-limit:1', `SELECT (n) IF (${'0 (n) LINK '.repeat(5000)}0 (n)) ;`],
    ['cg-missing-semicolon:1', 'SELECT (n)\nSELECT (v) ;'],
    ['cg-idle-barrier:1', 'SELECT (n) IF (0 (v) BARRIER (d)) ;'],
    ['cg-operator-as-tag:1', 'LIST N = n OR np ; SELECT N ;'],
    ['cg-unused-set:1', 'LIST N = n ;'],
    ['cg-unused-template:1', 'TEMPLATE t = 1 (n) ;'],
    ['cg-no-delimiters:undefined', 'SELECT (n) IF (1 (v)) ;'],
    ['cg-contradictory-rule:1', 'SELECT (n) IF (0 (v)) (NOT 0 (v)) ;'],
  ])('%s', async (code, text) => {
    expect(await codesOf(text)).toEqual([code]);
  });

  it.each(['SET N = (n) ; SET N = (a) OR (b) ;', 'LIST N = a ; SET N = (n) ;'])(
    'lets a name for one set hide its other definitions: %s',
    async (sets) => expect(await codesOf(`${sets} SELECT N ;`)).toEqual([]),
  );

  it('reports each faulty statement once', async () => {
    const text = 'LIST N = "n ;\nSELECT N IF (0 V) ;\nnonsense here ;\nREMOVE N IF 0 N ;';
    expect((await codesOf(text)).filter((code) => !code.includes('semicolon'))).toEqual([
      'cg-syntax:1',
      'cg-undefined:2',
      'cg-syntax:3',
      'cg-syntax:4',
    ]);
  });

  it('is quiet on a healthy grammar', async () => {
    expect(await codesOf('DELIMITERS = sent ; LIST N = n ;\nSECTION\nSELECT N IF (1 N) ;')).toEqual(
      [],
    );
  });
});

describe('the reader', () => {
  it('takes only the sets of a static include', async () => {
    const files = {
      'a.rlx': 'INCLUDE STATIC b.rlx ; SELECT V ;',
      'b.rlx': 'LIST V = v ; REMOVE V ;',
    };
    expect((await loadStages('cg-proc a.rlx', files)).run('^a/a<n>/a<v>$')).toBe('^a/a<v>$');
  });

  it.each([
    ['\\p{Lu}\\w+', 'Ñandú', 'ñandú'],
    ['[[:alpha:]&&[^aeiou]]', 'ç', 'e'],
    ['a\\-b\\"]', 'a-b"]', 'ab'],
    ['\\Q.*\\E\\x{e9}', '.*é', 'aé'],
    ['(?i)é\\b', 'É', 'éa'],
    ['[^\\W\\d]', 'é', '7'],
    ['\\p{Greek}{1,2}+.', 'αβγ', 'αβ'],
  ])('reads the ICU expression %s', (source, matched, unmatched) => {
    const regex = translateRegex(`^${source}$`, false);
    expect([regex.test(matched), regex.test(unmatched)]).toEqual([true, false]);
  });
});

it('generates code that type-checks, and keeps text as text', { timeout: 60_000 }, async () => {
  const text = `DELIMITERS = "<.>" ; PARENTHESES = ("<(>" "<)>") ; STATIC-SETS = N ;
    LIST N = n "*/</script>\${x}" <W\\>5> VAR:a=/b/r ; TEMPLATE t = (1 N) OR (T:t LINK 1 (v)) ;
    "<a>"i SELECT:*/ (n) IF (*-1O (d) BARRIER (v) LINK **1C (n) LINK NOT 1C (v)) (-1/* (d)) ;
    IFF $$N IF (-1 T:t) (c* N) (r:x N) (L N) (B N) (0* N) ;
    ADD ("{N}$1"v) ("(.)"r) ; COPY (x) EXCEPT (n) N ; JUMP (END) N ; SETVARIABLE (a) (b) N ;
    SETPARENT N TO (p N) ; ADDRELATIONS (a) (b) N TO (1 N) ; MOVE N AFTER (1 N) ;
    MERGECOHORTS ("<a>" "a") N WITH (1 N) ; RESTORE N N ; UNMAP N ; PROTECT N ; DELIMIT N ;`;
  const stages = await Promise.all(
    ['cg-proc -w a.rlx', 'vislcg3 -t -g a.rlx'].map((call) =>
      compileCommand(call, { 'a.rlx': text }),
    ),
  );
  expect(stages[0].code).not.toContain('</script>');
  expect(typeErrors(...stages.map(({ code }) => code))).toEqual([]);
});
