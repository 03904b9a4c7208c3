const REDRAW_MS = 100;
const BAR_WIDTH = 20;
const CLEAR_LINE = '\r\x1b[K';

/** One line on standard error that tells what long work is doing. Silent unless that is a terminal. */
export class Progress {
  private lastDrawn = 0;
  private lastLabel = '';

  readonly update = (label: string, fraction?: number): void => {
    const now = performance.now();
    if (!process.stderr.isTTY) return;
    if (label === this.lastLabel && now - this.lastDrawn < REDRAW_MS) return;
    this.lastDrawn = now;
    this.lastLabel = label;
    const filled = '#'.repeat(Math.round(Math.min(fraction ?? 0, 1) * BAR_WIDTH));
    const line = fraction === undefined ? label : `[${filled.padEnd(BAR_WIDTH)}] ${label}`;
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  };

  clear(): void {
    if (this.lastLabel !== '') process.stderr.write(CLEAR_LINE);
    this.lastLabel = '';
  }
}
