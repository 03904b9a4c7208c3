import fc from 'fast-check';
import { XMLValidator } from 'fast-xml-parser';
import { describe, expect, test } from 'vitest';
import { inPieces, linkFormats, toySpanish } from './support.js';

const link = await linkFormats([
  'html',
  'html-alt',
  'xml',
  'markdown',
  'rtf',
  'latex',
  'mediawiki',
  'xpresstag',
]);
const translator = link(toySpanish);

/** A case without a translation is to be left alone. */
function translates(format: string, cases: Record<string, string[]>) {
  describe(format, () => {
    test.each(Object.entries(cases))('%s', (_, [source, expected = source]) => {
      expect(translator.translate(source, { format })).toBe(expected);
      expect(inPieces(translator, format, source, 1)).toBe(expected);
    });
  });
}

translates('html', {
  'markup follows its word': ['the <b>red</b> <I>house</I>', 'la <I>casa</I> <b>roja</b>'],
  'a span stays whole': [
    '<a href="a>b">the <b>red</b> house</a> x',
    '<a href="a>b">la casa <b>roja</b></a> x',
  ],
  'a span covers a word that moves into it': ['<b>the red</b> house', '<b>la casa roja</b>'],
  'neighbouring links are apart': [
    '<a id=1>x the red</a> | <a id=2>house</a>',
    '<a id=1>x la roja</a> | <a id=2>casa</a>',
  ],
  'a split word is one word': ['the <b>ho</b>us<wbr>e', 'la <b>casa</b><wbr>'],
  'a superscript is not part of its word': ['house<sup>a</sup>', 'casa<sup>a</sup>'],
  'symbols stay in their span': ['x <a>“house”</a>, y', 'x <a>“casa”</a>, y'],
  'no word crosses a line break': ['the red<br>house\n  the</p>', 'la roja<br>casa\n  la</p>'],
  'tags that cross keep their order': ['<b>the <i>x</b> house</i>', '<b>la <i>x</b> casa</i>'],
  'an anchor outlives its word': ['x <span id=a>it</span> y', 'x  y<span id=a></span>'],
  'a link takes another word if its own is dropped': ['x <a>it</a> house y', 'x  <a>casa</a> y'],
  'scripts, styles and comments': ['<script>a<b; the</script><style>the{}</style><!-- the -->'],
  code: ['<pre>the <b>red</b></pre><code>the</code>'],
  addresses: ['https://x.org/the/(red)?a&amp;house, the@red.house www.the.red'],
  'translate="no"': [
    '<div translate="no"><div>the</div>the</div>the',
    '<div translate="no"><div>the</div>the</div>la',
  ],
  'translate="yes" inside it': [
    '<p class="a notranslate">the <b translate=yes>red</b> the</p>',
    '<p class="a notranslate">the <b translate=yes>roja</b> the</p>',
  ],
  'an end tag left out': [
    '<li translate=no>the<li>the<p translate=no>the</ul>the',
    '<li translate=no>the<li>la<p translate=no>the</ul>la',
  ],
  entities: [
    'h&#111;us&#x65;&nbsp;&copy; caf&eacute; &the; &#0;',
    'casa&nbsp;&copy; café &the; &#0;',
  ],
  escaping: ['less [x] \\ ^$ ~', '&lt;&amp;&gt; [x] \\ ^$ ~'],
  attributes: ['<img alt="the house" title=the>'],
});

translates('html-alt', {
  alt: [`<img alt='the "less"' title=the>`, '<img alt="la &quot;&lt;&amp;&gt;&quot;" title=the>'],
});

translates('xml', {
  'fields are apart': [
    '<r><a>red</a><b>house</b> <c>red</c></r>',
    '<r><a>roja</a><b>casa</b> <c>roja</c></r>',
  ],
  'mixed content': ['<t>the <x>red</x> <y>house</y></t>', '<t>la <y>casa</y> <x>roja</x></t>'],
  'mixed content that starts with an element': [
    '<t><x>red</x> house</t>',
    '<t>casa <x>roja</x></t>',
  ],
  'declarations and CDATA': [
    '<!DOCTYPE r [<!ENTITY e "the">]><r k="the">&e;<![CDATA[the]]><?the ?></r>',
  ],
});

translates('markdown', {
  emphasis: ['the **red** _house_ ***the*** a_red_b', 'la _casa_ **roja** ***la*** a_red_b'],
  links: ['[the red house](the_(x) "the") ![the][red]', '[la casa roja](the_(x) "the") ![la][red]'],
  labels: ['[the] [red][]\n\n[the]: the "the"\n'],
  blocks: [
    '# red\nhouse\n\n- red\n1. house\n\n| red | house |\n',
    '# roja\ncasa\n\n- roja\n1. casa\n\n| roja | casa |\n',
  ],
  'a wrapped line': ['> the red\r\n> house  \r\n> the\r\n', '> la casa\r\n> roja  \r\n> la\r\n'],
  code: ['`the` ``the ` red``\n\n    the\n\n````\n```\nthe <script>\n````\n~~~\nthe\n~~~'],
  'an indented paragraph in a list': [
    '- x\n\n    the\n\n      the\n',
    '- x\n\n    la\n\n      the\n',
  ],
  'front matter': ['---\ntitle: the\n---\nthe', '---\ntitle: the\n---\nla'],
  'marks are escaped': ['xyzzy \\* 2 * 3', '\\*xyzzy \\* 2 * 3'],
  'emphasis takes another word if its own is dropped': ['x *it* y', 'x  *y*'],
  html: ['<b>red</b> house <code>*the*</code>', 'casa <b>roja</b> <code>*the*</code>'],
});

