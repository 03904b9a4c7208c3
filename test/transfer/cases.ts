/** Small cases. The conformance run checks that the reference gives the same output for each. */
import { b, call, caseFrom, chunk, clip, concat, element, equal, lit, lu } from './rule-files.js';
import { macro, mlu, not, out, part, rule, ruleFile, set, tag } from './rule-files.js';
import { variable, when, whole, type Definitions } from './rule-files.js';

export interface Case {
  name: string;
  /** Without its file. */
  command: string;
  rules?: string;
  input: string;
  output: string;
}

const level =
  (command: string, root: string, usual: Definitions = {}) =>
  (name: string, rules: string[], input: string, output: string, more: Definitions = {}): Case => ({
    name,
    command,
    rules: ruleFile(root, rules, { ...usual, ...more }),
    input,
    output,
  });

const words = level('apertium-transfer -b', 'transfer');
const oneSided = level('apertium-transfer -n', 'transfer');
const chunker = level('apertium-transfer -b', 'transfer default="chunk"');
const interchunk = level('apertium-interchunk', 'interchunk', {
  categories: { sn: ['tags="SN.*"'], sv: ['tags="SV.*"'], bare: ['tags=""'] },
});
const postchunk = level('apertium-postchunk', 'postchunk', { categories: { nom: ['name="nom"'] } });
const filter = (command: string, name: string, input: string, output: string): Case => ({
  name,
  command: `apertium-${command}`,
  input,
  output,
});

const DET = '^the<det><sg>/el<det><GD><sg>$';
const NOUN = '^house<n><sg>/casa<n><f><sg>$';
const ADJ = '^red<adj>/rojo<adj><GD><ND>$';
const EL = '^el<det><GD><sg>$';
const CASA = '^casa<n><f><sg>$';
const ROJO = '^rojo<adj><GD><ND>$';
const say = (text: string) => out(lu(lit(text)));
const verdict = (test: string) => when(test, say('yes'), say('no'));
const lemma = clip(1, 'lem', 'sl');
const modifyCase = element('modify-case');
const swap = rule('adj nom', out(whole(2), b, whole(1)));

const reject = (shifting: string) => `<reject-current-rule shifting="${shifting}"/>`;
const recasing = [
  modifyCase(clip(1, 'lem'), lit('AA')),
  out(lu(clip(1, 'lem'), caseFrom(1, lit('-xY')))),
];

/** What only Apertium 3.9 does. */
// prettier-ignore
export const NEWER_CASES: Case[] = [
  words('keeps a tag that holds a slash whole',
    [rule('nom', out(lu(clip(1, 'whole'), clip(1, 'tags', 'ref'))))],
    '^a<n><9/10>/b<n><1/2>/c<m/f>$ ^d<v><1/3>/e<v><1/3>$', '^b<n><1/2><m/f>$ ^e<v><1/3>$'),
  words('goes on after as many words as a rejection shifts',
    [rule('det adj nom', say('two'), reject('2'))], `${DET} ${ADJ} ${NOUN}`, `^two$ ${CASA}`),
  words('tries another rule when a rejection shifts by 0',
    [rule('det nom', reject('0'))], `${DET} ${NOUN}`, `${EL} ${CASA}`),
  interchunk('shifts by chunks',
    [rule('sn sn sv', out(element('chunk')(part(2, 'whole'))), reject('2'))],
    '^a<SN><m>{^a$}$ ^b<SN><m>{^b$}$ ^c<SV><m>{^c$}$', '^b<SN><m>{^b$}$ ^c<SV><m>{^c$}$'),
  level('apertium-transfer -b -w', 'transfer')('changes no case', [rule('nom', ...recasing)], '^A<n><x>/cD<n>$', '^cD-xY$'),
  level('apertium-postchunk -w', 'postchunk', { categories: { nom: ['name="nom"'] } })('changes case only in a chunk that a rule matches',
    [rule('nom', out(lu(part(1, 'whole'))))], '^Nom<SN>{^a<n>$}$ ^Otro<SN>{^b<n>$}$', '^A<n>$ ^b<n>$'),
];

