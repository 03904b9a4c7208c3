/** What the words before a test and the letters of its position ask for. */
export enum TestFlag {
  None = 0,
  Careful = 1 << 0,
  Not = 1 << 1,
  Negate = 1 << 2,
  AllOf = 1 << 3,
  NoneOf = 1 << 4,
  /** `*` */
  ScanFirst = 1 << 5,
  /** `**` */
  ScanAll = 1 << 6,
  Absolute = 1 << 7,
  SpanLeft = 1 << 8,
  SpanRight = 1 << 9,
  SpanBoth = 1 << 10,
  NoPassOrigin = 1 << 11,
  PassOrigin = 1 << 12,
  Self = 1 << 13,
  NoBarrier = 1 << 14,
  /** `c*` and `s*` */
  Deep = 1 << 15,
  /** `pp` and `cc` */
  Lineage = 1 << 16,
  Left = 1 << 17,
  Right = 1 << 18,
  Leftmost = 1 << 19,
  Rightmost = 1 << 20,
  SetMark = 1 << 21,
  /** `x` or `j`: the test starts from the cohort that its `jump` names. */
  Jumps = 1 << 22,
  Attach = 1 << 23,
  With = 1 << 24,
  Deleted = 1 << 25,
  Delayed = 1 << 26,
  Ignored = 1 << 27,
  Active = 1 << 28,
  Inactive = 1 << 29,

  Scan = ScanFirst | ScanAll,
  Span = SpanLeft | SpanRight | SpanBoth,
  Sided = Left | Right | Leftmost | Rightmost,
  Discarded = Deleted | Delayed | Ignored,
  ByActivity = Active | Inactive,
}
