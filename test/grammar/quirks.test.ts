import { describe, expect, it } from 'vitest';
import { loadStages } from '../support/stage.js';
import { CONTEXT_CASES, CONTEXT_GRAMMAR, RULE_CASES, streamOf, trialsOf } from './quirks.js';

const load = (grammar: string, version = '3.9') =>
  loadStages(`--apertium ${version} cg-proc a.rlx`, { 'a.rlx': grammar });

describe('contextual tests', () => {
  const loading = load(CONTEXT_GRAMMAR);

  Object.entries(CONTEXT_CASES).forEach(([name, quirk], index) =>
    it(name, async () => {
      const { run } = await loading;
      for (const { cohorts, stream, expected } of trialsOf(quirk, index)) {
        expect(run(stream).includes('<hit>'), cohorts).toBe(expected);
      }
    }),
  );
});

describe('the rules of CG-3 1.5', () => {
  it.each(Object.entries(RULE_CASES))('%s', async (_name, [rules, input, newer, older]) => {
    expect((await load(rules)).run(streamOf(input))).toBe(streamOf(newer));
    if (older) expect((await load(rules, '3.8')).run(streamOf(input))).toBe(streamOf(older));
  });

  it('trace a DELIMIT only where it cuts', async () => {
    const { run } = await loadStages('cg-proc -t a.rlx', { 'a.rlx': 'DELIMIT (a) ;' });
    expect(run('^w/w<a>$^w/w<a>$')).toBe('^w/w<a><DELIMIT:1>$^w/w<a>$');
  });

  it('keep the analyses of a unit with an empty wordform', async () => {
    expect((await load('SELECT (n) ;')).run('^/$^/x<n>/y<v>$')).toBe('^/$^/x<n>$');
    expect((await load('SELECT (n) ;', '3.8')).run('^/$')).toBe('^/\\<\\>+\\<\\>$');
  });

  it('read classes of characters as ICU does', async () => {
    const classes = ['[\\\\p{L}&[a-z]]', '[a-z--a--b]', '[\\\\w-.]', '[[:alpha:]&&[^a]]'];
    const { run } = await load(classes.map((each, at) => `ADD (${at}) ("<${each}>"r) ;`).join(''));
    expect(run('^a/w$^c/w$^ж/w$^-/w$')).toBe('^a/w<0><2>$^c/w<0><1><2><3>$^ж/w<2><3>$^-/w<2>$');
  });

  it('work out sums in numeric tags, and take flags from the grammar', async () => {
    const files = {
      'a.cg3': 'CMDARGS += -B --nrules best ; SELECT:best (<W=MAX-2*3>) ; ADD (x) (*) ;',
    };
    const { run } = await loadStages('vislcg3 -g a.cg3', files);
    expect(run('"<a>"\n\t"a" <W:10>\n\t"a" <W:4>\n')).toBe('"<a>"\n\t"a" <W:4>\n');
  });
});

describe('converters', () => {
  it('turn a stream into the vertical format and back', async () => {
    const vertical = '"<al>"\n\t"a" pr\n\t\t"el" det\n\n';
    expect((await loadStages('cg-conv -a -l')).run('^al/a<pr>+el<det>$')).toBe(vertical);
    expect((await loadStages('cg-conv -l -A')).run(vertical)).toBe('^al/a<pr>+el<det>$');
  });

  it('split a multiword', async () => {
    const { run } = await loadStages('cg-mwesplit');
    expect(run('"<a b>"\n\t"b" n "<b>"\n\t\t"a" d "<a >"\n')).toBe(
      '"<a>"\n\t"a" d\n: \n"<b>"\n\t"b" n\n\n',
    );
  });
});
