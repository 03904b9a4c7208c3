import { describe, expect, it } from 'vitest';
import type { RuleEvent } from '../../runtime/api.js';
import { loadStages } from '../support/stage.js';

const SETS = 'DELIMITERS = "<.>" ; LIST N = n ; LIST V = v ; LIST D = d ; LIST Num = sg pl ;\n';
const load = (rules: string, flags = '') =>
  loadStages(`cg-proc ${flags}a.rlx`, { 'a.rlx': SETS + rules });
const run = async (rules: string, input: string, flags = '') =>
  (await load(rules, flags)).run(input);

const THE = '^the/the<d><sg>$';
const WALK = '^walk/walk<n><sg>/walk<v><pl>$';
const NOUN = '^walk/walk<n><sg>$';
const VERB = '^walk/walk<v><pl>$';
const STOP = '^./.<sent>$';

describe('cg-proc', () => {
  it.each([
    [
      'selects in context',
      'SELECT N IF (-1 D) ;',
      `${THE} ${WALK} ${WALK}`,
      `${THE} ${NOUN} ${WALK}`,
    ],
    ['never removes the last reading', 'REMOVE N ; REMOVE V ;', WALK, VERB],
    [
      'reruns a section until it settles',
      'SECTION\nSELECT N IF (1C N) ;',
      `${WALK} ${WALK} ${NOUN}`,
      `${NOUN} ${NOUN} ${NOUN}`,
    ],
    [
      'runs rules before the sections once',
      'SELECT N IF (1C N) ;',
      `${WALK} ${WALK} ${NOUN}`,
      `${WALK} ${NOUN} ${NOUN}`,
    ],
    [
      'stops a scan at a barrier',
      'SELECT N IF (*-1 D BARRIER V) ;',
      `${THE} ${VERB} ${WALK}`,
      `${THE} ${VERB} ${WALK}`,
    ],
    [
      'keeps to the window unless told',
      'SELECT N IF (*-1 D) ; SELECT V IF (*-1< D) ;',
      `${THE}${STOP} ${WALK}`,
      `${THE}${STOP} ${VERB}`,
    ],
    [
      'selects a protected reading, though the target has just gone',
      'PROTECT D ; SELECT N ; SELECT V ;',
      '^walk/walk<d>/walk<n>/walk<v>$',
      '^walk/walk<d>$',
    ],
    ['unifies tags', 'SELECT $$Num IF (-1 D + $$Num) ;', `${THE} ${WALK}`, `${THE} ${NOUN}`],
    [
      'judges NOT 1C by the first reading',
      'ADD (x) D IF (NOT 1C N) ; ADD (y) D IF (NOT 1C V) ;',
      `${THE} ${WALK}`,
      `^the/the<d><sg><y>$ ${WALK}`,
    ],
    [
      'fills a varstring from a capture',
      'SUBSTITUTE (".*"r) ("%U$1"v) ("<(w).*>"r n) ;',
      NOUN,
      '^walk/W<n><sg>$',
    ],
    [
      'gives each mapping a reading',
      'MAP (@a @b) N ; MAP (@c) N ;',
      NOUN,
      '^walk/walk<n><sg><@a>/walk<n><sg><@b>$',
    ],
    [
      'looks into sub-readings',
      'SELECT N IF (-1/* (pr)) ;',
      `^al/a<pr>+el<d>$ ${WALK}`,
      `^al/a<pr>+el<d>$ ${NOUN}`,
    ],
    [
      'forgets a set that the main reading missed',
      'SELECT V IF (-1 (pr)) ; SELECT N IF (-1/* (pr)) ;',
      `^al/a<pr>+el<d>$ ${WALK}`,
      `^al/a<pr>+el<d>$ ${WALK}`,
    ],
    [
      'takes a possessive repeat',
      'SELECT N IF (0 ("<[a-z]{2,}+>"r)) ; ADD (x) ("<[a-z]++k>"r) ;',
      WALK,
      NOUN,
    ],
    [
      'passes over a name after SUB:1',
      'REMOVE SUB:1:name V ;',
      '^a/a<v>+b<d>/a<n>+b<d>$',
      '^a/a<n>+b<d>$',
    ],
    ['moves a queue before the tags', 'SELECT N ;', '^go up/go<v># up$', '^go up/go# up<v>$'],
    [
      'keeps blanks when a cohort goes',
      'REMCOHORT D ;',
      `[a]${THE}[b][[t:i]]${NOUN}[[/]]`,
      `[a][b][[t:i]]${NOUN}[[/]]`,
    ],
    [
      'keeps text that the reference drops',
      'SECTION\nREMCOHORT V ; REMCOHORT D ;',
      `${NOUN}${THE}${VERB}[b]${NOUN}`,
      `${NOUN}[b]${NOUN}`,
    ],
    ['turns to an attached cohort', 'SELECT N IF (1A V) ;', `${WALK} ${WALK}`, `${WALK} ${VERB}`],
    [
      'prints dependencies',
      'SETPARENT D TO (1 N) ;',
      `${THE} ${NOUN}`,
      '^the/the<d><sg><#1→2>$ ^walk/walk<n><sg><#2→2>$',
    ],
    [
      'takes CG-2 spellings',
      'REMOVE TARGET (v) IF (**-1 D LINK 0 (“the”)) ; NEW (adj) TARGET (n) ;',
      `${THE} ${WALK}`,
      `${THE} ^walk/walk<n><sg>/walk<adj>$`,
    ],
  ])('%s', async (_name, rules, input, expected) => {
    expect(await run(rules, input)).toBe(expected);
  });

  it('gives lemmas the case of the wordform under -w', async () => {
    expect(await run('', '^Walk/walk<n>$ ^WALK/walk<n>$', '-w ')).toBe(
      '^Walk/Walk<n>$ ^WALK/WALK<n>$',
    );
  });

  it('shows removed readings under -t', async () => {
    expect(await run('REMOVE:why V ;', WALK, '-t ')).toBe(
      '^walk/walk<n><sg>/¬walk<v><pl><REMOVE:2:why>$',
    );
  });

  it('follows preferences, and forgets them after a NUL', async () => {
    const unit = '^colour<n>/colour/color<v:us>$';
    const input = `[<STREAMCMD:SETVAR:old,us>]${unit}\0${unit}`;
    expect(await run('SELECT (v:us) IF (0 (VAR:us)) ;', input, '-g -1 -n ')).toBe(
      '[<STREAMCMD:SETVAR:old,us>]color\0colour',
    );
  });

  it('cuts a text with no sentence end after 499 words', async () => {
    const output = await run('ADD (last) (<<<) ;', `${NOUN} `.repeat(600));
    const lasts = output.split(' ').flatMap((unit, at) => (unit.includes('last') ? [at + 1] : []));
    expect(lasts).toEqual([499, 600]);
  });

  it('chains grammars', async () => {
    const files = { 'a.rlx': 'MAP (@s @o) (n) ;', 'b.rlx': 'REMOVE (@o) ;' };
    const { run } = await loadStages('cg-proc a.rlx | cg-proc b.rlx', files);
    expect(run(NOUN)).toBe('^walk/walk<n><sg><@s>$');
  });

  it('reports what fires and what it removes, also for a word that it has seen', async () => {
    const events: RuleEvent[] = [];
    const observer = { onRule: (_stage: number, event: RuleEvent) => events.push(event) };
    (await load('SELECT:noun N ;')).run(WALK + WALK, { observer });
    const event = {
      rule: 'SELECT:noun',
      file: 'a.rlx',
      line: 2,
      subject: WALK,
      detail: 'removed walk<v><pl>',
    };
    expect(events).toEqual([event, event]);
  });

  it.each([
    'SECTION\nSUBSTITUTE:spin ITERATE (x) (n) (x) ; SUBSTITUTE:spin ITERATE (n) (x) N ;',
    'COPY:spin REPEAT (x) N ;',
    'ADDCOHORT:spin ("<a>" "a" n) AFTER N ;',
    'ANCHOR top ; SUBSTITUTE (n) (n) N ; JUMP:spin (top) N ;',
  ])('stops %j by name, and is fit for the next text', async (rules) => {
    const { run } = await load(rules);
    expect(() => run(NOUN)).toThrow(/^a\.rlx:\d: [A-Z-]+:spin keeps changing/);
    expect(run(THE)).toBe(THE);
  });

  it('stops a template that calls itself', async () => {
    await expect(run('TEMPLATE t = T:t ; SELECT N IF (T:t) ;', WALK)).rejects.toThrow(
      'calls itself',
    );
  });
});

