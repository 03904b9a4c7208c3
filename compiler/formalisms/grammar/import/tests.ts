import { TestFlag } from '../test-flags.js';
import type { ByteReader } from '../../../core/binary/byte-reader.js';
import { DEEPEST_NESTING, type Axis, type Jump, type Test } from '../model.js';
import { Fields, Register } from './records.js';
import type { SetImporter } from './sets.js';

/** Where each flag lies among the 64 bits of a compiled position. */
const FLAG_BITS: Readonly<Record<number, TestFlag>> = {
  0: TestFlag.Careful,
  1: TestFlag.Negate,
  2: TestFlag.Not,
  3: TestFlag.ScanFirst,
  4: TestFlag.ScanAll,
  5: TestFlag.Absolute,
  6: TestFlag.SpanRight,
  7: TestFlag.SpanLeft,
  8: TestFlag.SpanBoth,
  12: TestFlag.PassOrigin,
  13: TestFlag.NoPassOrigin,
  16: TestFlag.Self,
  17: TestFlag.NoneOf,
  18: TestFlag.AllOf,
  19: TestFlag.Deep,
  20: TestFlag.SetMark,
  21: TestFlag.Jumps,
  22: TestFlag.Deleted,
  23: TestFlag.Delayed,
  27: TestFlag.Attach,
  30: TestFlag.Lineage,
  32: TestFlag.Left,
  33: TestFlag.Right,
  34: TestFlag.Leftmost,
  35: TestFlag.Rightmost,
  36: TestFlag.NoBarrier,
  37: TestFlag.With,
  38: TestFlag.Ignored,
  39: TestFlag.Inactive,
  40: TestFlag.Active,
};

/** The first axis whose bits are all set is the test's. */
const AXIS_BITS: readonly (readonly [Axis, ...number[]])[] = [
  ['open', 25],
  ['ancestors', 9, 30],
  ['parent', 9],
  ['descendants', 30],
  ['children', 11],
  ['siblings', 10],
  ['leftParenthesis', 14],
  ['rightParenthesis', 15],
  ['relation', 26],
  ['bagOfTags', 29],
];

/** The other numbers are those of a WITH's contexts. */
const JUMPS: Readonly<Record<number, Jump>> = { 0: 'mark', 255: 'attachTo', 254: 'target' };

const JUMP_BIT = 21;
const OVERRIDE_BIT = 24;
const HAS_HIGH_WORD = 2 ** 31;

function readPositionBits(fields: Fields): (bit: number) => boolean {
  const low = fields.number(1);
  const high = low >= HAS_HIGH_WORD ? fields.bytes.uint32() : 0;
  return (bit) => (((bit < 32 ? low : high) >>> (bit % 32)) & 1) === 1;
}

/** Reads the tests of a compiled grammar. A test may come before the templates that it calls. */
export class TestImporter {
  readonly tests: Register<Test>;
  private readonly lengths = new Map<Test | undefined, number>();
  private readonly lostLinks: number[] = [];
  private readonly callers: { readonly test: Test; readonly hashes: readonly number[] }[] = [];

  constructor(
    private readonly bytes: ByteReader,
    private readonly importer: SetImporter,
  ) {
    this.tests = new Register(bytes, 'test');
  }

  readTest(): void {
    const { sets, tagsByHash } = this.importer;
    const fields = new Fields(this.bytes);
    const hash = fields.number(0);
    const has = readPositionBits(fields);
    const offset = fields.signed(2);
    const [template, target, , relation, barrier, carefulBarrier] = [3, 4, 5, 6, 7, 8].map((bit) =>
      fields.number(bit),
    );
    const part = fields.signed(9);
    const jump = fields.has(12) ? this.bytes.byte() : 0;
    const alternatives = fields.numbers(10, 'tests');
    const hashes = template === 0 ? alternatives : [template];
    const axis = AXIS_BITS.find(([, ...bits]) => bits.every(has))?.[0] ?? 'text';
    const test: Test = {
      axis,
      flags: Object.entries(FLAG_BITS).reduce<number>(
        (all, [bit, flag]) => (has(+bit) ? all | flag : all),
        0,
      ),
      offset,
      part,
      jump: has(JUMP_BIT) ? (JUMPS[jump] ?? jump) : undefined,
      relation: axis === 'relation' ? tagsByHash.get(relation) : undefined,
      target: hashes.length > 0 ? undefined : sets.get(target),
      alternatives: [],
      overrides: has(OVERRIDE_BIT),
      barrier: sets.optional(barrier),
      carefulBarrier: sets.optional(carefulBarrier),
      link: this.linkTo(fields.number(11)),
    };
    const length = (this.lengths.get(test.link) ?? 0) + 1;
    if (length > DEEPEST_NESTING) this.bytes.fail('a chain of linked tests is too long');
    this.lengths.set(test, length);
    this.tests.add(hash, test);
    if (hashes.length > 0) this.callers.push({ test, hashes });
  }

  resolve(): void {
    // What they lead to must still be in the file, or else it is damaged.
    for (const hash of this.lostLinks) this.tests.get(hash);
    for (const { test, hashes } of this.callers) {
      for (const hash of hashes) test.alternatives.push(this.tests.get(hash));
    }
  }

  /** In a template that calls itself, cg-comp may write a test before its link. CG-3 loses that link. */
  private linkTo(hash: number): Test | undefined {
    if (hash === 0 || this.tests.has(hash)) return this.tests.optional(hash);
    this.lostLinks.push(hash);
    return undefined;
  }
}
