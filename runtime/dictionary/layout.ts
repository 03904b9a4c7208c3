/**
 * How a dictionary lies in its tables. `shapes`, `labels` and `targets` run in parallel, with one
 * slot for each arc, and a state is the number of its first slot. A final state has one slot more,
 * whose label holds its weight. A label indexes `inputs`, `outputs` and `weights`.
 *
 * A symbol is a code point, a tag (counting down from -1), or 0 for none.
 */

export const START_STATE = 0;

/** A state's arcs are sorted by input, and this input puts those that read nothing first. */
export const NO_INPUT = -0x40000000;

/** A state's shape is its number of arcs, shifted past its `Ending`. */
export const ENDING_BITS = 3;
export const ENDING_MASK = (1 << ENDING_BITS) - 1;

/** Whether a match may end here, and in what kind of section. Of several, the greatest counts. */
export type Ending = number;
/** No state has this: it is the ending of a prefix with which no entry starts. */
export const DEAD: Ending = -1;
export const NOT_FINAL: Ending = 0;
export const STANDARD: Ending = 1;
export const PREBLANK: Ending = 2;
export const POSTBLANK: Ending = 3;
export const INCONDITIONAL: Ending = 4;

/**
 * The arc that first reaches a state holds the distance to it, which is mostly 1; the others hold
 * its complement, which recurs wherever a paradigm is shared. Both compress well.
 */
export function targetOf(arc: number, stored: number): number {
  return stored > 0 ? arc + stored : ~stored;
}
