import type { LabelPatterns } from '../model.js';
import type { Weighted } from '../weight-tables.js';

/** The instructions of the stack machine that features are compiled for, in the order of their codes. */
export const OPCODES = [
  ...['OR', 'AND', 'NOT', 'ADI', 'ADD', 'ADD2', 'PUSHINT', 'LT', 'LTE', 'GT', 'GTE', 'EQ', 'NEQ'],
  ...['DUP', 'DUP2', 'SWAP', 'DIEIFFALSE', 'FOREACHINIT', 'FOREACH', 'ENDFOREACH', 'GETGVAR'],
  ...['GETVAR', 'STREQ', 'STRIN', 'PUSHTOKADDR', 'PUSHWRDADDR', 'PUSHADDR', 'ADJADDR'],
  ...['CLAMPADDR', 'CLAMPTAGGEDTOKADDR', 'CLAMPTOKADDR', 'GETWRD', 'EXTOKSURF', 'EXWRDLEMMA'],
  ...['EXWRDCOARSETAG', 'EXAMBGSET', 'EXTAGS', 'SENTLENTOK', 'SENTLENTAGGEDTOK', 'SENTLENWRD'],
  ...['TOKLENWRD', 'ISVALIDTOKADDR', 'ISVALIDTAGGEDTOKADDR', 'ISVALIDADDR', 'EXWRDARR'],
  ...['FILTERIN', 'SETHAS', 'SETHASANY', 'SETHASALL', 'HASSUBSTR', 'HASANYSUBSTR', 'CPYSTR'],
  ...['LOWER', 'SLICE', 'SUBSCRIPT', 'LOWERARR', 'STRLEN', 'ARRLEN', 'JOIN', 'FCATSTRARR'],
  ...['FCATSTR', 'FCATBOOL', 'FCATINT'],
];

export type Bytecode = readonly number[];

/** The tagger definition that a model was trained with. */
export interface CoarseTagset {
  readonly names: readonly string[];
  readonly undefinedLabel: number;
  readonly patterns: LabelPatterns;
}

/** Its strings have one character for each byte of their UTF-8. */
export interface PerceptronModel {
  readonly beamWidth: number;
  readonly strings: readonly string[];
  readonly sets: readonly (readonly string[])[];
  readonly features: readonly Bytecode[];
  /** Values that features share. Each may use the earlier ones. */
  readonly globals: readonly Bytecode[];
  /** Says which morphemes are scored. Empty when all are. */
  readonly predicate: Bytecode;
  readonly tagset: CoarseTagset | undefined;
  /** A key is a feature's number, as one byte, and then the strings that it gave. */
  readonly weights: readonly Weighted<string>[];
}
