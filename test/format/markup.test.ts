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
  attributes: ['<img alt="the house" title=the src=the>', '<img alt="la casa" title="la" src=the>'],
  'what a form submits': [
    '<input type=submit value=the><input type=submit name=a value=the><select><option>the</select><textarea placeholder=the>the</textarea>',
    '<input type=submit value="la"><input type=submit name=a value=the><select><option value="the">la</select><textarea placeholder="la">the</textarea>',
  ],
  'each box keeps its label': ['<input> red <input> house', '<input> roja <input> casa'],
  'code is a word': [
    'the red <code>the</code> <kbd>x</kbd>.',
    'la <code>the</code> <kbd>x</kbd> roja.',
  ],
  'a script ends where a browser ends it': [
    '<script><!--<script></script>the</script x>the<script src=a />the</script>',
    '<script><!--<script></script>the</script x>la<script src=a />the</script>',
  ],
  'references without a semicolon': ['caf&eacutes &#150 AT&T', 'cafés &#150; AT&amp;T'],
  templates: [
    '<a href="<?= u("the") ?>" <?php if ($a->b) { ?>x<?php } ?>>red</a> {% if a < the %}house {{ the|a({}) }}<% the %>',
    '<a href="<?= u("the") ?>" <?php if ($a->b) { ?>x<?php } ?>>roja</a> {% if a < the %}casa {{ the|a({}) }}<% the %>',
  ],
});

translates('html-alt', {
  alt: [`<img alt='the "less"' title=the>`, `<img alt='la "&lt;&amp;&gt;"' title="la">`],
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
  links: ['[the red house](the_(x) "the") ![the](red)', '[la casa roja](the_(x) "the") ![la](red)'],
  labels: [
    '[the] [x][]\n\n[the]: the "the"\n[x]:\n  the\n',
    '[la][the] [x][]\n\n[the]: the "the"\n[x]:\n  the\n',
  ],
  'a heading that a link points to': [
    '[x](#the-house)\n# the house',
    '[x](#the-house)\n# <a id="the-house"></a>la casa',
  ],
  mathematics: [
    '$the * a$ $the*b$ $5 the $6\n\n$$\nthe\n\n- the\n$$\nthe',
    '$the * a$ $the*b$ $5 la $6\n\n$$\nthe\n\n- the\n$$\nla',
  ],
  'documentation sites': [
    'import the from "the"\n\n:::red\nthe :red:\n:::\n\n!!! red "the"\n\n    the\n\n<Red a={[the]}>the</Red>',
    'import the from "the"\n\n:::red\nla :red:\n:::\n\n!!! red "la"\n\n    la\n\n<Red a={[the]}>la</Red>',
  ],
  "GitHub's extensions": [
    '- [x] ~~red~~ house x[^the] www.the.red\n\n[^the]: the\n',
    '- [x] casa ~~roja~~ x[^the] www.the.red\n\n[^the]: la\n',
  ],
  'lines that end in a carriage return': ['---\rthe: the\r---\rthe', '---\rthe: the\r---\rla'],
  'a lone tag protects nothing': ['x <code> the\n\nthe', 'x <code> la\n\nla'],
  'an element that spans blocks': [
    '<div translate="no">\n\nthe\n\n</div>\n\nthe',
    '<div translate="no">\n\nthe\n\n</div>\n\nla',
  ],
  'a dropped word leaves no break': ['x it it\ny', 'x\ny'],
  blocks: [
    '# red\nhouse\n\n- red\n1. house\n\n| red | house |\n|-|-|',
    '# roja\ncasa\n\n- roja\n1. casa\n\n| roja | casa |\n|-|-|',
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
  'a second byte written as itself': [
    "{\\rtf1\\ansicpg932 \\'83e\\'83\\\\}",
    '{\\rtf1\\ansicpg932 \\u12486?\\u12477?}',
  ],
  'the code page of DOS': ["{\\rtf1\\pc \\'82}", '{\\rtf1\\pc \\u233?}'],
  'deleted text and symbols': [
    '{\\rtf1{\\fonttbl{\\f1\\fcharset2 S;}}the{\\deleted the} \\f1 red\\plain  house}',
    '{\\rtf1{\\fonttbl{\\f1\\fcharset2 S;}}la{\\deleted the} \\f1 red\\plain  casa}',
  ],
  'another \\uc': ['{\\rtf1\\uc0 euro}', '{\\rtf1\\uc0 {\\uc1\\u8364?}}'],
});

translates('latex', {
  'markup follows its word': [
    'the \\textcolor{red}{red} {\\bf house}',
    'la {\\bf casa} \\textcolor{red}{roja}',
  ],
  'keys and options': [
    '\\includegraphics[the]{the} \\own{the} \\verb+the+ \\url{the%} \\vskip 1in \\def\\a#1{the red house}',
  ],
  'notes and captions': [
    'red\\footnote{the} house \\caption[the]{the}',
    'casa\\footnote{la} roja \\caption[la]{la}',
  ],
  'the preamble': [
    '\\own{the red house}\\title{the}\\begin{document}the\\end{document}the',
    '\\own{the red house}\\title{la}\\begin{document}la\\end{document}the',
  ],
  'a dropped word ends no paragraph': ['x\nit\ny', 'x\ny'],
  markup: ["\\emph{the} \\ref{the} $the$ caf\\'e % the", '\\emph{la} \\ref{the} $the$ café % the'],
  environments: [
    '\\begin{verbatim}the\\end{verbatim}\\begin{the}the',
    '\\begin{verbatim}the\\end{verbatim}\\begin{the}la',
  ],
});

translates('mediawiki', {
  tables: ['{| the\n| the="red" | red || house\n|}', '{| the\n| the="red" | roja || casa\n|}'],
  pictures: [
    '[[File:the.png|red|alt=the|the house]] [[Category:the|the]]',
    '[[File:the.png|red|alt=la|la casa]] [[Category:the|the]]',
  ],
  notes: [
    'red<ref name=the>the</ref> house <math>the</math>',
    'casa<ref name=the>la</ref> roja <math>the</math>',
  ],
  'a mark starts no list': ['xyzzy xyzzy', '&#42;xyzzy *xyzzy'],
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
