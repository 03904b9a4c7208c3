import type { Unit } from '../stream/unit.js';

interface Note<Facts> {
  readonly owner: object;
  readonly facts: Facts | undefined;
}

/** Like a `UnitMemo`, but it leaves that room on the unit to the stage that it stands before. */
export class Notes<Facts> {
  private readonly nothing: Note<Facts> = { owner: this, facts: undefined };

  /** @param workOut Gives undefined for a unit that has nothing to do with the glossary. */
  constructor(private readonly workOut: (text: string) => Facts | undefined) {}

  of(unit: Unit): Facts | undefined {
    const note = unit.glossaryNote as Note<Facts> | undefined;
    if (note === this.nothing) return undefined;
    if (note?.owner === this) return note.facts;
    const facts = this.workOut(unit.text);
    unit.glossaryNote = facts === undefined ? this.nothing : { owner: this, facts };
    return facts;
  }
}
