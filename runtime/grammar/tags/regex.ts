// Grammars hold ICU's regular expressions. This spells them as JavaScript's.

const WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}';
const WORD_EDGE = `(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}])`;

/** The bodies of character classes. A capital letter stands for the complement. */
const CLASS_ESCAPES: Readonly<Record<string, string>> = {
  d: '\\p{Nd}',
  h: '\\t\\p{Zs}',
  s: '\\p{White_Space}',
  v: '\\n-\\r\\x85\\u2028\\u2029',
  w: WORD,
};

const ASSERTIONS: Readonly<Record<string, string>> = {
  '\\A': '^',
  '\\b': `(?:${WORD_EDGE})`,
  '\\B': `(?!${WORD_EDGE})`,
  '\\z': '$',
  '\\Z': '(?=\\n?$)',
  '\\X': '(?:\\P{M}\\p{M}*)',
  $: '(?=\\n?$)',
};

const POSIX_CLASSES: ReadonlyMap<string, string> = new Map([
  ['alnum', '\\p{Alphabetic}\\p{Nd}'],
  ['blank', CLASS_ESCAPES.h],
  ['word', WORD],
  ['xdigit', '\\p{Hex_Digit}'],
]);

const ESCAPE = String.raw`\\[pP]\{[^}]*\}|\\[pP].|\\x\{\w+\}|\\x\w\w|\\u\w{4}|\\U\w{8}|\\k<\w+>|\\.`;
const TOKEN = new RegExp(
  String.raw`${ESCAPE}|\[:\^?\w+:\]|\[\^?|\(\?#[^)]*\)|\(\?>|\(\??|&&|--|(?:[*+?]|\{\d+,?\d*\})\+?|.`,
  'gsu',
);

/** Some characters: the body of a class if one can hold them, else a whole expression. */
type Characters = { readonly body: string } | { readonly expression: string };

function expressionOf(characters: Characters): string {
  return 'body' in characters ? `[${characters.body}]` : characters.expression;
}

function complement(characters: Characters): Characters {
  return {
    expression:
      'body' in characters ? `[^${characters.body}]` : `(?:(?!${characters.expression})[^])`,
  };
}

function union(first: Characters, second: Characters): Characters {
  return 'body' in first && 'body' in second
    ? { body: first.body + second.body }
    : { expression: `(?:${expressionOf(first)}|${expressionOf(second)})` };
}

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll('-', '\\x2d');
}

/** ICU takes a property's name in any case, and a script's without `Script=`. */
function property(name: string): string {
  const capitalised = name.charAt(0).toUpperCase() + name.slice(1);
  for (const spelling of [name, capitalised, name.replace(/^Is/, ''), `Script=${capitalised}`]) {
    try {
      return new RegExp(`\\p{${spelling}}`, 'u').source;
    } catch {
      continue;
    }
  }
  throw new SyntaxError(`unknown character property "${name}"`);
}

function namedClass(token: string): Characters | undefined {
  const match = /^\\([pP])\{?([^}]*)\}?$|^\[:(\^?)(\w+):\]$/.exec(token);
  const name = match?.[2] ?? match?.[4];
  const body =
    name === undefined
      ? token[0] === '\\' && CLASS_ESCAPES[token.slice(1).toLowerCase()]
      : (POSIX_CLASSES.get(name.toLowerCase()) ?? property(name));
  if (!body) return undefined;
  return /^\\[A-Z]|^\[:\^/.test(token) ? complement({ body }) : { body };
}

function escapedCharacter(token: string): string {
  const code = /^\\[xuU]\{?(\w+)\}?$/.exec(token);
  if (code !== null) return `\\u{${code[1]}}`;
  if (token === '\\a' || token === '\\e') return token === '\\a' ? '\\x07' : '\\x1b';
  return /^\\([fnrt1-9]|k<|[NGR]$)/.test(token) ? token : literal(token.slice(1));
}

function classMember(token: string, rest: string[], isFirst: boolean): Characters {
  if (token === '[' || token === '[^') return characterClass(token, rest);
  const isRange = token === '-' && !isFirst && rest[0] !== ']';
  if (isRange) return { body: '-' };
  return (
    namedClass(token) ?? { body: token[0] === '\\' ? escapedCharacter(token) : literal(token) }
  );
}

/** Consumes `rest` up to the class's closing bracket. */
function characterClass(opening: string, rest: string[]): Characters {
  let members: Characters = { body: '' };
  for (let isFirst = true; ; isFirst = false) {
    const token = rest.shift();
    if (token === undefined) throw new SyntaxError('a character class is not closed');
    if (token === ']' && !isFirst) break;
    if ((token === '&&' || token === '--') && !isFirst && rest[0] !== ']') {
      const other = expressionOf(characterClass('[', rest));
      const condition = `(?${token === '&&' ? '=' : '!'}${other})`;
      members = { expression: `(?:${condition}${expressionOf(members)})` };
      break;
    }
    members = union(members, classMember(token, rest, isFirst));
  }
  return opening === '[^' ? complement(members) : members;
}

function translateToken(token: string, rest: string[]): string {
  if (token === '[' || token === '[^') return expressionOf(characterClass(token, rest));
  if (Object.hasOwn(ASSERTIONS, token)) return ASSERTIONS[token];
  const named = namedClass(token);
  if (named !== undefined) return expressionOf(named);
  if (token[0] === '\\') return escapedCharacter(token);
  if (token.startsWith('(?#')) return '';
  if (token === '(?>') throw new SyntaxError('atomic groups are not supported');
  return /^[\]{}]$/.test(token) ? literal(token) : token;
}

/** A possessive repeat of one character stops only at its limit, or where no more follow. */
function possessive(atom: string, quantifier: string): string {
  if (atom === ')') throw new SyntaxError('a possessive quantifier cannot follow a group');
  const limit = quantifier === '?' ? '1' : /(\d+)\}/.exec(quantifier)?.[1];
  const exhaustive = `${atom}${quantifier}(?!${atom})`;
  return limit === undefined ? exhaustive : `(?:${atom}{${limit}}|${exhaustive})`;
}

/** Throws a `SyntaxError` for what is malformed, or has no counterpart. */
export function translateRegex(source: string, ignoreCase: boolean): RegExp {
  const flagless = source.replace(/^(\^?"?<?)\(\?i\)/, '$1');
  const unquoted = flagless.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (all, quoted?: string) =>
    quoted === undefined ? all : literal(quoted),
  );
  const tokens: string[] = unquoted.match(TOKEN) ?? [];
  let translated = '';
  for (let token = tokens.shift(); token !== undefined; token = tokens.shift()) {
    const endsTag = token === '$' && tokens.length === 0 && /[">]$/.test(translated);
    const piece = endsTag ? token : translateToken(token, tokens);
    const repeat = /^([*+?]|\{.*\})\+$/.exec(tokens[0] ?? '');
    if (repeat !== null) tokens.shift();
    translated += repeat === null ? piece : possessive(piece, repeat[1]);
  }
  return new RegExp(translated, ignoreCase || flagless !== source ? 'iu' : 'u');
}
