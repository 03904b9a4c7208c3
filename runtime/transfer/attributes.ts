/** A string that TypeScript does not narrow: rules often test again what they have just tested. */
export type Text = string & {};

/** For each attribute, the runs of tags that it takes. At one place, an earlier run wins. */
export type AttributeTable = readonly (readonly string[])[];

interface Claim {
  readonly attribute: number;
  readonly rank: number;
  readonly run: string;
}

/** Finds the values of all attributes in one pass. As in the reference, case is ignored. */
export class AttributeFinder {
  /** By lower-case run. The start of a longer run has an entry too. */
  private readonly claims = new Map<string, Claim[]>();
  private readonly noValues: readonly string[];

  constructor(table: AttributeTable) {
    this.noValues = table.map(() => '');
    table.forEach((runs, attribute) =>
      runs.forEach((run, rank) => this.claimsOn(run.toLowerCase()).push({ attribute, rank, run })),
    );
  }

  /** The leftmost value of each attribute, or the empty text. */
  valuesIn(text: string): readonly Text[] {
    const values = this.noValues.slice();
    for (let start = text.indexOf('<'); start >= 0; start = text.indexOf('<', start + 1)) {
      for (const { attribute, run } of this.claimsAt(text, start)) {
        if (values[attribute] !== '') continue;
        // The table's own string is compared with a rule's literal by address.
        values[attribute] = text.startsWith(run, start)
          ? run
          : text.slice(start, start + run.length);
      }
    }
    return values;
  }

  private claimsAt(text: string, start: number): readonly Claim[] {
    let found: readonly Claim[] = [];
    for (let end = text.indexOf('>', start); end >= 0; end = text.indexOf('>', end + 1)) {
      const claims = this.claims.get(text.slice(start, end + 1).toLowerCase());
      if (claims === undefined) break;
      found = found.length === 0 ? claims : [...found, ...claims].sort(byRank);
    }
    return found;
  }

  private claimsOn(run: string): Claim[] {
    let claims = this.claims.get(run);
    if (claims === undefined) {
      this.claims.set(run, (claims = []));
      const lastTag = run.lastIndexOf('><');
      if (lastTag >= 0) this.claimsOn(run.slice(0, lastTag + 1));
    }
    return claims;
  }
}

function byRank(left: Claim, right: Claim): number {
  return left.rank - right.rank;
}
