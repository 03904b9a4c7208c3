import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { diagnose, loadStages } from '../support/stage.js';
import { bilingualStream, selectionRules, sparseStream } from './random-rules.js';
import { eventsOf, inPieces } from './support.js';

const BANK = '^bank<n><sg>/banco<n><m>/orilla<n><f>/banca<n><f>$';
const SHORE = '^bank<n><sg>/orilla<n><f>$';
const RIVER = '^river<n><sg>/río<n>$';
const OF = '^of<pr>/de<pr>$';
const pick = (lemma: string, action = 'select') =>
  `<match lemma="bank"><${action} lemma="${lemma}"/></match>`;
const load = (xml: string, flags = '-m') => loadStages(`lrx-proc ${flags} a.lrx`, { 'a.lrx': xml });
const rules = (...bodies: string[]) =>
  `<rules>${bodies.map((body) => `<rule>${body}</rule>`).join('')}</rules>`;

describe('selection rules', () => {
  it('select by context, in any case, and keep blanks and documents apart', async () => {
    const { run } = await load(rules(`<match lemma="river"/>${pick('orilla')}`));
    expect(run(`[<b>]${RIVER}\n${BANK} ${BANK}.`)).toBe(`[<b>]${RIVER}\n${SHORE} ${BANK}.`);
    expect(run(`^RIVER<n>/RÍO<n>$ ${BANK}`)).toContain(SHORE);
    expect(run(`${RIVER}\0${BANK}`)).toBe(`${RIVER}\0${BANK}`);
  });

  it('add up their weights', async () => {
    const { run } = await load(`<rules><rule weight="1.5">${pick('banca')}</rule>
      <rule>${pick('orilla')}</rule><rule><match lemma="river"/>${pick('orilla')}</rule></rules>`);
    expect(run(`${BANK} ${RIVER} ${BANK}`)).toBe(`^bank<n><sg>/banca<n><f>$ ${RIVER} ${SHORE}`);
  });

  it('never remove the last translation', async () => {
    expect((await load(rules(pick('banco', 'remove')))).run(BANK)).toBe(
      '^bank<n><sg>/orilla<n><f>/banca<n><f>$',
    );
    expect((await load(rules(pick('*', 'remove')))).run(BANK)).toBe('^bank<n><sg>/banca<n><f>$');
  });

  it.each([
    ['suffix="er"', 'river<n>', 'rivers<n>'],
    ['contains="iv"', 'iv<n>', 'vi<n>'],
    ['case="Aa"', 'River<n>', 'RIVER<n>'],
    ['tags="n.*"', 'a<n><sg><x>', 'a<n>'],
    ['tags="?.sg"', 'a<n><sg>', 'a<n><m><sg>'],
    ['tags="*.*"', 'a<n>', 'a'],
    ['lemma="zzz" tags=""', '*zzz', 'zzz<n>'],
  ])('match %s', async (test, fitting, other) => {
    const { run } = await load(rules(`<match ${test}/>${pick('orilla')}`));
    expect(run(`^${fitting}/x$ ${BANK} ^${other}/x$ ${BANK}`)).toBe(
      `^${fitting}/x$ ${SHORE} ^${other}/x$ ${BANK}`,
    );
  });

  it('repeat, choose and anchor', async () => {
    const { run } = await load(
      rules(`<begin/>${pick('orilla')}<repeat from="1" upto="2"><or><match tags="pr"/>
        <match lemma="the"/></or></repeat><match lemma="river"/>`),
    );
    const selects = (count: number) => run(BANK + OF.repeat(count) + RIVER).includes(SHORE);
    expect([0, 1, 2, 3].map(selects)).toEqual([false, true, true, false]);
    expect(run(OF + BANK + OF + RIVER)).not.toContain(SHORE);
  });

  it.each([
    `<lrx><def-seqs><def-seq n="water"><match lemma="river"/></def-seq></def-seqs>
      <def-macros><def-macro n="m" npar="1" nodes="1"><rule><param n="1"/>
        <match lemma="bank"><select plemma="1"/></match></rule></def-macro></def-macros>
      <rules><macro n="m"><with-param v="orilla"/><with-param><seq n="water"/></with-param></macro></rules></lrx>`,
    `<metalrx><rules><macro name="m" p1="ill" p2="river"/></rules><def-macros><def-macro name="m">
      <rule><repeat upto="2"><match lemma="{{p2}}"/></repeat>${pick('or{{p1}}a')}</rule></def-macro></def-macros></metalrx>`,
  ])('expand macros (%#)', async (xml) => {
    expect((await load(xml)).run(BANK + RIVER + BANK)).toBe(BANK + RIVER + SHORE);
  });

  it('keep the formatting before a unit that they drop', async () => {
    expect((await load('<rules/>')).run('^a$ ^/@$[<p>]^/@$')).toBe('^a/$[<p>]');
  });

  it('report to a trace, and to standard error under -t', async () => {
    const printed = vi.spyOn(console, 'error').mockImplementation(() => undefined);
    const { run } = await load(
      `<rules>\n<rule c="shore" weight="0.5">${pick('orilla')}</rule></rules>`,
      '-t',
    );
    expect(eventsOf(run, `\n${BANK}`)).toMatchObject([
      { rule: 'shore', file: 'a.lrx', line: 2, subject: BANK },
    ]);
    expect(printed.mock.calls).toEqual([['2:SELECT:0.5:bank<n><sg>:3:orilla<n><f>']]);
    printed.mockRestore();
  });

  it('only ever drop translations, however the stream is cut', () =>
    fc.assert(
      fc.asyncProperty(selectionRules, bilingualStream, async (xml, stream) => {
        const { run, runInPieces } = await load(xml);
        const sources = (text: string) => text.replace(/(?<!\\)\/[^$]+/g, '');
        expect(sources(run(stream))).toBe(sources(stream));
        expect(runInPieces(inPieces(stream))).toBe(run(stream));
      }),
      { numRuns: 100 },
    ));

  it('choose the same under -t, which follows even the matches that have nothing to choose', async () => {
    const printed = vi.spyOn(console, 'error').mockImplementation(() => undefined);
    const property = fc.asyncProperty(selectionRules, sparseStream, async (xml, stream) => {
      expect((await load(xml)).run(stream)).toBe((await load(xml, '-t')).run(stream));
    });
    await fc.assert(property, { numRuns: 100 });
    printed.mockRestore();
  });
});

