// What programs put into messages, and a translation must leave as it is.

import type { WordClass } from '../format/paragraph/pieces.js';
import type { Atom, Atoms } from './atoms.js';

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

/** The message with an atom for each placeholder. */
export function protectPlaceholders(message: string, atoms: Atoms, isFormat: boolean): string {
  if (!HINT.test(message)) return message;
  const guarded = message.replace(patternFor(isFormat), (markup) =>
    atoms.add(atomFor(markup, message)),
  );
  const values = message.includes('=') ? message.match(OPTION_VALUE) : null;
  if (values === null) return guarded;
  // The help for `--file=NAME` speaks of NAME.
  return guarded.replace(/(?<![\p{L}\w])\p{Lu}{2,}(?![\p{L}\w])/gu, (word) =>
    values.includes(word) ? atoms.add({ word, like: 'name', isText: true }) : word,
  );
}
