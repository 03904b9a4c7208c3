import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { buildSingleStage } from '../../compiler/build/single-stage.js';
import { instantiate } from '../../compiler/link/instantiate.js';
import { output } from '../support/command.js';
import { readShared, shared } from '../support/reference.js';
import { handbookPages } from '../support/handbook.js';
import { assertSame, type Suite } from './suite.js';

const FRAGMENTS = [
  ...'abé😀 .,;:=*#@$^~/\\[]{}<>&\'"\t\n',
  ...[' ', ' ', 'word', '\n\n', '\r\n', '\r\n\r\n', '.[]', '\n== ', "'''", '[[en:x]]', '{{', '}}'],
  ...['<p>', '</P>', '<br />', '<b x="1">', '</b>', '<h1>', '</h1>', '<!--', '-->', '<!DOCTYPE x>'],
  ...['<script>', '</script>', '<style a>', '</style>', '<id>', '</id>', '&lt;!--', '--&gt;'],
  ...['&amp;', '&eacute;', '&#39;', '&#xE9;', '&rsquo;', '&apos;', '&nosuch;', '&lt;b&gt;'],
  ...['<text:p>', '</text:p>', '<math>', '</math>', '<w:p a>', '</w:p>', '<w:t>', '<w:drawing>'],
  ...[
    '</w:drawing>',
    '\\par ',
    '\\b0 ',
    "\\'e9",
    "\\'e9\r\n",
    '\\rquote ',
    '{\\f0\\fnil',
    '{\\pict',
  ],
  ...['0123456789abcdef0123456789', '@Style:', '@a=[b]', '<x->'],
];

/** Many short documents, since a block that never ends hides all that follows. */
function samples() {
  const document = fc.array(fc.constantFrom(...FRAGMENTS), { minLength: 150, maxLength: 400 });
  return fc.sample(document, { seed: 7, numRuns: 12 }).map((fragments) => fragments.join(''));
}

/** The reference widens each byte of a replacement's target to a character from U+FF80 up. */
function mendReplacements(stream: string) {
  return stream.replace(/[\uff80-\uffff]+/g, (bytes) => Buffer.from(bytes, 'latin1').toString());
}

/** The reference puts a large block into a temporary file; we leave it in place. */
const hasLargeBlock = (stream: string) => /(?<!\\)\[@/.test(stream);

async function compareFilter(words: string[], spec: string[], inputs: string[]) {
  const filter = await instantiate('filter', [
    await buildSingleStage([...words, ...spec], undefined, '3.8'),
  ]);
  const streams = [];
  for (const input of inputs) {
    const expected = mendReplacements(output(words, input));
    if (words[0].includes('-des') && hasLargeBlock(expected))
      throw new Error('a sample is too long');
    assertSame(filter.translate(input, { format: 'none' }), expected, words.join(' '));
    streams.push(expected);
  }
  return streams;
}

async function compareSpec(name: string, spec: string[], documents: string[]) {
  const inputs = ['', ...samples(), ...documents];
  const streams = await compareFilter([`apertium-des${name}`], spec, inputs);
  await compareFilter([`apertium-re${name}`], spec, streams);
  await compareFilter([`apertium-des${name}`, '-n', '-o'], spec, inputs.slice(0, 5));
  await compareFilter([`apertium-des${name}`, '-i'], spec, inputs.slice(0, 5));
}

/** Each spec of the reference, and ours for plain text, against the programs made from them. */
export const formats: Suite = () => {
  const news = readShared('corpora', 'news', 'spa.txt');
  const page = readFileSync(handbookPages('es-ES')[0], 'utf8');
  const specs = readdirSync(shared('suites', 'formats')).map((file) => {
    const name = file.replace('-format.xml', '');
    const documents = name.startsWith('html') ? [page] : name === 'txt' ? [news] : [];
    return { name, run: () => compareSpec(name, [shared('suites', 'formats', file)], documents) };
  });
  return [...specs, { name: 'built-in txt', run: () => compareSpec('txt', [], [news]) }];
};
