import { describe, expect, it } from 'vitest';
import { checkPair, type CheckOptions } from '../../compiler/tools/check/check.js';
import { pairsmith } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { dictionary, mode, TINY_MODE, TINY_PAIR, tinyPair } from '../support/tiny-pair.js';
import { translation, word } from '../support/tiny-pair.js';

const SOURCE = 'apertium-aa-bb.aa.dix';
const TARGET = 'apertium-aa-bb.bb.dix';
const BILINGUAL = 'apertium-aa-bb.aa-bb.dix';
const RULES = 'apertium-aa-bb.aa-bb.t1x';

const rules = TINY_PAIR[RULES].replace(/<section-def-attrs>.*<\/section-def-vars>/s, '');
const entries = [translation('niño', 'child'), translation('rojo', 'red', 'adj')];
const withEntries = (...more: string[]) => ({
  [BILINGUAL]: dictionary([...entries, ...more].join('\n')),
});
const withModes = (...more: string[]) => ({
  'modes.xml': `<modes>${[TINY_MODE, ...more].join('\n')}</modes>`,
});
const pair = (changes = {}) => tinyPair({ [RULES]: rules, ...withEntries(), ...changes });
const HUT = translation('casa', 'hut');

async function codesOf(changes = {}, options: CheckOptions = {}) {
  const { diagnostics } = await checkPair({ dir: pair(changes), ...options });
  return diagnostics.map(({ code }) => code);
}

describe('check', () => {
  it('has nothing to say of a healthy pair', async () => {
    expect(await codesOf()).toEqual([]);
  });

  it('reports a finding once, however many modes share its file', async () => {
    const modes = withModes(TINY_MODE.replace('"aa-bb"', '"again"'));
    expect(await codesOf({ ...modes, ...withEntries(HUT) })).toEqual(['cannot-be-generated']);
  });

  it('reports the errors of all files in one run', async () => {
    const broken = { [SOURCE]: dictionary(word('a', 'zz')), [RULES]: '<transfer>' };
    expect(await codesOf(broken)).toEqual(['undefined-symbol', 'malformed-xml']);
    expect((await checkPair({ dir: folderWith() })).diagnostics[0].code).toBe('no-modes');
  });

  it('names the debugging modes that it cannot check, and fails on one that is asked for', async () => {
    const modes = withModes(mode('debug', ['hfst-ospell x.hfst'], false));
    expect(await checkPair({ dir: pair(modes) })).toEqual({
      diagnostics: [],
      uncheckedModes: ['debug'],
    });
    expect(await codesOf(modes, { modes: ['debug'] })).toEqual(['unsupported-command']);
  });

  it('validates the sources that no stage reads', async () => {
    const modes = withModes(TINY_MODE.replace('"yes"', '"true"'));
    const acx = '<analysis-chars><char value="ab"/></analysis-chars>';
    expect(await codesOf({ ...modes, 'x.acx': acx, 'x.tsx': '<tags/>' })).toEqual([
      'invalid-mode-markup',
      'duplicate-mode',
      'not-one-character',
      'wrong-root',
    ]);
  });

  it('checks each variant on its own when none is chosen', async () => {
    const [rule] = rules.match(/<rule .*<\/rule>/s)!;
    const variant = (name: string) => rule.replace('<rule', `<rule v="${name}"`);
    const withRules = (text: string) => ({ [RULES]: rules.replace(rule, text) });
    expect(await codesOf(withRules(rule + rule))).toEqual(['shadowed-rule']);
    expect(await codesOf(withRules(variant('one') + variant('two')))).toEqual([]);
    const twice = withRules(variant('one') + variant('two') + variant('two'));
    expect(await codesOf(twice)).toEqual(['shadowed-rule']);
    // The categories are used, if not by this variant.
    expect(await codesOf(withRules(variant('one')), { variants: ['two'] })).not.toContain(
      'unused-transfer-definition',
    );
  });
});

