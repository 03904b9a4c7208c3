import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CompileError } from '../../compiler/core/source/diagnostic.js';
import { withCompiledAttributes } from '../../compiler/formalisms/transfer/import.js';
import { readRules } from '../../compiler/formalisms/transfer/read.js';
import { SourceFile } from '../../compiler/core/source/source-file.js';
import { parseXml } from '../../compiler/core/source/xml.js';
import type { RuleEvent } from '../../runtime/api.js';
import { compileCommand, diagnose, loadStages, typeErrors } from '../support/stage.js';
import { THREE_COMMANDS, threeLevels } from './arbitraries.js';
import { CASES } from './cases.js';
import { call, clip, element, lit, lu, macro, out, rule, ruleFile } from './rule-files.js';
import { set, tag, variable, when, whole, type Definitions } from './rule-files.js';

const BARE: Definitions = { categories: { nom: ['tags="n.*"'] }, attributes: {}, variables: {} };
const fileWith = (rules: string[], definitions: Definitions = {}) =>
  ruleFile('transfer', rules, { ...BARE, ...definitions });
const plain = rule('nom', out(whole(1)));
const helper = macro('helper', 1, out(whole(1)));

/** A compiled rule file with an empty matcher. Small numbers and ASCII take one byte, or two. */
function compiledRules(version: string, attributes: Record<string, string>) {
  const number = (value: number) => (value < 0x40 ? [value] : [0x40, value]);
  const text = (value: string) => [value.length, ...Buffer.from(value)].flatMap(number);
  const entries = Object.entries(attributes);
  const records = entries.flatMap(([name, pattern]) => [...text(name), 0, ...text(pattern)]);
  return Uint8Array.from([0, 0, 0, 0, 1, 0, 0, ...text(version), entries.length, ...records]);
}

describe('diagnostics', () => {
  const findings = async (rules: string, compiled?: Uint8Array) => {
    const command = `apertium-transfer -b rules${compiled ? ' compiled' : ''}`;
    const found = await diagnose(command, { rules, compiled: compiled ?? '' });
    return found.map(({ code, severity, line }) => `${line} ${severity} ${code}`);
  };
  const inList = when(element('in')(lit('a'), '<list n="none"/>'), '');
  const narrow = { categories: { nom: ['tags="n.*"'], fem: ['lemma="la" tags="n.f.*"'] } };

  // prettier-ignore
  test.each<[string, string]>([
    ['5 error undefined-category', fileWith([plain, rule('none')])],
    ['4 error undefined-attribute', fileWith([rule('nom', out(lu(clip(1, 'none'))))])],
    ['3 warning empty-clip', fileWith([rule('nom', call('m', 1))], { macros: [macro('m', 1, out(lu(clip(1, 'none'))))] })],
    ['4 error undefined-macro', fileWith([rule('nom', call('none', 1))])],
    ['4 warning undefined-variable', fileWith([rule('nom', out(variable('none')))])],
    ['4 warning undefined-transfer-list', fileWith([rule('nom', inList)])],
    ['3 error duplicate-macro', fileWith([rule('nom', call('helper', 1))], { macros: [helper, helper] })],
    ['4 error missing-operand', fileWith([rule('nom', set(clip(1, 'lem')))])],
    ['4 error unexpected-element', fileWith([rule('nom', out(lu('<lu-count/>')))])],
    ['4 error missing-attribute', fileWith([rule('nom', out(lu('<clip side="sl" pos="1"/>')))])],
    ['4 warning ignored-transfer-element', fileWith([rule('nom', '<b/>')])],
    ['3 error too-many-words', fileWith([plain], { macros: [macro('m', 1e9, out(whole(1)))] })],
    ['4 warning invalid-transfer-structure', fileWith([rule('nom', out(lu(clip(1, 'lem', 'both'))))])],
    ['4 warning invalid-transfer-structure', fileWith([rule('nom', out(lit('bare')))])],
    ['3 warning invalid-transfer-structure', fileWith([plain], { variables: { nom: '' } })],
    ['4 warning position-past-pattern', fileWith([rule('nom', out(whole(2)))])],
    ['5 warning wrong-macro-arity', fileWith([rule('nom', call('helper', 1, 1))], { macros: [helper] })],
    ['5 warning shadowed-rule', fileWith([plain, plain])],
    ['5 warning shadowed-rule', fileWith([plain, rule('fem')], narrow)],
    ['3 warning unused-transfer-definition', fileWith([plain], { macros: [helper] })],
    ['1 error wrong-root', '<dictionary/>'],
  ])('%s', async (finding, rules) => expect(await findings(rules)).toContain(finding));

  test('are quiet on a sound file', async () => {
    expect(await findings(fileWith([rule('fem'), plain], narrow))).toEqual([]);
    const rejecting = rule('nom', '<reject-current-rule/>');
    expect(await findings(fileWith([rejecting, rule('fem')], narrow))).toEqual([]);
  });

  test('come all in one run', async () => {
    const rules = fileWith([rule('nom none'), rule('nom', call('none'))]);
    expect(await findings(rules)).toEqual([
      '4 error undefined-category',
      '5 error undefined-macro',
    ]);
  });

  test('only warn of an undefined macro in a file that the reference has compiled', async () => {
    const rules = fileWith([rule('nom', call('none', 1), call('helper', 1))], { macros: [helper] });
    expect(await findings(rules, compiledRules('', {}))).toEqual(['5 warning misdirected-call']);
  });

  test('refuse patterns whose automaton explodes', async () => {
    const categories = { any: ['tags="a"', 'tags="b"'], one: ['tags="a"'] };
    const places = [...Array(18).keys()];
    const rules = places.map((own) =>
      rule(places.map((each) => (each === own ? 'one' : 'any')).join(' ')),
    );
    expect((await findings(fileWith(rules, { categories }))).join()).toContain(
      'too-many-pattern-states',
    );
  });
});

