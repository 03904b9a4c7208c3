// The sums in numeric tags such as `<W=MAX-5>`. A varstring can spell one, so this is in the runtime.

export type Arithmetic = number | 'MIN' | 'MAX' | readonly [name: string, ...Arithmetic[]];

const DEGREE = Math.PI / 180;

export const OPERATIONS: Readonly<Record<string, (first: number, second: number) => number>> = {
  '+': (first, second) => first + second,
  '-': (first, second) => first - second,
  '*': (first, second) => first * second,
  '/': (first, second) => first / second,
  '^': Math.pow,
  SIN: (angle) => Math.sin(angle * DEGREE),
  COS: (angle) => Math.cos(angle * DEGREE),
  TAN: (angle) => Math.tan(angle * DEGREE),
  ASIN: (ratio) => Math.asin(ratio) / DEGREE,
  ACOS: (ratio) => Math.acos(ratio) / DEGREE,
  ATAN: (ratio) => Math.atan(ratio) / DEGREE,
  LN: Math.log,
  LOG: Math.log10,
  EXP: Math.exp,
  SQRT: Math.sqrt,
  SQR: (value) => value * value,
  ROUND: (value) => Math.sign(value) * Math.round(Math.abs(value)),
  FLOOR: Math.floor,
};

/** From the loosest to the tightest. All associate to the left. */
const RANKS = ['+-', '*/', '^'];
const MOST_TOKENS = 400;

/** Undefined if the text is no sum. */
export function parseArithmetic(text: string): Arithmetic | undefined {
  const tokens: string[] =
    text
      .toUpperCase()
      .replace(/^[A-Z]=/, '')
      .match(/[\d.]+|[A-Z]+|\S/g) ?? [];
  let isSound = tokens.length <= MOST_TOKENS;
  const fail = (): number => ((isSound = false), 0);

  const operand = (token = tokens.shift() ?? ''): Arithmetic => {
    if (token === 'MIN' || token === 'MAX') return token;
    if (/^\.?\d/.test(token)) return parseFloat(token);
    if (/^[A-Z]$/.test(token)) return 0;
    if (token === '(') {
      const inner = sum(0);
      return tokens.shift() === ')' ? inner : fail();
    }
    // CG-3 knows a function by how its name starts, so SINH is SIN.
    const name = Object.keys(OPERATIONS).find((each) => each.length > 1 && token.startsWith(each));
    return name !== undefined && tokens[0] === '(' ? [name, operand()] : fail();
  };
  const sum = (rank: number): Arithmetic => {
    if (rank === RANKS.length) {
      const token = tokens.shift() ?? '';
      return token === '-' || token === '+' ? [token, 0, operand()] : operand(token);
    }
    let left = sum(rank + 1);
    while (tokens.length > 0 && RANKS[rank].includes(tokens[0])) {
      left = [tokens.splice(0, 1)[0], left, sum(rank + 1)];
    }
    return left;
  };
  const whole = isSound ? sum(0) : 0;
  return isSound && tokens.length === 0 ? whole : undefined;
}

export function workOut(sum: Arithmetic, least: number, greatest: number): number {
  if (typeof sum !== 'object') return sum === 'MIN' ? least : sum === 'MAX' ? greatest : sum;
  const [name, ...operands] = sum;
  const [first, second] = operands.map((each) => workOut(each, least, greatest));
  return OPERATIONS[name](first, second);
}