// prettier-ignore
export const CASES: Case[] = [
  filter('pretransfer', 'keeps an escaped backslash in the lemma', '^a\\\\<n># b$', '^a\\\\# b<n>$'),
  postchunk('takes a bond out of a unit, if a rule matches',
    [rule('nom', out(lu(part(1, 'lem'))))], '^nom<SN>{^[[t:b:1]]a<n>$}$ ^otro<SN>{^[[t:b:1]]b<n>$}$', '[[t:b:1]]^a$ ^[[t:b:1]]b<n>$'),
  words('takes the longest pattern, then the first rule',
    [rule('det', say('short')), rule('det nom', say('first')), rule('det nom', say('second')), rule('det adj nom', say('long'))],
    `${DET} ${NOUN} ${DET} ${ADJ} ${DET}`, `^first$ ^short$ ${ROJO} ^short$`),
  words('matches wildcards as one or more, and lemmas in lower case',
    [rule('wild', say('hit'))],
    '^Abc<n><x>/a$ ^ac<n><x>/b$ ^abc<n>/c$ ^I<p>/d$ ^x<q><r><pl>/e$ ^*w/*w$', '^hit$ ^b$ ^c$ ^d$ ^hit$ ^hit$',
    { categories: { wild: ['lemma="a*c" tags="n.*"', 'lemma="I" tags="p"', 'tags="*.pl"', 'tags=""'] } }),
  words('assigns only a part that the word has',
    [rule('adj nom', set(clip(1, 'gen'), clip(2, 'gen')), set(clip(1, 'nbr', 'sl'), tag('pl')), out(whole(1), b, lu(clip(1, 'whole', 'sl'))))],
    `${ADJ} ${NOUN}`, '^rojo<adj><f><ND>$ ^red<adj>$'),
  words('clips the leftmost, longest value, whatever its case',
    [rule('nom', out(lu(lit('x'), clip(1, 'kind'))))],
    '^a<n><x>/a<x><N><acr><m>$', '^x<N><acr>$', { attributes: { kind: ['m', 'n', 'n.acr'] } }),
  words('splits a multiword into head and queue',
    [rule('nom', set(clip(1, 'lemh'), lit('dar')), out(lu(clip(1, 'lemh'), clip(1, 'tags'), clip(1, 'lemq'))))],
    '^a<n><x>/echar# de menos<v><inf>$', '^dar<v><inf># de menos$'),
  words('reads the referent from the last side',
    [rule('nom', out(lu(clip(1, 'lem'), clip(1, 'gen', 'ref'))))], '^a<n><x>/b<m>/c<mf>/d<f>$', '^b<f>$'),
  words('keeps blanks in order, and writes spare format after the rule',
    [rule('det adj nom', out(whole(3), '<b pos="2"/>', whole(1)))],
    `${DET}[1]${ADJ}[2] ${NOUN} ${DET} ${ADJ} ${NOUN}`, `${CASA}[1]${EL}[2]  ${CASA} ${EL}`),
  words('only looks at a blank outside <out>',
    [rule('det nom', when(not(equal(b, lit(' '))), out(b)), out(whole(1), b, whole(2)))],
    `${DET}[x]${NOUN}`, `[x]${EL} ${CASA}`),
  words('copies case to lemmas and not to tags',
    [rule('nom', out(lu(caseFrom(1, clip(1, 'whole'))), lu(caseFrom(1, lit('d-e f')))))],
    '^Ab<n><x>/uno dos<n># tres$^AB<n><x>/ñu<n>$^ab<n><x>/ONU<N>$',
    '^Uno Dos<n># tres$^D-E F$^ÑU<n>$^D-E F$^onu<N>$^d-e f$'),
  words('modifies case',
    [rule('det nom', modifyCase(clip(2, 'lem'), '<case-of pos="1" side="sl" part="lem"/>'), modifyCase(clip(1, 'whole'), lit('AA')), out(whole(2), whole(1)))],
    `^The<det><sg>/el<det>$ ${NOUN}`, '^Casa<n><f><sg>$^EL<DET>$'),
  words('keeps variables until a NUL',
    [rule('nom', element('append', 'n="kept"')(lit('+')), out(lu(variable('kept'))))],
    `${NOUN}^.<sent>/.<sent>$${NOUN}\0${NOUN}`, '^0+$^.<sent>$^0++$\0^0+$', { variables: { kept: '0' } }),
  words('compares strings and lists',
    [rule('nom',
      verdict(element('begins-with')(lemma, lit('ho'))), verdict(element('ends-with', 'caseless="yes"')(lemma, lit('SE'))),
      verdict(element('contains-substring')(lemma, concat(lit('o'), lit('u')))), verdict(element('in')(lemma, '<list n="some"/>')),
      verdict(element('in', 'caseless="yes"')(lemma, '<list n="some"/>')), verdict(element('begins-with-list')(lemma, '<list n="some"/>')),
      verdict(not(element('or')(element('ends-with-list')(lemma, '<list n="some"/>'), equal(lit('a'), lit('b'))))))],
    '^House<n><x>/a$', '^no$^yes$^yes$^no$^yes$^yes$^yes$', { lists: { some: ['HOUSE', 'Ho'] } }),
  words('joins a multiword, but not its queue',
    [rule('nom', out(mlu(lu(variable('kept')), whole(1), lu(lit('lo')), lu(lit('# a')))))], NOUN, '^casa<n><f><sg>+lo# a$'),
  words('passes words to macros, and drops a call with too many',
    [rule('adj nom', call('agree', 2, 1), call('agree', 1, 2, 1), out(whole(1)))],
    `${ADJ} ${NOUN}`, '^x$^rojo<adj><f><ND>$', { macros: [macro('agree', 2, set(clip(2, 'gen'), clip(1, 'gen')), say('x'))] }),
  words('tries the next rule after a rejection, with the words as they were',
    [rule('det nom', set(clip(1, 'gen'), tag('f')), '<reject-current-rule shifting="no"/>'), rule('det nom', say('hidden')), rule('det', out(whole(1), lu(lit('short'))))],
    `${DET} ${NOUN}`, `${EL}^short$ ${CASA}`),
  words('goes on after the first word when a rejection shifts',
    [rule('det nom', say('one'), '<reject-current-rule shifting="yes"/>')], `${DET} ${NOUN}`, `^one$ ${CASA}`),
  words('lets a rejection in a macro end only its own statement',
    [rule('nom', call('refuse', 1))], NOUN, '^after$',
    { macros: [macro('refuse', 1, when(equal(lemma, lemma), `<reject-current-rule/>${say('skipped')}`), say('after'))] }),
  words('sees past its pattern as far as the matcher read',
    [rule('det', out(lu(lit('a'), clip(2, 'lem'), clip(3, 'lem')))), rule('det adj', say('long')), rule('nom', out(lu(lit('b'), clip(2, 'lem'))))],
    `${DET} ${NOUN} ${NOUN}`, '^acasa$ ^b$ ^b$'),
  words('moves word-bound blanks with their lemmas',
    [swap, rule('det nom', set(variable('kept'), clip(1, 'lem')), out(lu(variable('kept'), clip(2, 'lem')), lu(lit('new')))), rule('nom', say('any'))],
    `[[a]]${ADJ} [x][[b]]${NOUN} [[c]]${DET} [[d]]${NOUN} [[e]]${NOUN} [[f]]${ADJ}`,
    `[[b]]${CASA} [x][[a]]${ROJO} [[c; d]]^elcasa$^new$ [[e]]^any$ [[f]]${ROJO}`),
  words('keeps escapes, and drops a word with no translation',
    [swap], '\\^ ^a\\/b<x>/c\\$\\/d<x>$ ^e<x>/$[\\]]', '\\^ ^c\\$\\/d<x>$ [\\]]'),
  oneSided('takes each word for its own translation under -n',
    [swap], '[[a]]^red<adj>$ ^house<n><sg>$ [[b]]^x<y>$', '^house<n><sg>$ [[a]]^red<adj>$ [[b]]^x<y>$'),
  oneSided('mends doubled delimiters', [swap], '^a<adj>$ ^^b<n><x>$$ ^c<n><x>$', '^a<adj>$ ^b<n><x>$ ^c<n><x>$'),
  chunker('makes chunks, with links and case',
    [rule('det nom', set(variable('kept'), lemma), out(chunk('name="det_nom" case="kept"', [tag('SN'), clip(2, 'gen')], lu(clip(1, 'lem'), clip(1, 'gen', 'tl', 'link-to="2"'), clip(1, 'gen', 'sl', 'link-to="3"')), b, whole(2))))],
    `^The<det><sg>/el<det><GD>$ ${NOUN} ${ADJ} [[a]]^*x/*x$`,
    `^Det_nom<SN><f>{^el<2>$ ${CASA}}$ ^default<default>{${ROJO}}$ ^unknown<unknown>{[[a]]^*x$}$`),
  chunker('writes whole and half units from variables',
    [rule('nom', set(variable('kept'), concat(whole(1), b)), out(chunk('name="a"', [tag('A')], variable('kept'), whole(1))), set(variable('kept'), lit('^half')), out(chunk('namefrom="kept"', [tag('B')], variable('kept'))))],
    NOUN, `^a<A>{${CASA} ${CASA}}$^^half<B>{^half}$`),
  interchunk('reorders chunks and changes their tags',
    [rule('sn sv', set(part(2, 'nbr'), part(1, 'nbr')), out(element('chunk')(part(2, 'whole')), b, element('chunk')(caseFrom(2, part(1, 'lem')), part(1, 'tags'), part(1, 'chcontent'))))],
    '^n<SN><pl>{^a<sg>$}$[x]^V<SV><ND>{^b<ND>$ ^c$}$ ^o<X>{^d$}$', '^V<SV><pl>{^b<ND>$ ^c$}$[x]^N<SN><pl>{^a<sg>$}$ ^o<X>{^d$}$'),
  interchunk('merges the contents of chunks',
    [rule('sn sv', out(element('chunk')(lit('s'), tag('S'), lit('{'), part(1, 'content'), b, part(2, 'content'), lit('}'))))],
    '^n<SN><pl>{^a$}$ ^v<SV><x>{^b$}$', '^s<S>{^a$ ^b$}$'),
  interchunk('lets the name of a chunk with no tag run into its body',
    [rule('bare', out(element('chunk')(part(1, 'lem'), lit('}'))))], '^n{^a<x>$}$', '^n{^a}$'),
  postchunk('opens a chunk with its tags and its case',
    [rule('nom')], '^Abc<X><f>{^¿<q>$ [[w]]^él<2><7>$ ^b<1>$ }$^ABC<X>{^a\\/ß<x># b$[s]}$', '^¿<q>$ [[w]]^Él<f>$ ^b<X>$^A\\/ß<x># B$[s]'),
  postchunk('applies a rule to the words of a chunk',
    [rule('nom', call('show', 3), out(lu(part(2, 'whole')), b, lu(part(1, 'lem'), part(0, 'gen'), '<lu-count/>')))],
    '^Nom<SN><f>{[lead][[w]]^a<2>$[mid]^b<2>$}$ ^x<X>{^c$}$', '^b<f>$[mid][[w]]^A<f>2$ [lead]^c$', { macros: [macro('show', 1, say('called'))] }),
  filter('pretransfer', 'splits joined words, and moves the queue',
    '[[w]]^dar<v><inf>+lo<prn># de sí$ ^a+b<n>$ ^c<n>~d<n>$ ^\\$<mon>+e<x>$', '[[w]]^dar# de sí<v><inf>$ [[w]]^lo<prn>$ ^a+b<n>$ ^c<n>d<n>$ ^\\$<mon>+e<x>$'),
  filter('pretransfer -n -e', 'drops surface forms, and splits compounds', '^cd/c<n>~d<n>$', '^c<n>$^d<n>$'),
  filter('posttransfer', 'squeezes spaces everywhere', '  ^a  b$ [  ]   ', ' ^a b$ [ ] '),
  filter('wblank-attach', 'spreads and merges spans',
    '[[a; b]]^x$ [[b;c]]^y$[[/]] [\\[\\[]^z$[[/]] ^w$[[d]]\0^v$', '[[a; b]]^x$ [[a; b; c]]^y$ [\\[\\[][[a; b]]^z$ ^w$\0^v$'),
  filter('wblank-detach', 'closes each word-bound blank', '[[a]]^x$ [s]^y$[[b]]^z$', '[[a]]^x$[[/]] [s]^y$[[b]]^z$[[/]]'),
];
