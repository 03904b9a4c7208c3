/** What is new in 3.9, and rules in XML. The conformance run checks each against the reference. */
import type { Case } from '../transfer/cases.js';

export const PHRASES = `n: _; pr: _; N: _; PP: _;
N -> "noun" n { 1[lemcase=AA] };
PP -> "long" n pr n { 3 _ 2 _ 1 } | "other" n pr n { 2 _ 1 _ 3 };`;

const chunk = (kind: string, contents: string) =>
  `<out><chunk><source><lit v="s"/></source><target><lit v="t"/><lit-tag v="${kind}"/></target><contents>${contents}</contents></chunk></out>`;
const whole = (pos: number) => `<lu><clip pos="${pos}" side="tl" part="whole"/></lu>`;

const XML = `<transfer>
<section-def-cats>
  <def-cat n="noun"><cat-item tags="n.*"/></def-cat>
  <def-cat n="adj"><cat-item tags="adj.*"/></def-cat>
  <def-cat n="det"><cat-item lemma="th*" tags="det"/></def-cat>
  <def-cat n="np"><cat-item tags="NP"/></def-cat>
</section-def-cats>
<section-def-attrs><def-attr n="gen"><attr-item tags="m"/><attr-item tags="f"/></def-attr></section-def-attrs>
<section-def-vars><def-var n="seen" v="x"/></section-def-vars>
<section-def-lists><def-list n="fixed"><list-item v="gran"/></def-list></section-def-lists>
<section-def-macros><def-macro n="agree" npar="2">
  <let><clip pos="1" side="tl" part="gen"/><clip pos="2" side="tl" part="gen"/></let>
</def-macro></section-def-macros>
<section-rules>
<rule firstChunk="NP"><pattern><pattern-item n="adj"/><pattern-item n="noun"/></pattern>
  <assert><not><in><clip pos="1" side="tl" part="lem"/><list n="fixed"/></in></not></assert>
  <action><call-macro n="agree"><with-param pos="1"/><with-param pos="2"/></call-macro>
    <append n="seen"><lit v="y"/></append>${chunk('NP', `${whole(2)}<b/>${whole(1)}`)}</action></rule>
<rule firstChunk="DP"><pattern><pattern-item n="det"/><pattern-item n="np"/></pattern>
  <action>${chunk('DP', `<mlu>${whole(1)}<lu><var n="seen"/><lit-tag v="z"/></lu></mlu><b/>${whole(2)}`)}</action></rule>
</section-rules></transfer>`;

const lrx = (sets: string, rules: string) =>
  `<lrx><def-seqs>${sets}</def-seqs><rules>${rules}</rules></lrx>`;

// prettier-ignore
export const NEWER_CASES: Case[] = [
  { command: 'rtx-proc', name: 'applies one-word rules to a word that the parse left alone', rules: PHRASES,
    input: '^a<n>/a<n>$ ^b<pr>/b<pr>$ ^c<pr>/c<pr>$', output: '^A<n>$ ^b<pr>$ ^c<pr>$' },
  { command: 'rtx-proc', name: 'reads rules in XML', rules: XML,
    input: '^the<det>/la<det>$ ^red<adj><x>/rojo<adj><m>$ ^car<n><sg>/casa<n><f>$ ^big<adj><x>/gran<adj><m>$ ^a<n><sg>/a<n><f>$',
    output: '^la<det>+xy<z>$ ^casa<n><f>$ ^rojo<adj><f>$ ^gran<adj><m>$ ^a<n><f>$' },
  { command: 'lrx-proc', name: 'matches a set of lemmas',
    rules: lrx('<def-set n="water" tags="n"><lemma>river</lemma><lemma>lake</lemma></def-set>',
      '<rule><set n="water"/><match lemma="bank"><select lemma="orilla"/></match></rule>'),
    input: '^lake<n>/lago<n>$ ^bank<n>/banco<n>/orilla<n>$ ^lake<v>/x<v>$ ^bank<n>/banco<n>/orilla<n>$',
    output: '^lake<n>/lago<n>$ ^bank<n>/orilla<n>$ ^lake<v>/x<v>$ ^bank<n>/banco<n>/orilla<n>$' },
  { command: 'lrx-proc', name: 'counts, of the matches that end together, the first by its actions',
    rules: lrx('', '<rule><match><select lemma="x"/></match><repeat from="0" upto="1"><match/></repeat></rule>'),
    input: '^a<n>/x<n>/y<n>$ ^b<n>/x<n>/y<n>$', output: '^a<n>/x<n>$ ^b<n>/x<n>$' },
];
