import { expect, it } from 'vitest';
import { markWords, unitsOf } from '../../compiler/tools/workbench/trace/marked-stream.js';
import { eventsAbout } from '../../compiler/tools/workbench/trace/subjects.js';

function marked(...units: string[]) {
  return unitsOf(units.map((unit, word) => `[[word:${word}]]^${unit}$`).join(' '));
}

const event = (rule: string, subject: string, detail?: string) => {
  return { rule, file: 'rules', line: 1, subject, detail };
};

function rulesByWord(run) {
  return run.input.map((_, word) => eventsAbout(word, run).map(({ rule }) => rule));
}

it('marks words around escapes and blanks', () => {
  expect(markWords('[a]a\\/b c[\n]d \\[', ['a\\/b', 'c d'])).toBe(
    '[a][[word:0]]a\\/b[[/]] [[word:1]]c[\n]d[[/]] \\[',
  );
});

it("gives a chunk its units' words", () => {
  const [chunk] = unitsOf('^np<SN>{[[word:1]]^a<n>$ [[word:0; word:2]]^b\\$<adj>$}$');
  expect(chunk).toMatchObject({ text: 'np<SN>', words: [1, 0, 2] });
  expect(chunk.children[1].text).toBe('b\\$<adj>');
});

it('gives a rule to the occurrence of a word that lost the reading', () => {
  const cohort = 'la/el<det>/lo<prn>';
  const run = {
    role: 'grammar',
    input: marked(cohort, cohort),
    output: marked(cohort, 'la/el<det>'),
    events: [event('article', `^${cohort}$`, 'removed lo<prn>')],
  };
  expect(rulesByWord(run)).toEqual([[], ['article']]);
});

it('gives a word the rules above it in the tree', () => {
  const events = [
    event('S', '^a<NP>$ ^b<v>$ ^a<NP>$'),
    event('subject', '^a<n>$'),
    event('object', '^a<n>$'),
  ];
  const run = {
    role: 'tree-transfer',
    input: marked('a<n>/x', 'b<v>/y', 'a<n>/x'),
    output: [],
    events,
  };
  expect(rulesByWord(run)).toEqual([['S', 'subject'], ['S'], ['S', 'object']]);
});
