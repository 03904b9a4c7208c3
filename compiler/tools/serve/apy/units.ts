import type { Translator } from '../../../../runtime/api.js';

const UNIT_AND_BLANK = /\^([^$]*)\$([^^]*)/g;
const FULL_STOP = /^\.[/<]/;

export type UnitMatch = RegExpExecArray;

/** The search ends at the last `$`: past it, each `^` would cost a scan of the rest. */
export function unitsIn(stream: string): UnitMatch[] {
  const unclosed = stream.indexOf('^', stream.lastIndexOf('$'));
  return [...(unclosed < 0 ? stream : stream.slice(0, unclosed)).matchAll(UNIT_AND_BLANK)];
}

/** The units of `stream`, less the full stop that was put in to close `text`. */
export function unitsOfText(stream: string, text: string): UnitMatch[] {
  const units = unitsIn(stream);
  const endsInAddedStop =
    text !== '' && !text.endsWith('.') && FULL_STOP.test(units.at(-1)?.[1] ?? '');
  return endsInAddedStop ? units.slice(0, -1) : units;
}

/** A unit's surface form or source, and its readings. */
export function fieldsOf(unit: string): string[] {
  return unit.split(/(?<!^|\\)\//);
}

/** The units that each stage writes for `text`, each as its fields. */
export function unitsByStage(translator: Translator, text: string): (stage: number) => string[][] {
  const streams: string[] = [];
  const onOutput = (stage: number, piece: string): void => {
    if (stage >= 0) streams[stage] = (streams[stage] ?? '') + piece;
  };
  translator.translate(text, { observer: { onOutput }, closeSentences: false });
  return (stage) => unitsIn(streams[stage] ?? '').map(([, unit]) => fieldsOf(unit));
}

export function stageWith(role: string, { stages }: Translator): number {
  return stages.findIndex((stage) => stage.role === role);
}
