const number = (value: number) => (value < 0x40 ? [value] : [0x40 | (value >> 8), value & 0xff]);
const string = (text: string) => [
  ...number(text.length),
  ...[...text].flatMap((character) => number(character.charCodeAt(0))),
];
const list = (items: number[][]) => [...number(items.length), ...items.flat()];

const operand = (value: number) => String.fromCharCode(value);
export const text = (value: string) => `s${operand(value.length)}${value}`;
export const integer = (value: number) => `i${operand(value)}`;
const clip = (position: number, attribute: string, side = 'T') =>
  `${integer(position)}7${text(attribute)}${side}`;
const when = (test: string, code: string) => `${test}?${operand(code.length)}${code}`;
const either = (test: string, yes: string, no: string) =>
  when(test, `${yes}j${operand(no.length)}`) + no;
const orElse = (value: string, fallback: string) => value + when(`*${text('')}=`, `d${fallback}`);

/** `NP -> adj n ?(2.lem not = "no")` */
const REDUCTION = `${clip(2, 'lem')}${text('no')}=!J\x01XC${text('x')}2${text('<NP>')}2${integer(0)}${integer(0)}%4<`;

/** `{ 2 _ (if (2.gender = f) 1[gender=f] else 1) }`, where a missing gender is the source's. */
const EXPANSION = [
  `${integer(2)}7<${integer(0)}b<`,
  either(
    `${orElse(clip(2, 'gender'), clip(2, 'gender', 'S'))}D${text('f')}=`,
    `C${clip(1, 'lemh')}2${text('<adj><f>')}2<`,
    `${integer(1)}7<`,
  ),
].join('');

const TAGS = ['ANY_TAG', 'ANY_CHAR', 'LOOK:AHEAD', 'adj', 'n'];
const [ANY_TAG, ANY_CHAR, LOOK_AHEAD, ADJ, NOUN] = TAGS.map((_, index) => -index - 1);
const [START, END, GAP] = [...'^$ '].map((character) => character.charCodeAt(0));

/** Each state's arcs, as a label and a target, by ascending label. */
// prettier-ignore
const STATES = [
  [[START, 1]], [[ADJ, 2], [ANY_CHAR, 1]], [[ANY_TAG, 2], [END, 3]], [[LOOK_AHEAD, 4], [GAP, 4]],
  [[START, 5]], [[NOUN, 6], [ANY_CHAR, 5]], [[ANY_TAG, 6], [END, 7]], [],
];

function arcsOf(arcs: number[][], state: number) {
  return list(
    arcs.map(([label, target], index) => [
      ...number(label - (arcs[index - 1]?.[0] ?? 0) + TAGS.length),
      ...number(target - state),
    ]),
  );
}

/** A grammar of one rule in the format of `rtx-comp`. */
export function compiledGrammar({ expansion = EXPANSION, gender = '(<[mf]>)' } = {}) {
  const attributes = Object.entries({ gender, lem: '', lemh: '' });
  return Uint8Array.from([
    ...number(2),
    ...list([[...number(3), ...string(REDUCTION)]]),
    ...list([string(expansion)]),
    ...number(0),
    ...list(TAGS.map(string)),
    ...list([]),
    ...[0, ...list([[7]]), ...list(STATES.map(arcsOf))],
    ...list([[7, 1, 0, 0]]),
    ...string(''),
    ...list(attributes.map(([name, pattern]) => [...string(name), 0, ...string(pattern)])),
    ...list([]),
    ...list([]),
    ...list([string('swap - line 9')]),
    ...list([string('swap - line 9')]),
  ]);
}