describe('vislcg3', () => {
  const TEXT = '"<the>"\n\t"the" d\n<p>\n"<walk>"\n\t"walk" n <W:7>\n\t"walk" v <W:3>\n';
  const vertical = async (rules: string, flags = '') =>
    (await loadStages(`vislcg3 ${flags}-g a.cg3`, { 'a.cg3': SETS + rules })).run(TEXT).trimEnd();

  it('traces rules', async () => {
    expect(await vertical('SELECT:best (<W=MAX>) ;', '-t ')).toBe(
      '"<the>"\n\t"the" d\n<p>\n"<walk>"\n\t"walk" n <W:7> SELECT:2:best\n;\t"walk" v <W:3> SELECT:2:best',
    );
  });

  it('follows relations, and prints mappings on one line', async () => {
    expect(
      await vertical('ADDRELATION (head) D TO (1 N) ; MAP (@a @b) D IF (r:head V) ;'),
    ).toContain('\t"the" d @b @a ID:1 R:head:2\n');
  });

  it('moves and splits cohorts', async () => {
    const rules = 'MOVE D AFTER (1 N) ; SPLITCOHORT ("<t>" "t" y "<he>" "he" x) D ;';
    expect((await vertical(rules)).match(/^"<.*/gm)).toEqual(['"<walk>"', '"<t>"', '"<he>"']);
  });

  it('runs only the sections asked for', async () => {
    const rules = 'SECTION\nREMOVE N ;\nSECTION\nREMOVE V ;';
    expect(await vertical(rules, '--sections 2-2 ')).toMatch(/"<walk>"\n\t"walk" n <W:7>$/);
  });
});
