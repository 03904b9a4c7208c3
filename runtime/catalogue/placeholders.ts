// What programs put into messages, and a translation must leave as it is.

import type { WordClass } from '../format/paragraph/pieces.js';
import { ATOM, type Atom, type Atoms } from './atoms.js';

const PATTERNS = [
  // printf and its kin in C, Python, Objective-C, Qt and Ruby; strftime.
  /%%|%[A-Z_]{3,}%?|%[a-z_]\w+%(?!\w)|%\{\w+\}|%L?\d+(?![\d.$]*[a-zA-Z@<$])/,
  /%(?:\d+\$|\([\w. -]+\))?[-+#0'_^I]*(?:\d+|\*(?:\d+\$)?)?(?:\.(?:\d+|\*(?:\d+\$)?)?)?(?:<PRI\w+>|<\w+>[a-z]|p[A-Z]|(?:hh|ll|[hlLqjztEO])?[a-zA-Z]|[@<>'])/,
  // {name}, {{name}}, ${name}, $t(key), $(name), $NAME$, $1.
  /[$#]?\{\{[^{}]*\}\}\}?|[$#%]?\{(?:[^{}\n]|\{[^{}\n]*\})*\}|\$t?\([^()\n]*\)|\$\w+\$?|@:[\w.]*\w/,
  // Tags, references, code, and escapes that the program reads.
  /<\/?[\w:.-]+(?:\s+[\w:-]+\s*=\s*(?:"[^"]*"|'[^']*'|[^\s<>]+))*\s*\/?>|&#?\w+;|`[^`'\n]+`|\\[a-zA-Z0-9]/,
  // Options of a command.
  /(?<![\p{L}\u0300-\u036f\d-])(?:--[\w[][\w[\]-]*(?<![[-])(?:=[^\s,;)'"»”’]*(?<![.:]))?|-[a-zA-Z]\w*(?:-\w+)*(?![\p{L}\u0300-\u036f]))/u,
  // Keys to press; a qualified name; a call.
  /\b(?:Ctrl|CTRL|Control|Alt|Shift|Meta|Super|Cmd|Command)(?:\+(?:\w+|[^\s\p{L}\ue000-\uf8ff%${<]))+/u,
  /(?<![\p{L}\w/@.:\\-])[a-zA-Z_]\w+(?:\.[a-z_]\w+|\.[A-Z]\w+(?=\.\w))(?:\.[a-zA-Z_]\w+)*(?![\p{L}\w/@-]|\.\w)/u,
  /(?<![\p{L}\w.])(?:\w+\(\)|[a-z]+[A-Z_]\w*\([\w., ]*\))/u,
  // A terminal's colours, and other control characters.
  /\x1b\[[\d;]*[a-zA-Z]|[\0-\x08\x0b\x0c\x0e-\x1f]/,
];
/** Each of them has one of these. */
const HINT = /[%${@<&`\\\0-\x08\x0b\x0c\x0e-\x1f]|(?<![a-z])-|\w[+(]|\w\w\.\w\w/;
/** The space is a flag only where a catalogue says that the message is a format: "50% of" is none. */
const SPACE_FLAG = /% [-+#0]*\d*(?:\.\d+)?[hl]*[a-zA-Z]/;

const NUMBER =
  /^%(?!\w{3})[^a-zA-Z]*(?:<PRI|[hlLqjzt]*[diuf]$)|^%\(\w+\)d|^\{+\s*(?:count|n|num\w*|\w+Count|\w+, *number\b.*)\s*\}+$/;
const ORDERED = /^%(?![%(\d{]|L\d|[A-Z_]{3})|^%\d+(?![\d$]|$)|^\{(?:[:!][^}]*)?\}$/;
const OPTION_VALUE = /(?<=--[\w-]+\[?=)\p{Lu}{2,}/gu;
const ADDRESS =
  /\b[a-z][a-z\d+]{1,15}:\/\/(?:[^\s<>"“”«»()]|\([^\s()]*\))+(?<![.,;:!?'’\]])|[\ue000-\uf8ff](?:\.[a-z][a-z\d]{0,5})+(?![\w\xc0-\u1fff])/g;
const DATE_PATTERN = /^(?:(?:([yYMLdEHhmsSazZ])\1{0,4}(?!\w)|'\w+')[ ,.:/-]*){2,12}$/;
const TAG = /^<(\/?)([\w:.-]+)[^]*?(\/?)>$/;

const patterns: (RegExp | undefined)[] = [];

function patternFor(isFormat: boolean): RegExp {
  const all = isFormat ? [SPACE_FLAG, ...PATTERNS] : PATTERNS;
  return (patterns[Number(isFormat)] ??= new RegExp(
    all.map(({ source }) => source).join('|'),
    'gu',
  ));
}

export function classOf(placeholder: string): WordClass {
  if (NUMBER.test(placeholder)) return 'number';
  return /^[-`]/.test(placeholder) ? 'name' : 'unknown';
}

function atomFor(markup: string, message: string): Atom {
  const isText = true;
  const tag = TAG.exec(markup);
  if (tag !== null) {
    const [, closes, name, isEmpty] = tag;
    if (closes) return { close: markup, name, isText };
    if (!isEmpty && message.includes(`</${name}>`)) return { open: markup, name, isText };
  }
  if (/^(?:%%|%[<>]$|[\0-\x1f]|&|<br\b)/i.test(markup))
    return { blank: markup, isOrdered: /^%[<>]/.test(markup), isText };
  return { word: markup, like: classOf(markup), isOrdered: ORDERED.test(markup), isText };
}

export function placeholdersIn(message: string, isFormat: boolean): string[] {
  return (HINT.test(message) && message.match(patternFor(isFormat))) || [];
}

/** A URL, or a placeholder with a file's ending, is one word with all that is filled into it. */
function protectAddresses(message: string, atoms: Atoms): string {
  return message.replace(ADDRESS, (found) => {
    const markup = found
      .match(ATOM)
      ?.find((each) => !('word' in atoms.get(each)) || atoms.get(each).of);
    const end = markup === undefined ? found.length : found.indexOf(markup);
    if (end === 0) return found;
    const word = found.slice(0, end);
    const isOrdered = word.match(ATOM)?.some((each) => atoms.get(each).isOrdered);
    return atoms.add({ word, like: 'name', isOrdered, isText: true }) + found.slice(end);
  });
}

function protectOptionValues(message: string, values: readonly string[], atoms: Atoms): string {
  return message.replace(/(?<![\p{L}\w])\p{Lu}{2,}(?![\p{L}\w])/gu, (word) =>
    values.includes(word) ? atoms.add({ word, like: 'name', isText: true }) : word,
  );
}

/** The message with an atom for each placeholder. */
export function protectPlaceholders(message: string, atoms: Atoms, isFormat: boolean): string {
  let guarded = HINT.test(message)
    ? message.replace(patternFor(isFormat), (markup) => atoms.add(atomFor(markup, message)))
    : message;
  if (/:\/\/|[\ue000-\uf8ff]\.[a-z]/.test(guarded)) guarded = protectAddresses(guarded, atoms);
  // The help for `--file=NAME` speaks of NAME.
  const values = message.includes('=') ? message.match(OPTION_VALUE) : null;
  return values === null ? guarded : protectOptionValues(guarded, values, atoms);
}

/** Whether a whole message is a pattern for dates, such as `MMM d, y`. */
export function isDatePattern(message: string): boolean {
  return DATE_PATTERN.test(message) && /(\w)\1/.test(message);
}
