/** Bilingual entries that lead each form of one word to the nearest form that the other has. */
import { agrees } from '../../shared/words/outline.js';
import type { Link } from '../../shared/words/spell.js';

type Tags = readonly string[];

export interface Inflected {
  /** The tags of each form. */
  readonly forms: readonly Tags[];
  /** How many tags an entry must spell, to leave the word's namesakes alone. */
  readonly leastTags: number;
}

/** Apertium's tags for a gender and a number that are left to transfer, with what they stand for. */
export const UNDECIDED: ReadonlyMap<string, Tags> = new Map([
  ['GD', ['m', 'f']],
  ['ND', ['sg', 'pl']],
]);
const UNMARKED = [...UNDECIDED.values()].map(([usual]) => usual);

/** Where several forms are equally near, transfer chooses if it can, and else the unmarked is taken. */
function nearest(form: Tags, others: readonly Tags[], undecided: Tags): Tags {
  const count = (tags: Tags, among: Tags): number =>
    tags.filter((tag) => among.includes(tag)).length;
  const likeness = (other: Tags): number => 10 * count(other, form) - other.length;
  const best = Math.max(...others.map(likeness));
  const equals = others.filter((other) => likeness(other) === best);
  const [first] = equals.toSorted((one, other) => count(other, UNMARKED) - count(one, UNMARKED));
  return first.map((tag, index) => {
    const values = equals.map((other) => other[index]);
    return (
      undecided.find((each) => UNDECIDED.get(each)?.every((value) => values.includes(value))) ?? tag
    );
  });
}

/** Look-up carries over the tags that follow an entry's, so one entry can serve many forms. */
function oneWay(from: Inflected, to: Inflected, undecided: Tags): [Tags, Tags][] {
  const wanted = from.forms.map((form) => [form, nearest(form, to.forms, undecided)] as const);
  const serves = ([read, written]: [Tags, Tags]): boolean =>
    wanted.every(
      ([form, goal]) =>
        !agrees(read, form) || [...written, ...form.slice(read.length)].join() === goal.join(),
    );
  const entries = wanted.map(([form, goal]): [Tags, Tags] => {
    const most = Math.min(form.length - from.leastTags, goal.length - to.leastTags);
    for (let carried = most; carried > 0; carried--) {
      const entry: [Tags, Tags] = [form.slice(0, -carried), goal.slice(0, -carried)];
      if (serves(entry)) return entry;
    }
    return [form, goal];
  });
  return [...new Map(entries.map((entry) => [JSON.stringify(entry), entry])).values()];
}

/** @param undecided Those of `UNDECIDED` that may be used. */
export function deriveLinks(left: Inflected, right: Inflected, undecided: Tags): Link[] {
  const links = new Map<string, Link>();
  const add = (link: Link): void => {
    const key = JSON.stringify([link.left, link.right]);
    links.set(key, links.has(key) ? { left: link.left, right: link.right } : link);
  };
  for (const [from, to] of oneWay(left, right, undecided))
    add({ restriction: 'LR', left: from, right: to });
  for (const [from, to] of oneWay(right, left, undecided))
    add({ restriction: 'RL', left: to, right: from });
  return [...links.values()];
}
