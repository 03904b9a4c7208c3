// Grammars that try many kinds of contextual test at once. Each rule leaves a mark of its own, and
// no test looks at those marks, so a difference in the output names the rule that is at fault.

import fc from 'fast-check';
import { oneOf, several, spaced } from './random-grammar.js';

const PREAMBLE = `DELIMITERS = "<.>" ;
LIST A = a ; LIST B = b ; LIST C = c ; LIST Gender = m f ;
SET Kind = A OR B OR C ;
SET Either = Gender OR Kind ;
TEMPLATE pair = 1 A LINK 1 B ;
TEMPLATE side = (-1 A) OR (1* B BARRIER C) ;
TEMPLATE chain = (1 C) OR (1 A LINK T:chain) ;
TEMPLATE far = -1** A LINK T:side ;
TEMPLATE family = (c A) OR (p B LINK NOT 1 C) ;
ADDRELATION (near) A TO (1* B) ;
ADDRELATION (near) A TO (-1* C) ;
ADDRELATION (back) B TO (-2 (*)) ;
SETPARENT ("none") TO (1 A) ;
`;

const mostly = <Item>(usual: fc.Arbitrary<Item>, rare: fc.Arbitrary<Item>) =>
  fc.oneof({ weight: 3, arbitrary: usual }, { weight: 1, arbitrary: rare });
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((all) => all.join(''));
const seldom = (...values: string[]) => mostly(oneOf(''), oneOf(...values));

const plainSet = oneOf('A', 'B', 'C', '(m)', '(*)', 'A OR B', 'Kind - (f)', 'A ^ (m) OR C');
const set = mostly(
  plainSet,
  oneOf(
    ...['$$Gender', '$$Gender', 'A + $$Gender', '&&Kind', '$$Either', '(*) - $$Gender'],
    ...['(>>>)', '(<<<)', '_TARGET_', '_MARK_', '(<W>1>)', '(<W=MAX>)', '("<(.)>"r)'],
  ),
);
const barrier = fc.oneof(oneOf(''), spaced(oneOf('BARRIER', 'CBARRIER'), plainSet));
const negation = oneOf('', '', '', '', 'NOT', 'NEGATE');
const care = seldom('C');

const fixed = joined(oneOf('0', '1', '-1', '2', '-2', '@1', '@-1'), care, seldom(...'WOoXxS<>'));
const scan = joined(
  oneOf('*', '**'),
  oneOf('1', '-1', '2', '-2', '0'),
  care,
  seldom(...'WOoXxS<>'),
);
const tree = joined(
  oneOf('p', 'p*', 'pp', 'c', 'c*', 'cc', 's', 'lc', 'rrc', 'rs', 'lp*', 'rcc', 'llcc'),
  seldom('S', 'W'),
);
const relation = joined(seldom('S', 'l', 'rr'), oneOf('r:near', 'r:back', 'r:*'));
const template = oneOf('T:pair', 'T:side', 'T:far');

const simpleStep = fc.oneof(
  { weight: 3, arbitrary: spaced(negation, fixed, set) },
  { weight: 4, arbitrary: spaced(negation, scan, set, barrier) },
  { weight: 3, arbitrary: spaced(oneOf('', '', '', 'NOT', 'NEGATE', 'ALL'), tree, set, barrier) },
  { weight: 1, arbitrary: spaced(negation, relation, set) },
);
const step = mostly(
  simpleStep,
  fc.oneof(
    spaced(oneOf('', '', 'NEGATE'), fc.oneof(template, oneOf('T:chain', 'T:family'))),
    several(simpleStep, 2, 2).map(([first, second]) => `(${first}) OR (${second})`),
  ),
);
const chain = several(step, 1, 3).map((steps) => `(${steps.join(' LINK ')})`);
const test = fc.oneof(
  { weight: 12, arbitrary: chain },
  // These have no links, with which the manual allows for a rare difference.
  {
    weight: 1,
    arbitrary: spaced(oneOf('(1', '(-1', '(-2', '(*1', '(*-1', '(**1', '(0'), template, oneOf(')')),
  },
  { weight: 1, arbitrary: spaced(oneOf('(NONE'), fc.oneof(tree, relation), set, oneOf(')')) },
);

const target = oneOf('A', 'Kind', 'Kind', 'Kind', 'Kind + $$Gender');
const rule = fc.oneof(
  { weight: 6, arbitrary: spaced(oneOf('ADD (hit%)'), target, test) },
  { weight: 1, arbitrary: spaced(oneOf('ADD (hit%)'), target, test, test) },
  { weight: 1, arbitrary: spaced(oneOf('ADD (VSTR:hit%=$1/$2)'), target, test) },
);

export const randomContexts = fc
  .noBias(several(rule, 60, 60))
  // The manual allows for a difference in `NOT 0*S`.
  .map((rules) => rules.map((text) => text.replace(/(NOT \*+0C?)S/g, '$1')))
  .map((rules) => PREAMBLE + rules.map((text, at) => `${text.replace('%', `${at}`)} ;\n`).join(''));

const reading = spaced(oneOf('a', 'b', 'c'), oneOf('m', 'f'), oneOf('<W:1>', '<W:2>', '<W:3>'));
const word = fc.tuple(oneOf(...'wxyz'), several(reading, 1, 3), fc.nat(), fc.nat());

/** Sentences with a tree each: a word hangs from one that has drawn a lower number, or from the root. */
export const randomTrees = fc.noBias(several(several(word, 2, 9), 5, 5)).map((sentences) => {
  const lines = sentences.flatMap((words) =>
    words.flatMap(([form, readings, rank, choice], index) => {
      const heads = words.flatMap((other, at) => (other[2] < rank ? [at + 1] : []));
      const link = `#${index + 1}->${heads[choice % heads.length] ?? 0}`;
      const distinct = [...new Set(readings)].map((tags) => `\t"${form}" ${tags} ${link}`);
      return [`"<${index === words.length - 1 ? '.' : form}>"`, ...distinct];
    }),
  );
  return `${lines.join('\n')}\n`;
});