describe('cannot-be-generated', () => {
  it('names the entry and the missing word', async () => {
    const { diagnostics } = await checkPair({ dir: pair(withEntries(HUT)) });
    const message = expect.stringContaining(`${TARGET} has no form of hut<n>`);
    expect(diagnostics).toMatchObject([{ line: 8, message }]);
  });

  it.each([
    ['another part of speech', translation('casa', 'red'), 1],
    ['a queue that the generator lacks', translation('casa', 'house<g><b/>up</g>'), 1],
    ['a queue that it has', translation('casa', 'house<g><b/>boat</g>'), 0],
    ['a capital', translation('casa', 'House'), 0],
    ['a word that is never analysed', translation('choza', 'hut'), 0],
    ['an entry for the other direction', translation('casa', 'hut', 'n', ' r="RL"'), 0],
  ])('with %s', async (_, entry, count) => {
    const boat = '<e><p><l>houseboat</l><r>house<s n="n"/><g><b/>boat</g></r></p></e>';
    const target = { [TARGET]: TINY_PAIR[TARGET].replace('</section>', `${boat}</section>`) };
    expect(await codesOf({ ...target, ...withEntries(entry) })).toHaveLength(count);
  });
});

describe('a word that rules may replace', () => {
  it('is one whose lemma they name', async () => {
    const naming = rules.replace('<cat-item tags="n"/>', '$&<cat-item lemma="hut" tags="n"/>');
    expect(await codesOf({ ...withEntries(HUT), [RULES]: naming })).toEqual([]);
  });

  it('is one of a category that only they know', async () => {
    const nouns = { [TARGET]: dictionary(word('child')) };
    expect(await codesOf(nouns)).toEqual(['unused-symbol']);
  });
});

describe('silencing', () => {
  const comment = '<!-- pairsmith-ignore unused-symbol, cannot-be-generated -->';
  const other = translation('casa', 'shed');

  it.each([
    ['on the line', [HUT + comment, other], 1],
    ['before the entry on its line', [comment + HUT, other], 1],
    ['on the line before', [comment, HUT, other], 1],
    ['for the file', [HUT, other, '<!-- pairsmith-ignore-file cannot-be-generated-->'], 0],
    ['for another code', ['<!-- pairsmith-ignore unused-symbol -->', HUT, other], 2],
  ])('takes a comment %s', async (_, lines, left) => {
    expect(await codesOf(withEntries(...lines))).toHaveLength(left);
  });

  it('takes an option and the configuration, but never hides an error', async () => {
    const silence = ['cannot-be-generated', 'malformed-xml'];
    const configured = { 'pairsmith.json': JSON.stringify({ version: 1, silence }) };
    expect(await codesOf(withEntries(HUT), { silence })).toEqual([]);
    expect(await codesOf({ ...withEntries(HUT), ...configured })).toEqual([]);
    expect(await codesOf({ [RULES]: '<transfer>' }, { silence })).toEqual(['malformed-xml']);
  });
});

describe('the check command', () => {
  const cwd = pair(withEntries(...['a', 'b', 'c', 'd', '5%'].map((to) => translation('casa', to))));
  const run = (...args: string[]) =>
    pairsmith(['check', ...args], '', { cwd, env: { GITHUB_WORKSPACE: cwd } });

  it('caps a warning that repeats, and passes', () => {
    const { status, stderr } = run();
    expect(status).toBe(0);
    expect(stderr.match(/: warning: /g)).toHaveLength(3);
    expect(stderr).toContain('the rest: 2 cannot-be-generated\n0 error(s), 5 warning(s)');
  });

  it('prints all as JSON, and fails under --deny-warnings', () => {
    const { status, stdout } = run('--format', 'json', '--deny-warnings');
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toHaveLength(5);
    expect(JSON.parse(stdout)[0]).toMatchObject({ file: BILINGUAL, line: 8, severity: 'warning' });
  });

  it('prints annotations for GitHub', () => {
    const last = run('--format', 'github', '--all').stdout.split('\n')[4];
    expect(last).toContain(`::warning file=${BILINGUAL},line=12,col=1,title=cannot-be-generated::`);
    expect(last).toContain('5%25<n>');
  });
});
