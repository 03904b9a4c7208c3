// Small grammars and texts over so few tags that the rules keep running into each other.

import fc from 'fast-check';

export const oneOf = (...values: string[]) => fc.constantFrom(...values);
export const spaced = (...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(...parts).map((words) => words.filter(Boolean).join(' '));
export const several = <Item>(item: fc.Arbitrary<Item>, minLength: number, maxLength: number) =>
  fc.array(item, { minLength, maxLength, size: 'max' });

const PREAMBLE = `DELIMITERS = "<.>" ;
LIST N = n ;
LIST V = v ;
LIST D = d ;
LIST Number = sg pl ;
LIST Word = "a" "b" (v pl) ;
SET Nominal = N OR D ;
`;

const category = oneOf('N', 'V', 'D', 'Nominal', 'Word', '(sg)', '(pl)', '("c")');
const set = fc.oneof(
  { weight: 5, arbitrary: category },
  { weight: 2, arbitrary: spaced(category, oneOf('+', '-', 'OR', '^'), category) },
  { weight: 1, arbitrary: oneOf('(*)', '(>>>)', '(<<<)', '("<[A-Z].*>"r)', '("A"i)', '(x)') },
  { weight: 1, arbitrary: oneOf('N + $$Number', 'D + $$Number') },
);

const fixed = oneOf('0', '0C', '1', '-1', '1C', '-1C', '2', '-2', '-1/*', '1/1', '-1W', '@1');
const scan = oneOf('*1', '*-1', '*1C', '*-1C', '**1C', '**-1C', '*0', '*-1O', '*1>');
const barrier = fc.oneof(fc.constant(''), spaced(oneOf('BARRIER', 'CBARRIER'), category));
const negation = oneOf('', '', '', '', 'NOT', 'NEGATE');
const step = spaced(negation, fc.oneof(spaced(fixed, set), spaced(scan, set, barrier)));
const test = several(step, 1, 2).map((steps) => `(${steps.join(' LINK ')})`);

const action = fc.oneof(
  { weight: 8, arbitrary: oneOf('SELECT', 'REMOVE') },
  {
    weight: 2,
    arbitrary: oneOf('IFF', 'ADD (x)', 'MAP (@f)', 'SUBSTITUTE (sg) (pl)', 'REPLACE (n sg)'),
  },
  {
    weight: 1,
    arbitrary: oneOf(
      'REMCOHORT',

      'DELIMIT',
      'SUBSTITUTE (n) (v)',
      'SELECT SUB:1',
    ),
  },
);
const context = several(test, 1, 3).map((tests) => tests.join(' '));
const rule = spaced(action, category, fc.constant('IF'), context, fc.constant(';'));

/** In a section these could feed each other without end. */
const growth = oneOf('APPEND ("e" x)', 'COPY (x)', 'ADDCOHORT ("<e>" "e" x) BEFORE', 'MAP (@g @h)');
const lateRule = spaced(
  fc.oneof(growth, action),
  category,
  fc.constant('IF'),
  test,
  fc.constant(';'),
);

const section = (heading: string, rules: fc.Arbitrary<string[]>) =>
  rules.map((lines) => `${heading}\n${lines.join('\n')}\n`);

const grammarOf = (least: number, most: number) =>
  fc
    .noBias(
      fc.tuple(
        several(section('SECTION', several(rule, least, most)), 1, 2),
        section('AFTER-SECTIONS', several(lateRule, 1, Math.ceil(most / 4))),
      ),
    )
    .map((sections) => PREAMBLE + sections.flat().join(''));

export const randomGrammar = grammarOf(4, 10);
/** Quick enough to compile by the hundred. */
export const smallGrammar = grammarOf(1, 3);

const part = fc.tuple(oneOf('a', 'b', 'c'), oneOf('n', 'v', 'd'), oneOf('sg', 'pl'));
const reading = fc.oneof(
  { weight: 6, arbitrary: several(part, 1, 1) },
  { weight: 1, arbitrary: several(part, 2, 2) },
);
const cohort = fc.tuple(oneOf('a', 'b', 'Ab', 'AB', 'c', 'c', 'c', '.'), several(reading, 1, 4));
const cohorts = fc.noBias(several(cohort, 30, 60));

export const randomStream = cohorts.map((all) => {
  const partText = ([lemma, ...tags]: string[]) => `${lemma}<${tags.join('><')}>`;
  const units = all.map(([form, readings]) =>
    [form, ...readings.map((parts) => parts.map(partText).join('+'))].join('/'),
  );
  return units.map((unit) => `^${unit}$ `).join('');
});

/** Without sub-readings, whose hashes collide in the reference's caches in this format. */
export const randomVerticalText = cohorts.map((all) => {
  const line = ([[lemma, ...tags]]: string[][]) => `\t"${lemma}" ${tags.join(' ')}\n`;
  return all.map(([form, readings]) => `"<${form}>"\n${readings.map(line).join('')}`).join('');
});
