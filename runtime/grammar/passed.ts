/**
 * The stretches of tasks that have been passed since a rule last changed a reading. CG-3 does not
 * try these again, even if cohorts have since been moved or removed, or variables set.
 */
export class Passed {
  /** Four numbers a stretch: its first task, the one after its last, and its range of stages. */
  private readonly stretches: number[] = [];
  private length = 0;
  private start = 0;

  forgetBefore(task: number): void {
    this.length = 0;
    this.start = task;
  }

  /** Ends the present stretch before `end`, and starts another. */
  turn(end: number, restart: number, lowStage: number, highStage: number): void {
    const { stretches } = this;
    stretches[this.length++] = this.start;
    stretches[this.length++] = end;
    stretches[this.length++] = lowStage;
    stretches[this.length++] = highStage;
    this.start = restart;
  }

  includes(task: number, stage: number): boolean {
    const { stretches } = this;
    for (let at = 0; at < this.length; at += 4) {
      const isWithin = task >= stretches[at] && task < stretches[at + 1];
      if (isWithin && stage >= stretches[at + 2] && stage <= stretches[at + 3]) return true;
    }
    return false;
  }
}
