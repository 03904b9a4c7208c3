import { Refusal } from '../shared/refusal.js';

export type Lane = 'short' | 'long';

/** A request of this many bytes takes some tens of milliseconds. */
const LONG_REQUEST = 10_000;

/** One request's place among those in hand. */
export interface Ticket {
  lane: Lane;
  bytes: number;
}

/** Bounds the requests in hand, from their first byte until their reply has left. */
export class Admission {
  readonly inHand: Record<Lane, { requests: number; bytes: number }> = {
    short: { requests: 0, bytes: 0 },
    long: { requests: 0, bytes: 0 },
  };
  private readonly tickets = new Set<Ticket>();

  /** Each lane has these limits to itself, so that long requests never crowd out short ones. */
  constructor(
    private readonly mostRequests: number,
    private readonly mostBytes: number,
  ) {}

  /** Counts `ticket` as being of this size from now on, or refuses it. */
  reserve(ticket: Ticket, bytes: number): void {
    this.release(ticket);
    const lane = bytes >= LONG_REQUEST ? 'long' : ticket.lane;
    const held = this.inHand[lane];
    const isFull = held.requests >= this.mostRequests || held.bytes + bytes > this.mostBytes;
    if (isFull && held.requests > 0) {
      throw new Refusal(503, 'The server is busy; try again in a moment');
    }
    this.tickets.add(Object.assign(ticket, { lane, bytes }));
    held.requests++;
    held.bytes += bytes;
  }

  release(ticket: Ticket): void {
    if (!this.tickets.delete(ticket)) return;
    this.inHand[ticket.lane].requests--;
    this.inHand[ticket.lane].bytes -= ticket.bytes;
  }
}
