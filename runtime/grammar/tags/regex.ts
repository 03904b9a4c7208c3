// Grammars hold ICU's regular expressions. This spells them as JavaScript's.

const WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}';
const GRAPHIC = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}';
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
  '\\R': '(?:\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])',
  '\\X': '(?:\\P{M}\\p{M}*)',
  $: '(?=\\n?$)',
};

const POSIX_CLASSES: ReadonlyMap<string, string> = new Map([
  ['alnum', '\\p{Alphabetic}\\p{Nd}'],
  ['blank', CLASS_ESCAPES.h],
  ['graph', GRAPHIC],
  ['print', `${GRAPHIC}\\p{Zs}`],
  ['word', WORD],
  ['xdigit', '\\p{Hex_Digit}'],
]);

const ESCAPE = String.raw`\\[pP]\{[^}]*\}|\\[pP].|\\x\{\w+\}|\\x\w\w|\\u\w{4}|\\U\w{8}|\\0[0-3]?[0-7]{1,2}|\\k<\w+>|\\.`;
const TOKEN = new RegExp(
  String.raw`${ESCAPE}|\[:\^?[\w=]+:\]|\[\^?|\(\?#[^)]*\)|\(\?>|\(\??|&&|--|(?:[*+?]|\{\d+,?\d*\})\+?|.`,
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
  const bare = name.replace(/^Is(?=[A-Z])/, '');
  const words = bare.toLowerCase().replace(/(?<=^|[ _-])./g, (letter) => letter.toUpperCase());
  const capitalised = words.replace(/[ -]/g, '_');
  for (const spelling of [bare, capitalised, bare.toLowerCase(), `Script=${capitalised}`]) {
    try {
      return new RegExp(`\\p{${spelling}}`, 'u').source;
    } catch {
      continue;
    }
  }
  throw new SyntaxError(`unknown character property "${name}"`);
}

function namedClass(token: string): Characters | undefined {
  const match = /^\\([pP])\{?([^}]*)\}?$|^\[:(\^?)([\w=]+):\]$/.exec(token);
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
  if (/^\\0\d/.test(token)) return `\\u{${parseInt(token.slice(1), 8).toString(16)}}`;
  if (code !== null) return `\\u{${code[1]}}`;
  if (token === '\\a' || token === '\\e') return token === '\\a' ? '\\x07' : '\\x1b';
  return /^\\([fnrt1-9]|k<|[NGR]$)/.test(token) ? token : literal(token.slice(1));
}

function combined(left: Characters, sign: string, right: Characters): Characters {
  return {
    expression: `(?:(?${sign[0] === '&' ? '=' : '!'}${expressionOf(right)})${expressionOf(left)})`,
  };
}

/** A class in brackets or with a name, if that is what the token starts. */
function nestedClass(token: string, rest: string[]): Characters | undefined {
  return token === '[' || token === '[^' ? characterClass(token, rest) : namedClass(token);
}

function character(token: string): string {
  return token[0] === '\\' ? escapedCharacter(token) : literal(token);
}

/** Members up to a `&&`, a `--` or the closing bracket. One `&` or `-` between classes is an operator too. */
function classOperand(rest: string[], isFirst: boolean): Characters {
  let members: Characters = { body: '' };
  let followsClass = false;
  for (let count = isFirst ? 0 : 1; ; count++) {
    const [token, next = ''] = rest;
    if (token === undefined) throw new SyntaxError('a character class is not closed');
    if (count > 0 && (token === ']' || (/^(&&|--)$/.test(token) && next !== ']'))) return members;
    rest.shift();
    const isOperator: boolean = followsClass && /^[&-]$/.test(token) && /^\[\^?$/.test(next);
    const nested: Characters | undefined = nestedClass(
      isOperator ? rest.splice(0, 1)[0] : token,
      rest,
    );
    followsClass = nested !== undefined && !/^\\[^pP]/.test(token);
    if (nested !== undefined) {
      members = isOperator ? combined(members, token, nested) : union(members, nested);
    } else if (next === '-' && rest.length > 1 && !/^[[\]]/.test(rest[1]) && !namedClass(rest[1])) {
      members = union(members, { body: `${character(token)}-${character(rest.splice(0, 2)[1])}` });
    } else {
      members = union(members, { body: character(token) });
    }
  }
}

/** Consumes `rest` up to the class's closing bracket. `&&` and `--` apply from left to right. */
function characterClass(opening: string, rest: string[]): Characters {
  let members = classOperand(rest, true);
  for (let sign = rest.shift(); sign !== undefined && sign !== ']'; sign = rest.shift()) {
    members = combined(members, sign, classOperand(rest, false));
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
