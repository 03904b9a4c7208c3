/** Tasks that have failed, and wait for a change at some positions. Those count modulo 32. */
export class Watchers {
  /** Pairs of a task and its positions, as bits. */
  private pairs = new Int32Array(1 << 10);
  private length = 0;
  private watched = 0;

  constructor(private readonly onWake: (task: number) => void) {}

  add(task: number, positions: number): void {
    if (this.length === this.pairs.length) this.grow();
    this.pairs[this.length++] = task;
    this.pairs[this.length++] = positions;
    this.watched |= positions;
  }

  wake(position: number): void {
    const { pairs, length } = this;
    const bit = 1 << position;
    if (!(this.watched & bit)) return;
    this.clear();
    for (let at = 0; at < length; at += 2) {
      if (pairs[at + 1] & bit) this.onWake(pairs[at]);
      else this.add(pairs[at], pairs[at + 1]);
    }
  }

  clear(): void {
    this.length = this.watched = 0;
  }

  private grow(): void {
    const pairs = new Int32Array(2 * this.length);
    pairs.set(this.pairs);
    this.pairs = pairs;
  }
}
