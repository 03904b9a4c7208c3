import type { Pipeline } from '../../../runtime/stream/pipeline.js';
import { DEFAULT_RUN_OPTIONS } from '../../../runtime/stream/stage.js';
import { ESCAPE, SUPERBLANK, UNIT_TEXT } from '../../../runtime/stream/blanks.js';
import { fieldsOf } from '../../../runtime/stream/fields.js';
import type { Translator } from '../../../runtime/api.js';

const ESCAPE_SUPERBLANK_OR_UNIT = new RegExp(
  String.raw`${ESCAPE}|${SUPERBLANK}|\^(${UNIT_TEXT})\$`,
  'gs',
);

/** The fields of each unit of some stream text. */
export function unitsIn(stream: string): string[][] {
  const units = [...stream.matchAll(ESCAPE_SUPERBLANK_OR_UNIT)].map((match) => match.at(1));
  return units.filter((unit) => unit !== undefined).map((unit) => fieldsOf(unit));
}

export function withSortedReadings(stream: string): string {
  return stream.replace(ESCAPE_SUPERBLANK_OR_UNIT, (whole, unit?: string) => {
    if (unit === undefined) return whole;
    const [surface, ...readings] = fieldsOf(unit);
    return `^${[surface, ...readings.sort()].join('/')}$`;
  });
}

/** What each stage writes for some stream text. */
export function stageOutputs(translator: Translator, stream: string): string[] {
  const outputs = translator.stages.map(() => '');
  const onOutput = (stage: number, text: string): void => {
    if (stage >= 0) outputs[stage] += text;
  };
  translator.translate(stream, { format: 'none', observer: { onOutput } });
  return outputs;
}

/** `replace` is given each unit with its `^` and `$`. */
export function replaceUnits(stream: string, replace: (unit: string) => string): string {
  return stream.replace(ESCAPE_SUPERBLANK_OR_UNIT, (whole, unit?: string) =>
    unit === undefined ? whole : replace(whole),
  );
}

export type Filter = (stream: string) => string;

export function filterThrough(pipeline: Pipeline): Filter {
  return (stream) => {
    let output = '';
    const input = pipeline.open(
      { write: (text) => void (output += text), end: () => undefined },
      DEFAULT_RUN_OPTIONS,
    );
    input.write(stream);
    input.end();
    return output;
  };
}
