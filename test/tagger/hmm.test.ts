import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { exportHmm } from '../../compiler/formalisms/tagger/export.js';
import type { RuleEvent } from '../../runtime/api.js';
import { diagnose, loadStages } from '../support/stage.js';
import { flatModel, items, label, LABELS, tsx } from './language.js';

const DEFINITION = tsx(
  `${LABELS}<def-label name="BE" closed="true"><tags-item lemma="be" tags="aux"/></def-label>
   <def-mult name="VERB_PRN" closed="true"><sequence>${items('VERB', 'PRN')}</sequence></def-mult>`,
  `<preferences><prefer tags="v.*.p3"/></preferences>
   <discard-on-ambiguity><discard tags="rare"/></discard-on-ambiguity>`,
);
const MODEL = flatModel(
  DEFINITION,
  ['NOUN VERB', 'PRN NOUN', 'DET PRN ADJ', 'DET NOUN VERB'],
  ['DET NOUN', 'PRN VERB', 'ADJ NOUN', 'NOUN VERB'],
);
const files = { 'toy.prob': exportHmm(MODEL) };
const load = (flags: string) => loadStages(`apertium-tagger ${flags} toy.prob`, files);
const { run, runInPieces } = await load('-g $2');

const THE = '^the/the<det>$';
const WE = '^we/we<prn>$';
const WALK = '^walk/walk<v><pres>/walk<n><sg>$';
const UNKNOWN = '^xy/*xy$';

describe('tagging', () => {
  test.each([
    ['a noun after a determiner', `${THE} ${WALK}`, '^the<det>$ ^walk<n><sg>$'],
    ['a verb after a pronoun', `${WE} ${WALK}`, '^we<prn>$ ^walk<v><pres>$'],
    ['by the word that follows', `${WALK} ^go/go<v><pres>$`, '^walk<n><sg>$ ^go<v><pres>$'],
    ['the last label in a tie', WALK, '^walk<v><pres>$'],
    ['an unknown word', UNKNOWN, '^*xy$'],
    ['the first reading of a label', '^a/a<v><x><p1>/a<v><x><p2>$', '^a<v><x><p1>$'],
    ['a preferred reading', '^a/a<v><x><p1>/a<v><x><p3>$', '^a<v><x><p3>$'],
    ['no discarded reading', `${WE}^a/a<n><sg>/a<v><rare>$`, '^we<prn>$^a<n><sg>$'],
    ['a reading without a label', '^a/a<odd>$', '^a<odd>$'],
    ['a multi-label', '^a/a<v><x>+b<prn>$', '^a<v><x>+b<prn>$'],
    ['each part of a contraction', `^a/a<prn>+b<det>$${WALK}`, '^a<prn>+b<det>$^walk<n><sg>$'],
    ['a reading whole if its rest has no label', '^a/a<prn>+b$', '^a<prn>+b$'],
    ['a queue', `${THE}^a b/a<v><x># b/a<n><x># b$`, '^the<det>$^a<n><x># b$'],
    ['blanks and escapes', '[a\\]] [[t:1]]^\\//\\/<adj>$\\^ ', '[a\\]] [[t:1]]^\\/<adj>$\\^ '],
    ['a unit with no reading', `^bare$ ${THE}`, '^bare$ ^the<det>$'],
    ['each document afresh', `${THE}\0${WALK}\0`, '^the<det>$\0^walk<v><pres>$\0'],
  ])('takes %s', (_, input, expected) => expect(run(input)).toBe(expected));

  test('lets an unseen class narrow the open class, until the document ends', () => {
    const unseen = '^a/a<prn>/a<adj>$ ^b/b<det>/b<n><x>$ ^!/!<sent>$';
    const wide = flatModel(
      tsx(LABELS + label('ADV', 'adv')),
      ['DET PRN ADJ', 'NOUN VERB'],
      ['VERB NOUN', 'PRN VERB'],
    );
    wide.transitions[
      wide.tagset.labels.indexOf('VERB') * wide.tagset.labels.length +
        wide.tagset.labels.indexOf('NOUN')
    ] = 0.9;
    return loadStages('apertium-tagger -g m', { m: exportHmm(wide) }).then((stage) => {
      const after = `${UNKNOWN} ${WALK}`;
      expect(stage.run(unseen + after)).toMatch(/walk<v><pres>\$$/);
      expect(stage.run(`${unseen}\0${after}`)).toMatch(/walk<n><sg>\$$/);
    });
  });

  test('writes surface forms, all readings and marks', async () => {
    const input = `${THE}${WALK}${UNKNOWN}`;
    expect((await load('-gp')).run(input)).toBe(`${THE}^walk/walk<n><sg>$${UNKNOWN}`);
    expect((await load('-gfm')).run(input)).toBe(
      `${THE}^=walk/walk<n><sg>/walk<v><pres>$${UNKNOWN}`,
    );
    expect(run(input, { markAmbiguous: true })).toBe('^the<det>$^=walk<n><sg>$^*xy$');
  });

  test('traces the readings that it drops, also the second time', () => {
    const events: RuleEvent[] = [];
    run(THE + WALK + THE + WALK, { observer: { onRule: (_, event) => events.push(event) } });
    const event = {
      rule: 'label NOUN',
      file: 'toy.prob',
      line: 0,
      subject: '^walk/walk<n><sg>$',
      detail: 'dropped walk<v><pres>',
    };
    expect(events).toEqual([event, event]);
  });

  test('does not hold back an endless run of ambiguous words', async () => {
    const session = (await load('-g')).translator.createSession({ format: 'none' });
    const early = session.write(`${UNKNOWN} `.repeat(5000));
    expect(early.length).toBeGreaterThan(4000 * '^*xy$ '.length);
    expect(early + session.end()).toBe('^*xy$ '.repeat(5000));
  });

  test('keeps a reading of very many parts whole', () => {
    const reading = new Array(20_000).fill('a<det>').join('+');
    expect(run(`^a/${reading}$`)).toBe(`^${reading}$`);
  });

  test('gives each unit one of its readings, however the text is cut', () => {
    const units = fc.array(fc.constantFrom(THE, WE, WALK, '^b/b<det>/b<adj>$', '^!/!<sent>$'));
    fc.assert(
      fc.property(units, fc.nat(), (words, cut) => {
        const text = words.join(' ');
        const tagged = run(text);
        const at = cut % (text.length + 1);
        expect(runInPieces([text.slice(0, at), text.slice(at)])).toBe(tagged);
        const choices = tagged.match(/(?<=\^)[^$]+/g) ?? [];
        expect(choices.map((choice, index) => words[index].includes(`/${choice}`))).toEqual(
          words.map(() => true),
        );
      }),
    );
  });
});

test('a definition given as a model is refused', async () => {
  const found = await diagnose('apertium-tagger -g toy.tsx', { 'toy.tsx': DEFINITION });
  expect(found).toMatchObject([{ code: 'tagger-not-a-model' }]);
});

test('a model that is read out of step keeps first readings, with a warning', async () => {
  const bytes = exportHmm({ ...MODEL, emissions: MODEL.emissions.map(() => new Map()) });
  const damaged = { 'a.prob': bytes.subarray(0, -20) };
  const { run: tag, stages } = await loadStages('apertium-tagger -g a.prob', damaged);
  expect(stages[0].diagnostics).toMatchObject([{ code: 'tagger-model-lost-bytes' }]);
  expect(tag(`${THE} ${WALK}`)).toBe('^the<det>$ ^walk<v><pres>$');
});
