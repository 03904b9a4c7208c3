import type { StageContext, TextStage } from '../stream/stage.js';

/** `lt-print`: whatever it is given, it writes its dictionary. */
export class Printer implements TextStage {
  readonly reads = 'text';

  constructor(private readonly context: StageContext) {}

  process(): void {}

  finish(): void {
    this.context.out.text(this.context.tables.text('text'));
  }
}
