// `pairsmith serve` beside Debian's apertium-apy, on the same modes.

import assert from 'node:assert/strict';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { output } from '../support/command.js';
import { readShared, referenceCommands } from '../support/reference.js';
import {
  sameModesForBoth,
  send,
  startApy,
  startPairsmith,
  type Fields,
} from '../support/servers.js';
import { assertSame, type Check, type Suite } from './suite.js';

type Request = readonly [path: string, fields?: Fields, method?: string];

const HEADERS = [
  'content-type',
  'access-control-allow-origin',
  'access-control-allow-methods',
  'access-control-allow-headers',
];

const langpair = 'eng|spa';
const q = 'The red blorf eats in my house.';
const PNG = Buffer.from(
  '89504e470d0a1a0a0000000d49484452000000010000000108060000001f15c489',
  'hex',
);

const TEXTS = [
  '',
  '  the house \n',
  'The title\n\nthe red house\nis  big\r\n\r\n\tand old',
  'He said "no" & left; [a] $5 ^b / c\\d @e {f} ~g',
  'a\u0001bell and a\0dog',
  'See http://example.org/the/house or write to red@example.org',
  'Naïve café 😀 日本語',
  '<p>The dog eats.</p><p>The house is <b>red</b>.</p>',
];

const REQUESTS: Record<string, Request[]> = {
  translate: [
    ...['eng|spa', 'en|es', 'en|spa'].map((langpair): Request => ['/translate', { langpair, q }]),
    ...['es|pt', 'spa|por_BR', 'es|pt_BR'].map((langpair): Request => [
      '/translate',
      { langpair, q: 'El niño está comiendo en el autobús.' },
      'POST',
    ]),
    ...TEXTS.map((q): Request => ['/translate', { langpair, q }, 'POST']),
    ['/translate', { langpair, q, callback: 'jQuery_1.done', key: 'unused' }],
  ],
  markUnknown: ['yes', 'no', 'true', 'false', '1', '0', 'YES', ''].map((markUnknown) => [
    '/translate',
    { langpair, q, markUnknown },
  ]),
  format: [
    ...TEXTS.map((q): Request => ['/translate', { langpair, q, format: 'txt' }]),
    ...['html', 'html-noent', 'rtf', 'odd', ''].map((format): Request => [
      '/translate',
      { langpair, q, format },
    ]),
    ['/translate', { langpair, q: TEXTS[2], deformat: 'txt', reformat: 'apertium-retxt' }],
  ],
  lists: [
    ...['analysers', 'analyzers', 'generators', 'taggers', 'spellers', 'odd'].map((q): Request => [
      '/list',
      { q },
    ]),
  ],
  analyse: [
    ...['/analyse', '/analyze'].map((path): Request => [path, { lang: 'en', q }]),
    ...[...TEXTS.slice(1, 3), 'dogs, and cats', 'the end.'].map((q): Request => [
      '/analyse',
      { lang: 'eng', q },
      'POST',
    ]),
  ],
  generate: [
    '^casa<n><f><pl>$',
    'casa<n><f><pl>',
    '^el<det><def><f><sg>$ ^blorf<n>$, ^comer<vblex><pri><p3><sg>$',
  ].map((q) => ['/generate', { lang: 'es', q }]),
  chains: ['eng|por', 'en|es|pt', 'eng|fra', 'eng|por|spa', 'eng', 'eng|eng'].flatMap(
    (langpairs): Request[] => [
      ['/translateChain', { langpairs }],
      ['/translateChain', { langpairs, q: 'The dog eats in my house.' }],
    ],
  ),
  words: [
    ...['the dog blorf', 'the dog, blorf.', ''].map((q): Request => [
      '/calcCoverage',
      { lang: 'eng', q },
    ]),
    ['/calcCoverage', { lang: 'fra', q }],
    ['/perWord', { lang: 'eng', modes: 'odd', q }],
    ['/identifyLang', { q: '' }],
  ],
  errors: [
    ['/translate', { q }],
    ['/translate', { langpair }, 'POST'],
    ['/translate'],
    ...['eng', 'eng-spa', 'eng|spa|cat', 'eng|fra', 'ENG|SPA', ''].map((langpair): Request => [
      '/translate',
      { langpair, q },
    ]),
    ['/translate', { langpair: 'eng|fra', q, callback: 'done' }],
    ['/translate', { langpair, q }, 'PUT'],
    ['/translate', {}, 'OPTIONS'],
    ...['/analyse', '/generate'].flatMap((path): Request[] => [
      [path, { lang: 'fra', q }],
      [path, { lang: 'eng' }],
      [path, { q }],
    ]),
    ['/translateDoc', { langpair: 'eng|fra', file: new File([q], 'a.txt') }],
    ['/translateDoc', { file: new File([q], 'a.txt') }],
    ['/translateDoc', { langpair, file: new File([PNG], 'a.png') }],
    ['/translateDoc', { langpair, file: new File(['%PDF-1.4\n'], 'a.pdf') }],
  ],
};

