import type { Format } from '../stream/format.js';
import type { StageDefinition } from '../stream/stage.js';

/** All the generated code of one mode: what an artefact's `src/pair.ts` exports. */
export interface Pair {
  readonly mode: string;
  readonly stages: readonly StageDefinition[];
  readonly formats: Readonly<Record<string, Format>>;
}
