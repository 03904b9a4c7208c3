import fc from 'fast-check';

const DEFINITIONS = `
gender = (GD m) m f @mf GD ;
number = (ND sg) sg pl ND ;
form = short long ;
lemmas = ab "c d" é ;
number > form : sg short, pl long, ND short ;
gender > gender : f m ;
n: _.gender.number ; adj: _.gender.form.<x> ; v: _.number ; cm: % ;
A: _.gender.number ; B:: _.number ; C: _.gender ;
either: (if (1.number = pl) 1(n)[gender=f] else-if (1.lem in lemmas) [new@v.[1.number] _ 1(v)] else 1(n)) ;
`;

const WORDS = ['n', 'adj', 'v', 'cm'];
const PHRASES = ['A', 'B', 'C'];

const pick = fc.constantFrom;
const joined = (separator: string, ...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(...parts).map((texts) => texts.join(separator));
const sometimes = (part: fc.Arbitrary<string>) => fc.oneof(pick('', ''), pick(''), part);

function element(kinds: string[]) {
  const lemma = sometimes(pick('ab@', '[lemmas]@', 'a*@'));
  const tags = sometimes(pick('.m', '.*.pl', '.[gender]', '.f.sg'));
  return fc.oneof({ arbitrary: joined('', lemma, pick(...kinds), tags), weight: 12 }, pick('*'));
}

/** The parts of a rule whose pattern has `size` elements. */
function partsFor(size: number) {
  const position = fc.integer({ min: 1, max: size }).map(String);
  const clip = (name: string) =>
    joined('', position, pick(`.${name}`), sometimes(pick('/sl', '/tl', '/ref')));
  const comparison = fc.oneof(
    joined(' ', clip('gender'), pick('=', 'not ='), fc.oneof(pick('m', 'f', '""'), clip('gender'))),
    joined(' ', clip('number'), pick('=', 'startswith'), pick('sg', 'pl')),
    joined(' ', clip('lem'), pick('in', 'incl', 'hasprefix', 'hassuffixcl'), pick('lemmas')),
    joined(' ', clip('lemcase'), pick('='), pick('aa', 'Aa')),
    pick('$%seen = pl'),
  );
  const simple = comparison.map((text) => `(${text})`);
  const condition = fc.oneof(
    simple,
    joined(' ', pick('('), simple, pick('and', 'or'), simple, pick(')')),
  );
  const choice = (result: fc.Arbitrary<string>) =>
    joined(' ', pick('(if'), condition, result, pick('else'), result, pick(')'));
  const assignment = fc.oneof(
    joined(
      '',
      pick('gender='),
      fc.oneof(clip('gender'), pick('f', '$gender'), choice(pick('m', 'f'))),
    ),
    joined('', pick('number='), fc.oneof(clip('number'), pick('pl', '$number', '$%seen'))),
    joined('', pick('lemcase='), fc.oneof(clip('lemcase'), pick('$lemcase', 'AA'))),
    joined('', pick('lemh='), fc.oneof(clip('lemh'), pick('other'))),
  );
  const word = fc.oneof(
    {
      arbitrary: joined(
        '',
        sometimes(pick('%')),
        position,
        sometimes(assignment.map((text) => `[${text}]`)),
      ),
      weight: 6,
    },
    joined('', position, pick('(either)', '(adj)')),
    pick('de@pr', 'el@det.$gender.{$lemcase}', 'new(v)[number=pl]', '$$kept'),
  );
  const words = fc.oneof(word, word, choice(word), joined(' + ', word, position));
  const output = fc
    .array(words, { minLength: 1, maxLength: 3 })
    .map((all) => `{ ${all.join(' _ ')} }`);
  const setting = fc.oneof(
    joined('', pick('$number='), clip('number')),
    joined('', pick('$%seen='), clip('number')),
    joined('', pick('$$kept='), position, pick('(n)')),
    pick('/sl=*(v)[number=pl], $$kept=1(v)'),
  );
  return { condition, setting, output: fc.oneof(output, output, choice(output)) };
}

/** A rule of one element takes only what is lower, so that no rule feeds itself for ever. */
const rule = fc.tuple(fc.nat(2), fc.integer({ min: 1, max: 3 })).chain(([level, size]) => {
  const kinds = [...WORDS, ...(size === 1 ? PHRASES.slice(0, level) : PHRASES)];
  const { condition, setting, output } = partsFor(size);
  const pattern = Array.from({ length: size }, () =>
    joined('', sometimes(pick('%')), element(kinds)),
  );
  const rest = [
    sometimes(pick('1:', '2.5:')),
    ...pattern,
    sometimes(condition.map((text) => `?${text}`)),
  ];
  const settings = sometimes(setting.map((text) => `[ ${text}]`));
  const single = joined(' ', pick(`${PHRASES[level]} ->`), ...rest, settings, output);
  const double = joined(
    ' ',
    pick('A B ->'),
    ...rest,
    pick('{'),
    output,
    pick('_'),
    output,
    pick('}'),
  );
  return size === 3 ? fc.oneof(single, single, double) : single;
});

export const grammar = fc
  .array(rule, { minLength: 4, maxLength: 14 })
  .map(
    (rules) => `${DEFINITIONS}C -> cm cm cm cm [$$kept=1(v)] { 1 } ;\n${rules.join(' ;\n')} ;\n`,
  );

const side = (kind: string) =>
  joined(
    '',
    pick('ab', 'Ab', 'AXE', 'c d', 'Él', 'a\\/b'),
    pick(`<${kind}>`),
    pick('<m>', '<f>', '<mf>', '<GD>', ''),
    pick('<sg>', '<pl>', '<ND>', ''),
  );

const unit = fc.oneof(
  {
    arbitrary: pick(...WORDS).chain((kind) =>
      joined('/', side(kind), side(kind), sometimes(side(kind))),
    ),
    weight: 12,
  },
  pick('*what/*what', 'go<v><pl># on/ir<v><pl># de'),
);

export const stream = fc
  .array(
    joined('', pick(' ', ' ', ' ', '', ' [b] ', ' [[t:i:1]]', '\n'), pick('^'), unit, pick('$')),
    { minLength: 30, maxLength: 60 },
  )
  .map(
    (units) =>
      units.map((text, index) => (index % 7 === 6 ? `${text}^.<sent>/.<sent>$` : text)).join('') +
      '\n',
  );
