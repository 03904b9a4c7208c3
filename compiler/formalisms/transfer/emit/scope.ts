import { LAST_POSITION, type Macro, type Rule, type TransferRules } from '../model.js';
import type { Settings } from '../settings.js';
import type { BondSource } from './bond-sources.js';
import type { Names } from './names.js';

export const NO_BOND = '""';

/** What the code of one rule or macro can name. */
export class Scope {
  /** The positions that the code has used. */
  readonly positions = new Set<number>();
  readonly macro: Macro | undefined;
  /** Undefined where only the text tells. */
  private readonly wordCount: number | undefined;

  constructor(
    readonly file: TransferRules,
    readonly names: Names,
    owner: Rule | Macro,
    readonly settings: Settings,
  ) {
    const isPostchunk = file.level === 'postchunk';
    if ('pattern' in owner) {
      this.wordCount = isPostchunk ? undefined : owner.pattern.length;
    } else {
      this.macro = owner;
      this.wordCount = isPostchunk ? owner.parameterCount : undefined;
    }
  }

  get firstPosition(): number {
    return this.file.level === 'postchunk' ? 0 : 1;
  }

  word(position: number): string {
    const last = this.macro?.parameterCount ?? LAST_POSITION;
    if (position < this.firstPosition || position > last) return 'missing';
    this.positions.add(position);
    return `word${position}`;
  }

  /** The only word of a rule gives its bond to all that the rule writes. */
  bondOfUnit(sources: readonly BondSource[]): string {
    if (this.wordCount === 1) return this.bondOfWord(1);
    const joined = this.joinedBonds(sources);
    if (this.wordCount !== undefined) return joined;
    const own = this.bondOfWord(1);
    return own === joined ? own : `out.wordCount === 1 ? ${own} : ${joined}`;
  }

  /** What a variable keeps of the bonds of the lemmas that it takes in. */
  bondForVariable(sources: readonly BondSource[]): string {
    if (sources.length === 0 || this.wordCount === 1) return NO_BOND;
    const lost = [
      ...(this.wordCount === undefined ? ['out.wordCount === 1'] : []),
      ...(this.file.level === 'transfer' ? ['out.isAfterMultiword'] : []),
    ];
    const joined = this.joinedBonds(sources);
    return lost.length === 0 ? joined : `${lost.join(' || ')} ? ${NO_BOND} : ${joined}`;
  }

  private bondOfWord(position: number): string {
    return `${this.word(position)}.bond`;
  }

  private joinedBonds(sources: readonly BondSource[]): string {
    const bonds = sources.flatMap((source) =>
      source.kind === 'clip'
        ? this.bondOfWord(source.position)
        : (this.names.bonds.get(source.name) ?? []),
    );
    return bonds.length === 0 ? NO_BOND : bonds.reduce((all, bond) => `joinBonds(${all}, ${bond})`);
  }
}
