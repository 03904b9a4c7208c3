/** What is kept of a request. None of it is a user's text or address. */
export interface Visit {
  readonly method: string;
  readonly route: string;
  readonly status: number;
  readonly modes: readonly string[];
  readonly characters: number;
  readonly milliseconds: number;
}

export interface RouteTotals {
  readonly byStatus: Map<number, number>;
  /** For each of `BUCKET_SECONDS`, the requests that took no longer. */
  readonly buckets: number[];
  seconds: number;
}

export const BUCKET_SECONDS = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60, Infinity];

/** As in APy's `/stats`. */
const MOST_RECENT = 1000;

function add<Key>(counts: Map<Key, number>, key: Key, amount: number): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

/** The counts behind `/metrics` and `/stats`, and the access log. */
export class Traffic {
  readonly started = Date.now();
  readonly routes = new Map<string, RouteTotals>();
  readonly requestsByMode = new Map<string, number>();
  readonly charactersByMode = new Map<string, number>();
  /** The last translations, the oldest first. */
  readonly recent: (Visit & { readonly time: number })[] = [];

  constructor(private readonly accessLog?: (line: string) => void) {}

  record(visit: Visit): void {
    const { route, status, modes, characters, milliseconds } = visit;
    const totals = this.totalsOf(route);
    const seconds = milliseconds / 1000;
    add(totals.byStatus, status, 1);
    totals.seconds += seconds;
    for (const [index, most] of BUCKET_SECONDS.entries()) {
      if (seconds <= most) totals.buckets[index]++;
    }
    for (const mode of modes) {
      add(this.requestsByMode, mode, 1);
      add(this.charactersByMode, mode, characters);
    }
    if (route === '/translate' && status === 200) {
      if (this.recent.push({ ...visit, time: Date.now() }) > MOST_RECENT) this.recent.shift();
    }
    this.accessLog?.(
      JSON.stringify({ time: new Date(), ...visit, milliseconds: Number(milliseconds.toFixed(1)) }),
    );
  }

  private totalsOf(route: string): RouteTotals {
    let totals = this.routes.get(route);
    if (totals === undefined) {
      totals = { byStatus: new Map(), buckets: BUCKET_SECONDS.map(() => 0), seconds: 0 };
      this.routes.set(route, totals);
    }
    return totals;
  }
}