const WORD = 'http://schemas.openxmlformats.org/wordprocessingml/2006/main';
const DOCX = zipSync({
  '[Content_Types].xml': strToU8('<Types/>'),
  'word/document.xml': strToU8(
    `<w:document xmlns:w="${WORD}"><w:body><w:p><w:r><w:t>${q}</w:t></w:r></w:p></w:body></w:document>`,
  ),
});

/** Where the markup is written otherwise, the text inside it is compared. */
const textOfDocx = (bytes: Uint8Array) =>
  strFromU8(unzipSync(bytes)['word/document.xml']).replace(/<.*?>/g, '').trim();

const DOCUMENTS: [file: File, read: (bytes: Uint8Array) => string][] = [
  [new File([`${q}\n\nThe child sings\n`], 'a.txt'), strFromU8],
  [
    new File(
      [`<html><meta charset="utf-8"><body><p>${q}</p><p>The child sings</p></body></html>\n`],
      'upload',
    ),
    // Ours also names the page's new language.
    (bytes) => strFromU8(bytes).replace(/ lang="\w+"/, ''),
  ],
  [new File([DOCX as Uint8Array<ArrayBuffer>], 'a.docx'), textOfDocx],
];

async function transcript(response: Response) {
  const headers = HEADERS.map((name) => response.headers.get(name));
  return [response.status, ...headers, await response.text()].join('\n');
}

/** APy lists pairs in the order that the disk gives. */
async function sortedPairs(response: Response) {
  const { responseData, ...rest } = await response.json();
  return JSON.stringify([responseData.map((pair: object) => JSON.stringify(pair)).sort(), rest]);
}

/** APy's tagger carries state from one request to the next. Where it shows, `apertium` decides. */
async function compareSentences(sentences: string[], servers: { url: string }[]) {
  let carried = 0;
  for (const q of sentences) {
    const [ours, reference] = await Promise.all(
      servers.map(async ({ url }) => {
        const reply = await (await send(`${url}/translate`, { langpair, q }, 'POST')).json();
        return reply.responseData.translatedText;
      }),
    );
    if (ours === reference) continue;
    assertSame(ours, output(['apertium', '-f', 'html-noent', 'eng-spa'], q.trim()), q);
    carried++;
  }
  assert.ok(carried <= sentences.length / 50, `${carried} replies differ from APy's`);
  return `in ${carried} of ${sentences.length}, APy differs from a fresh apertium`;
}

export const apy: Suite = async ({ all }) => {
  const commands = referenceCommands('eng-spa');
  const generator = commands.find((words) => words.at(-1)!.endsWith('.autogen.bin'))!;
  const { data, out } = sameModesForBoth(['eng-spa', 'es-pt', 'es-pt_BR'], {
    'eng-morph': commands[0].join(' '),
    'spa-gener': generator.join(' '),
  });
  const servers = await Promise.all([startPairsmith(out), startApy(data)]);
  const compare = async (requests: Request[], read = transcript) => {
    for (const [path, fields, method] of requests) {
      const [ours, reference] = await Promise.all(
        servers.map(async ({ url }) => read(await send(url + path, fields, method))),
      );
      assertSame(ours, reference, `the reply to ${path} ${JSON.stringify(fields)}`);
    }
  };
  const news = readShared('corpora/news/eng.txt')
    .split('\n')
    .slice(0, all ? 1000 : 100);
  return [
    ...Object.entries(REQUESTS).map(([name, requests]) => ({ name, run: () => compare(requests) })),
    {
      name: 'news sentences',
      run: () => compareSentences(news, servers),
    },
    {
      name: 'listPairs',
      run: () =>
        compare(
          [
            ['/listPairs'],
            ['/list', { q: 'pairs' }, 'POST'],
            ['/listPairs', { include_deprecated_codes: '' }],
            ['/listPairs', { src: 'eng' }],
          ],
          sortedPairs,
        ),
    },
    ...DOCUMENTS.map(([file, read]): Check => ({
      name: `translateDoc ${file.name}`,
      run: () =>
        compare(
          ['yes', 'No'].map((markUnknown) => ['/translateDoc', { langpair, markUnknown, file }]),
          async (response) => {
            assert.equal(response.status, 200);
            return read(new Uint8Array(await response.arrayBuffer()));
          },
        ),
    })),
  ];
};
