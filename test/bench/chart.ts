import { advantage, type Figure } from './suite.js';
import { LONG_TEXT_CPU } from './translators.js';

const WIDTH = 720;
const LEFT = 90;
const LONGEST_BAR = 470;
const TOP = 64;
const ROW = 52;
const BAR = 18;
const COLOURS = { reference: '#9aa3ad', ours: '#1667c9' };

function bar(top: number, length: number, colour: string, label: string) {
  const width = Math.max(1, Math.round(length));
  return `<rect x="${LEFT}" y="${top}" width="${width}" height="${BAR}" rx="2" fill="${colour}"/>
<text x="${LEFT + width + 6}" y="${top + 14}">${label}</text>`;
}

/** CPU time on the long texts, as pairs of bars. */
export function drawChart(all: readonly Figure[]) {
  const figures = all.filter(({ measure }) => measure === LONG_TEXT_CPU);
  if (figures.length === 0) throw new Error('the chart needs the benchmark "long"');
  const scale = LONGEST_BAR / Math.max(...figures.map(({ reference }) => reference));
  const rows = figures.map((figure, index) => {
    const { subject, ours, reference } = figure;
    const top = TOP + index * ROW;
    const gain = `${ours.toFixed(1)} s, ${advantage(figure).toFixed(1)} times less`;
    return `<text x="${LEFT - 10}" y="${top + BAR + 5}" text-anchor="end">${subject}</text>
${bar(top, reference * scale, COLOURS.reference, `Apertium: ${reference.toFixed(1)} s`)}
${bar(top + BAR + 2, ours * scale, COLOURS.ours, `Pairsmith: ${gain}`)}`;
  });
  const height = TOP + figures.length * ROW;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" role="img" font-family="sans-serif" font-size="13" fill="#1f2933">
<title>${LONG_TEXT_CPU}</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="${LEFT}" y="34" font-size="17" font-weight="bold">${LONG_TEXT_CPU}, whole processes</text>
${rows.join('\n')}
</svg>
`;
}
