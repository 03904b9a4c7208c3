/** Small cases. The conformance run checks that the reference gives the same output for each. */
import type { Case } from '../transfer/cases.js';

export const crx = (rules: string) => `<capitalization><rules>${rules}</rules></capitalization>`;

const extract = (flags: string, name: string, input: string, output: string): Case => ({
  command: `apertium-extract-caps${flags}`,
  name,
  input,
  output,
});
const restore = (
  flags: string,
  name: string,
  rules: string,
  input: string,
  output: string,
): Case => ({
  command: `apertium-restore-caps${flags}`,
  name,
  rules: crx(rules),
  input,
  output,
});

// prettier-ignore
export const CASES: Case[] = [
  extract('', 'notes both cases, and keeps the first analysis',
    '^EL/el<det>/x<y>$ [[t:b:1]]^Río/Río<np>$ ^a/a<pr>$', '[[c:AA/aa]]^el<det>$ [[t:b:1; c:Aa/Aa]]^Río<np>$ [[c:aa/aa]]^a<pr>$'),
  extract('', 'reads the lemmas of a compound as one',
    '^Sol-TV/Sol<n>+TV<n>$ ^TVen/TV<n>+en<det>$', '[[c:AA/AA]]^Sol<n>+TV<n>$ [[c:Aa/Aa]]^TV<n>+en<det>$'),
  extract(' -s', 'keeps the surface form', '^Gato/gato<n>$', '[[c:Aa/aa]]^Gato/gato<n>$'),
  restore('', 'capitalises the first word of each sentence',
    '<rule><or><begin/><match tags="sent"/></or><match select="Aa"/></rule>',
    '^el<det>/el$ ^río<n>/río$^.<sent>/.$ ^ir<v>/va bien$', 'El río. Va Bien'),
  restore('', 'follows the case of the source',
    '<rule><match srcsurf="AA" srclem="aa" select="AA"/></rule>',
    '[[c:AA/aa]]^a<n>/uno$ [[c:AA/AA]]^a<n>/dos$ ^a<n>/tres$', 'UNO dos tres'),
  restore('', 'adds up the weights of all matches',
    '<rule weight="1.5"><match select="Aa"/></rule><rule><match lemma="b" select="AA"/><repeat from="0" upto="2"><match lemma="c"/></repeat></rule>',
    '^b/uno$ ^c/dos$ ^b/tres$', 'UNO Dos Tres'),
  restore('', 'prefers dix, then aa, then Aa in a tie',
    '<rule><match select="AA"/></rule><rule><match select="Aa"/></rule><rule><match tags="+" select="aa"/></rule><rule><match tags="?.?" select="dix"/></rule>',
    '^a/xY$ ^a<n>/xY$ ^a<n><m>/xY$', 'Xy xy xY'),
  restore('', 'takes all but capitals for lower case in a pattern',
    '<rule><match trgsurf="a" select="AA"/></rule>', '^a/b-52$ ^a/iPod$', 'B-52 iPod'),
  restore('', 'closes the bonds that hold more than a mark',
    '<rule/>', '[[t:b:1; c:aa/aa]]^a/uno$ [[c:aa/aa]]^a/dos$ [[t:i:2]]^a/$[<p>]', '[[t:b:1]]uno[[/]] dos [<p>]'),
  restore('', 'counts a match at the very end twice, the second time one word on',
    '<rule><match lemma="a" select="AA"/><match/></rule>', '^a/x$ ^b/x$ ^a/x$ ^b/x$', 'X x X X'),
  restore(' -k', 'keeps the marks', '<rule/>', '[[c:Aa/aa]]^a/uno$', '[[c:Aa/aa]]uno[[/]]'),
];
