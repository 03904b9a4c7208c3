// How rules see units: as they are, or under `-p` as fields of which the last is the surface form.

import { fieldsOf } from '../stream/fields.js';

export interface UnitLayout {
  /** None for a unit that no rule matches. */
  fieldsOf(unit: string): string[];
  /** Whether a piece that a rule wrote is a unit that it read. */
  repeats(piece: string, unit: string): boolean;
  /** The units for the pieces that a rule wrote. `origins` says which unit each repeats, or -1. */
  complete(
    written: readonly string[],
    read: readonly string[],
    origins: readonly number[],
  ): readonly string[];
}

export const WHOLE_UNITS: UnitLayout = {
  fieldsOf: (unit) => (unit === '' ? [] : [unit]),
  repeats: (piece, unit) => piece === unit,
  complete: (written) => written,
};

const SEPARATOR = '</>';

function split(unit: string): string[] {
  return unit === '' ? [] : fieldsOf(unit, 'is part of the tag');
}

function surfaceOf(unit: string): string {
  return split(unit).at(-1) ?? '';
}

export const SURFACE_LAST: UnitLayout = {
  fieldsOf: split,
  repeats: (piece, unit) => piece === surfaceOf(unit) || piece.replaceAll(SEPARATOR, '/') === unit,

  /**
   * New surface forms take the analyses of the units that were changed, in their order. As in the
   * reference, an unchanged form does not move: it stands for the unit that was read in its place.
   */
  complete(written, read, origins) {
    const donors = read.filter((_, index) => !origins.includes(index));
    return written.map((piece, index) => {
      if (piece.includes('/')) return piece.replaceAll(SEPARATOR, '/');
      if (origins[index] >= 0) return read.at(index) ?? read[origins[index]];
      return `${split(donors.shift() ?? '').find((field) => field !== '') ?? ''}/${piece}`;
    });
  },
};
