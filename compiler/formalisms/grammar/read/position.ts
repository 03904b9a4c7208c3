import { TestFlag } from '../test-flags.js';
import { ALL_PARTS } from '../../../../runtime/grammar/reading.js';
import { invalidPosition } from '../diagnostics.js';
import type { Axis, Jump, Position } from '../model.js';
import { StatementError, type Scanner } from './scanner.js';
import type { Scope } from './scope.js';

const FLAGS: Readonly<Record<string, TestFlag>> = {
  '@': TestFlag.Absolute,
  T: TestFlag.Active,
  A: TestFlag.Attach,
  C: TestFlag.Careful,
  d: TestFlag.Delayed,
  D: TestFlag.Deleted,
  I: TestFlag.Ignored,
  t: TestFlag.Inactive,
  l: TestFlag.Left,
  ll: TestFlag.Leftmost,
  pp: TestFlag.Lineage,
  cc: TestFlag.Lineage,
  N: TestFlag.NoBarrier,
  O: TestFlag.NoPassOrigin,
  o: TestFlag.PassOrigin,
  r: TestFlag.Right,
  rr: TestFlag.Rightmost,
  '**': TestFlag.ScanAll,
  '*': TestFlag.ScanFirst,
  S: TestFlag.Self,
  X: TestFlag.SetMark,
  W: TestFlag.SpanBoth,
  '<': TestFlag.SpanLeft,
  '>': TestFlag.SpanRight,
  w: TestFlag.With,
};

/** Where a position has several, the first of these counts. */
const AXES: Readonly<Record<string, Axis>> = {
  '?': 'open',
  pp: 'ancestors',
  p: 'parent',
  cc: 'descendants',
  c: 'children',
  s: 'siblings',
  L: 'leftParenthesis',
  R: 'rightParenthesis',
  'r:': 'relation',
  B: 'bagOfTags',
};

const JUMPS: Readonly<Record<string, Jump>> = {
  ...{ x: 'mark', jM: 'mark', jA: 'attachTo', jT: 'target' },
  ...Object.fromEntries([...'123456789'].map((digit) => [`jC${digit}`, Number(digit)])),
};

const SIGN = /j[MAT]|jC[1-9]|\*\*|pp|cc|ll|rr(?!:)|r:|\d+|./gs;
const POSITION = /^(.*?)(?:(?<=r:)(.+)|\/(.*))?$/s;
const FARTHEST_OFFSET = 1 << 20;

export interface WrittenPosition extends Position {
  /** `f`: the test also holds carefully with its numeric tags left out. */
  readonly branchesOnNumbers: boolean;
}

/** `*` for all parts, or the number of one. */
export function parsePart(text: string): number | undefined {
  if (/^\*+$/.test(text)) return ALL_PARTS;
  return /^-?\d{1,4}$/.test(text) ? Number(text) : undefined;
}

function faultOf(signs: readonly string[], axis: Axis, flags: TestFlag): string | undefined {
  const isKnown = (sign: string): boolean =>
    sign in FLAGS || sign in AXES || sign in JUMPS || /^[\df-]/.test(sign);
  const unknown = signs.find((sign) => !isKnown(sign));
  const has = (sign: string): boolean => signs.includes(sign);
  if (unknown !== undefined) return `"${unknown}" means nothing in a position`;
  if (signs.length === 1 && (has('o') || has('O'))) return 'the letter O stands where 0 should';
  if (has('o') && has('O')) return 'o and O exclude each other';
  if (has('L') && has('R')) return 'L and R exclude each other';
  if (has('?') && signs.length > 1) return '? must stand alone';
  if (axis !== 'text' && axis !== 'descendants' && signs.some((sign) => /^\d/.test(sign))) {
    return 'only a position in the text can have an offset';
  }
  if (axis === 'bagOfTags' && flags & ~TestFlag.Span) return 'B goes only with <, > and W';
  if (axis === 'parent' && (has('ll') || has('rr'))) return 'll and rr need pp, not p';
  return undefined;
}

export function readPosition(scanner: Scanner, scope: Scope): WrittenPosition {
  const { place } = scanner;
  const text = scanner.word('a position', '(');
  const [, head = '', relation, partText = '0'] = POSITION.exec(text) ?? [];
  const signs: readonly string[] = head.match(SIGN) ?? [];
  const axis = Object.entries(AXES).find(([sign]) => signs.includes(sign))?.[1] ?? 'text';
  let flags = signs.reduce((all, sign) => all | (FLAGS[sign] ?? 0), TestFlag.None);
  const distance = Number(signs.filter((sign) => /^\d/.test(sign)).join(''));
  const part = parsePart(partText);
  const jump = signs.map((sign) => JUMPS[sign]).findLast(Boolean);
  if (jump !== undefined) flags |= TestFlag.Jumps;

  let fault = faultOf(signs, axis, flags);
  if (distance > FARTHEST_OFFSET) fault = `an offset can be at most ${FARTHEST_OFFSET}`;
  if (axis === 'relation' && relation === undefined) fault = 'r: needs the name of a relation';
  if (fault !== undefined || part === undefined) {
    throw new StatementError(invalidPosition(place, text, fault ?? '/ needs a number or *'));
  }
  if (flags & TestFlag.Self && scope.options.has('self-no-barrier')) flags ^= TestFlag.NoBarrier;
  if ((axis === 'children' || axis === 'siblings') && flags & TestFlag.Scan) {
    flags = (flags & ~TestFlag.Scan) | TestFlag.Deep;
  }
  if (['parent', 'ancestors', 'children', 'siblings'].includes(axis)) {
    scope.grammar.usesDependencies = true;
  }
  scope.grammar.usesRelations ||= axis === 'relation';
  return {
    axis,
    flags,
    offset: signs.includes('-') ? 0 - distance : distance,
    part,
    jump,
    relation: relation === undefined ? undefined : scope.tags.read(relation, place),
    branchesOnNumbers: signs.includes('f'),
  };
}
