// The syntax that SubRip and WebVTT share: blocks of lines, of which a cue has its times and its text.

import { faultAt } from '../text/lines.js';

const TIME = String.raw`(?:(\d+):)?(\d\d?):(\d\d?)(?:[,.](\d{1,3}))?`;
const TIMES = new RegExp(String.raw`^\s*${TIME}\s*-->\s*${TIME}(?:\s|$)`);
const NOT_A_CUE = /^(WEBVTT|NOTE|STYLE|REGION)(\s|$)/;

export interface CueLine {
  readonly start: number;
  readonly text: string;
  /** The seconds since the cue before it ended, on a cue's first line. */
  readonly pause: number;
}

function secondsOf([hours = '0', minutes, seconds, fraction = '0']: readonly (
  string | undefined
)[]): number {
  return 3600 * Number(hours) + 60 * Number(minutes) + Number(`${seconds}.${fraction}`);
}

/** The lines of text of all the cues. */
export function readCueLines(text: string): CueLine[] {
  const isWebVtt = text.startsWith('WEBVTT');
  const all = Array.from(text.matchAll(/([^\r\n]*)(?:\r\n|\r|\n|$)/g), ({ 1: line, index }) => ({
    start: index,
    text: line,
  }));
  const lines: CueLine[] = [];
  let place: 'between blocks' | 'in a cue' | 'in another block' = 'between blocks';
  let [lastEnd, pause] = [-Infinity, 0];
  for (const [number, line] of all.entries()) {
    const next = all[number + 1]?.text ?? '';
    const isNumber = /^\s*\d+\s*$/.test(line.text);
    const times = TIMES.exec(line.text);
    if (line.text.trim() === '') place = 'between blocks';
    else if (times !== null) {
      [pause, lastEnd, place] = [
        secondsOf(times.slice(1, 5)) - lastEnd,
        secondsOf(times.slice(5)),
        'in a cue',
      ];
    } else if (/^[\s\d:,.]*-+>/.test(line.text) || (isWebVtt && line.text.includes('-->'))) {
      throw faultAt(
        text,
        line.start,
        'these are no times; write them as 00:00:01,000 --> 00:00:02,000',
      );
    } else if (place === 'between blocks' && isWebVtt && NOT_A_CUE.test(line.text))
      place = 'in another block';
    else if (
      place === 'in another block' ||
      (next.includes('->') && (isNumber || place === 'between blocks'))
    )
      continue;
    // SubRip files often have an empty line inside a cue.
    else if (place === 'between blocks' && (isWebVtt || isNumber || lastEnd < 0)) {
      throw faultAt(
        text,
        all[number + (isNumber ? 1 : 0)]?.start ?? line.start,
        'a cue needs a line of times before its text',
      );
    } else {
      lines.push({ ...line, pause });
      [pause, place] = [0, 'in a cue'];
    }
  }
  return lines;
}