describe('diagnostics of selection rules', () => {
  const nested = (depth: number): string =>
    depth === 0 ? '' : `<repeat from="0" upto="1000">${nested(depth - 1)}</repeat>`;

  it.each([
    ['selection-undefined-name', rules('<seq n="s"/>')],
    ['selection-undefined-name', '<metalrx><rules><macro name="m"/></rules></metalrx>'],
    ['selection-duplicate-macro', '<lrx><def-macro n="m"/><def-macro n="m"/></lrx>'],
    ['selection-argument-count', '<lrx><def-macro n="m" npar="1"/><macro n="m"/></lrx>'],
    ['selection-missing-parameter', rules('<match plemma="1"/>')],
    ['selection-conflicting-attributes', rules('<match lemma="a" suffix="b"/>')],
    ['selection-not-a-number', '<rules><rule weight="heavy"/></rules>'],
    ['selection-bad-repeat', rules('<repeat from="2" upto="1"/>')],
    ['selection-too-large', '<lrx><def-macro n="m"><macro n="m"/></def-macro><macro n="m"/></lrx>'],
    ['selection-too-large', rules('<repeat from="0" upto="501"><match/></repeat>')],
    ['selection-too-large', rules(nested(4))],
    ['selection-too-large', rules('<repeat from="0" upto="inf"/>')],
    ['selection-ignored-alternative', rules('<or><begin/></or>')],
    ['selection-ineffective-action', rules(pick('a/b'))],
    ['unexpected-element', rules('<mach/>')],
    ['wrong-root', '<dictionary/>'],
  ])('%s (%#)', async (code, xml) => {
    expect(await diagnose('lrx-proc a.lrx', { 'a.lrx': xml })).toMatchObject([{ code, line: 1 }]);
  });

  it('come all in one run', async () => {
    const found = await diagnose('lrx-proc a.lrx', { 'a.lrx': rules('\n<seq n="s"/>', '\n <x/>') });
    expect(found.map(({ line, column }) => [line, column])).toEqual([
      [2, 1],
      [3, 2],
    ]);
  });
});