describe('compiled rule files', () => {
  const rules = fileWith([rule('nom', out(lu(lit('x'), clip(1, 'kind'))))], {
    attributes: { kind: ['n', 'n.acr'] },
  });
  const old = compiledRules('8.39', { kind: '(<n>|<n><acr>)' });

  test.each([
    ['an old', old, '^x<n>$'],
    ['a new', compiledRules('', { kind: '(<n(?:><acr)?>)' }), '^x<n><acr>$'],
  ])('%s one decides which value an attribute tries first', async (_age, compiled, expected) => {
    const stage = await loadStages('apertium-transfer -n rules compiled', { rules, compiled });
    expect(stage.run('^a<n><acr>$')).toBe(expected);
  });

  test('a damaged one is read, or refused by name', () => {
    const model = readRules(parseXml(new SourceFile('rules', rules)), 'transfer', () => undefined);
    const read = (bytes: Uint8Array) => withCompiledAttributes(model, bytes, 'rules.bin');
    expect(() => read(old.slice(0, -1))).toThrow(/^rules\.bin: error/);
    fc.assert(
      fc.property(fc.nat(old.length - 1), fc.nat(255), (index, byte) => {
        try {
          expect([...read(old.with(index, byte)).attributes.keys()]).toEqual(['kind']);
        } catch (cause) {
          expect(cause).toBeInstanceOf(CompileError);
        }
      }),
      { numRuns: 300 },
    );
  });
});

describe('generated stages', () => {
  test('look words up by themselves, and know the tags that were only copied', async () => {
    const entry = '<e><p><l>sea<s n="n"/></l><r>mar<s n="n"/><s n="f"/></r></p></e>';
    const dictionary = `<dictionary><sdefs><sdef n="n"/><sdef n="f"/></sdefs>
      <section id="main" type="standard">${entry}</section></dictionary>`;
    const translated = clip(1, 'tags', 'tl', 'queue="no"');
    const rules = fileWith([
      rule('nom', out(lu(translated)), set(translated, tag('x')), out(whole(1))),
    ]);
    const files = { rules, 'bi.dix': dictionary };
    const stage = await loadStages('apertium-transfer rules bi.dix', files);
    expect(stage.run('^Sea<n><pl>$ ^sky<v>$')).toBe('^<n><f>$^Mar<x><pl>$ ^@sky<v>$');
    const exact = await loadStages('apertium-transfer -c rules bi.dix', files);
    expect(exact.run('^Sea<n>$')).toBe('^@Sea<n>$');
  });

  test('report the rules that fire', async () => {
    const rules = fileWith([plain.replace('<rule>', '<rule comment="A noun">')]);
    const events: RuleEvent[] = [];
    const stage = await loadStages('apertium-transfer -b a.t1x', { 'a.t1x': rules });
    stage.run('^a<n><m>/b<n>$ ^c/d$', {
      observer: { onRule: (_stage, event) => events.push(event) },
    });
    expect(events).toEqual([{ rule: 'A noun', file: 'a.t1x', line: 4, subject: '^a<n><m>/b<n>$' }]);
  });

  test('name the rule whose macros never end', async () => {
    const rules = fileWith([rule('nom', call('loop', 1))], {
      macros: [macro('loop', 1, call('loop', 1))],
    });
    const stage = await loadStages('apertium-transfer -n rules', { rules });
    expect(() => stage.run('^a<n><m>$')).toThrow(/^rules:5: /);
  });

  test("keep a rule file's text as text", async () => {
    const text = '&quot;);*/`+1';
    const named = rule('nom', out(lu(lit(text)))).replace(
      '<rule>',
      `<rule comment="${text}&#10;x">`,
    );
    const stage = await loadStages('apertium-transfer -n rules', { rules: fileWith([named]) });
    expect(stage.run('^a<n><m>$')).toBe('^");*/`+1$');
  });

  test('pass the type checker', async () => {
    const random = fc.sample(threeLevels, 2);
    const stages = await Promise.all([
      ...CASES.map(({ command, rules = '' }) =>
        compileCommand(rules ? `${command} rules` : command, { rules }),
      ),
      ...random.flatMap((files) => THREE_COMMANDS.map((command) => compileCommand(command, files))),
    ]);
    expect(typeErrors(...stages.map(({ code }) => code))).toEqual([]);
  });
});
