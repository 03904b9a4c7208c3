import type { TextSink } from '../stream/format.js';
import type { StageContext, TextStage } from '../stream/stage.js';

/** Runs a deformatter or a reformatter as a stage, with a new one for each document. */
export function filterStage(
  { out }: StageContext,
  open: (output: TextSink) => TextSink,
): TextStage {
  const output: TextSink = { write: (text) => out.text(text), end: () => undefined };
  let filter = open(output);
  return {
    reads: 'text',
    process: (text) => filter.write(text),
    finish() {
      filter.end();
      filter = open(output);
    },
  };
}