translates('rtf', {
  groups: ['{\\rtf1 the {\\b red} {\\i house}\\par}', '{\\rtf1 la {\\i casa} {\\b roja}\\par}'],
  toggles: ['{\\rtf1 the \\b red\\b0  house x}', '{\\rtf1 la casa \\b roja\\b0  x}'],
  'a control word gets the space that it needs': ["{\\rtf1 x \\f1\\'61}", '{\\rtf1 x \\f1 a}'],
  destinations: ['{\\rtf1{\\fonttbl{\\f0 the;}}{\\*\\x the}{\\pict\\bin2 }}}}'],
  notes: ['{\\rtf1 red{\\footnote the} house}', '{\\rtf1 casa{\\footnote la} roja}'],
  characters: ["{\\rtf1 child \\{ ho\nu\\'73\\u101?}", '{\\rtf1 ni\\u241?o \\{ casa}'],
  'code pages': ["{\\rtf1\\ansicpg1251 \\'e4}", '{\\rtf1\\ansicpg1251 \\u1076?}'],
  'another \\uc': ['{\\rtf1\\uc0 euro}', '{\\rtf1\\uc0 {\\uc1\\u8364?}}'],
});

translates('latex', {
  markup: ["\\emph{the} \\ref{the} $the$ caf\\'e % the", '\\emph{la} \\ref{the} $the$ café % the'],
  environments: [
    '\\begin{verbatim}the\\end{verbatim}\\begin{the}the',
    '\\begin{verbatim}the\\end{verbatim}\\begin{the}la',
  ],
});

translates('mediawiki', {
  markup: [
    "== the ==\n* '''the''' [[the]] [[the|the]] {{the|{{the}}}}",
    "== la ==\n* '''la''' [[the]] [[the|la]] {{the|{{the}}}}",
  ],
});

translates('xpresstag', {
  markup: ['@the=<the>the\r@the:<the>the', '@the=<the>the\r@the:<the>la'],
});

test('a long page comes back whole', () => {
  const page = (text: string) => `<img src="${'a'.repeat(1e6)}">${`<p>${text}`.repeat(5000)}`;
  expect(inPieces(translator, 'html', page('red'), 5000) === page('roja')).toBe(true);
});

const { content } = fc.letrec<{ content: string; element: string }>((tie) => ({
  content: fc
    .array(
      fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom(
          'the ',
          'red ',
          'house, ',
          'it ',
          '&amp; ',
          '<img/>',
          '<br/>',
          '<code>x</code>',
        ),
        tie('element'),
      ),
      { maxLength: 5 },
    )
    .map((parts) => parts.join('')),
  element: fc
    .tuple(fc.constantFrom('b', 'i', 'a', 'p', 'x', 'sup'), fc.nat(99), tie('content'))
    .map(([name, id, inner]) => `<${name} id="${id}">${inner}</${name}>`),
}));

describe.each(['html', 'xml'])('any %s', (format) => {
  test('comes back unchanged if its words do', () => {
    fc.assert(
      fc.property(content, (text) => {
        const squeeze = (markup: string) => markup.replaceAll(' ', '');
        expect(squeeze(link(() => undefined).translate(text, { format }))).toBe(squeeze(text));
      }),
      { numRuns: 300 },
    );
  });

  test('stays well formed, with each tag once, however the words are moved or dropped', () => {
    const tagsOf = (markup: string) => markup.match(/<[^>]*>/g)?.sort();
    fc.assert(
      fc.property(content, fc.array(fc.nat(30)), (text, moves) => {
        const shuffler = link((words) => {
          for (const move of moves) words.push(...words.splice(move % (words.length || 1), 1));
          toySpanish(words);
        });
        const translated = shuffler.translate(text, { format });
        expect(XMLValidator.validate(`<r>${translated}</r>`)).toBe(true);
        expect(tagsOf(translated)).toEqual(tagsOf(text));
      }),
      { numRuns: 300 },
    );
  });
});

test.each(['html', 'xml', 'markdown', 'rtf'])(
  'garbled %s translates alike in any pieces',
  (format) => {
    const unit = fc.constantFrom(
      ...'<>/&;"{}\\*_`[]()#- \n',
      'red',
      'house',
      '<b>',
      '</b>',
      '<p>',
      '\\b',
      "\\'e9",
      '\\u65',
      '```\n',
    );
    fc.assert(
      fc.property(
        fc.string({ unit, size: 'medium' }),
        fc.integer({ min: 1, max: 5 }),
        (text, size) => {
          expect(inPieces(translator, format, text, size)).toBe(
            translator.translate(text, { format }),
          );
        },
      ),
      { numRuns: 200 },
    );
  },
);
