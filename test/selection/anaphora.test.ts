import { describe, expect, it } from 'vitest';
import { compileCommand, diagnose, loadStages, typeErrors } from '../support/stage.js';
import { eventsOf } from './support.js';

const RULES = `<ref><section-parameters>
  <def-parameter n="possessive */">
    <anaphor><parameter-item has-tags="det pos" lemma="Su"/></anaphor>
    <antecedent><parameter-item has-tags="n" exclude-tags="time"/></antecedent>
  </def-parameter>
  <delimiter><parameter-item has-tags="sent"/></delimiter></section-parameters>
  <section-def-cats>
    <def-cat n="prep"><cat-item has-tags="pr"/></def-cat><def-cat n="noun"><cat-item has-tags="n"/></def-cat>
  </section-def-cats>
  <section-markables><markable n="P&quot;P">
    <pattern><pattern-item n="prep"/><pattern-item n="noun" head="t"/></pattern><score n="-2"/>
  </markable></section-markables></ref>`;

const WORDS: Record<string, string> = {
  su: 'su<det><pos>/their',
  de: 'de<pr>/of',
  día: 'día<n><time>/day',
  '.': '.<sent>/.',
};
const streamOf = (text: string) =>
  text.replace(/\S+/g, (word) => `^${WORDS[word] ?? `${word}<n>/${word}`}$`);
const { run, stages } = await loadStages('apertium-anaphora a.arx', { 'a.arx': RULES });

describe('anaphora resolution', () => {
  it('adds a last form to every unit', () => {
    expect(run('^gato<n>/cat<n>/jack<n>$ [x]^su<det><pos>/their$ ^*x/*x$')).toBe(
      '^gato<n>/cat<n>/jack<n>/$ [x]^su<det><pos>/their/cat<n>$ ^*x/*x/$',
    );
  });

  it.each([
    ["a sentence's first noun", 'A B su', 'A'],
    ['the later of equals', 'de A B C su', 'C'],
    ['no excluded word', 'día A su', 'A'],
    ['the nearer sentence', 'A . B . su', 'B'],
    ['an earlier sentence over a marked phrase', 'A . de B su', 'A'],
    ['three sentences back', 'A . . . su', 'A'],
    ['nothing further back', 'A . . . . su', ''],
    ['nothing in another document', 'A \0 de su', ''],
  ])('takes %s', (_, text, antecedent) => {
    const stream = text.split('\0').map(streamOf).join('\0');
    expect(/their\/(.*)\$/.exec(run(stream))?.[1]).toBe(antecedent);
  });

  it('reports the parameter to a trace', () => {
    expect(eventsOf(run, streamOf('A su'))).toMatchObject([{ rule: 'possessive */', line: 2 }]);
  });

  it.each([
    ['anaphora-bad-score', RULES.replace('"-2"', '"low"')],
    ['anaphora-ignored-element', '<ref><section-parameters><anaphor/></section-parameters></ref>'],
    ['anaphora-ignored-parameter', RULES.replace('<score', '<score parameter="p"')],
    ['anaphora-undefined-category', RULES.replace('item n="prep"', 'item n="perp"')],
  ])('reports %s', async (code, xml) => {
    expect(await diagnose('apertium-anaphora a.arx', { 'a.arx': xml })).toMatchObject([{ code }]);
  });
});

it('generates code that passes tsc --strict, as do the stages beside it', async () => {
  const files = {
    'a.lrx': '<rules><rule><match tags="n&quot;"/></rule></rules>',
    'a.lsx': '<dictionary type="separable"><sdefs><sdef n="n"/></sdefs></dictionary>',
    model:
      '{"format":"pairsmith-selector","version":1,"window":1,"margin":0,"stopWords":[],"priors":{},"cues":{}}',
  };
  const commands = ['lrx-proc -t a.lrx', 'lsx-proc a.lsx', 'pairsmith-selector model'];
  const others = await Promise.all(commands.map((command) => compileCommand(command, files)));
  expect(typeErrors(...[...stages, ...others].map((stage) => stage.code))).toEqual([]);
});
