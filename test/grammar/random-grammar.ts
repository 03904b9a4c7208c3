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

const edit = oneOf('ADD (x)', 'ADD (y)', 'MAP (@f)', 'SUBSTITUTE (sg) (y)', 'APPEND ("e" y)');
const innerRule = spaced(
  fc.oneof(edit, oneOf('SELECT', 'REMOVE')),
  fc.oneof(category, oneOf('(*)', '_C1_')),
  fc.oneof(oneOf('', '', 'IF (1jC1 N)', 'IF (NOT -1jT V)'), spaced(oneOf('IF'), test)),
  oneOf(';'),
);
// The first test always comes to a cohort, for CG-3 may crash on a `_C1_` that is none.
const withRule = spaced(
  oneOf('WITH'),
  category,
  spaced(oneOf('IF (1', 'IF (-1', 'IF (*1', 'IF (*-1C'), category, oneOf(') {')),
  several(innerRule, 1, 3).map((rules) => rules.join(' ')),
  oneOf('} ;'),
);
const sleeper = spaced(
  oneOf('ADD (z)', 'REMOVE'),
  oneOf('(x)', '(y)', '(@f)'),
  oneOf('IF (1 N) ;'),
);

/** For CG-3 1.5. The rules inside WITH add tags that other rules wait for. */
export const randomWithGrammar = fc
  .noBias(section('BEFORE-SECTIONS', several(fc.oneof(withRule, withRule, sleeper, rule), 4, 8)))
  .map((rules) => PREAMBLE + rules);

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
