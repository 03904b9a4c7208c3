import { folderWith, type Files } from '../support/files.js';

function entry(form: string, reading: string) {
  const right = reading.replace(/<(\w+)>/g, '<s n="$1"/>').replaceAll('+', '<j/>');
  const spaced = (text: string) => text.replace(/ (?!n=)/g, '<b/>');
  return `<e><p><l>${spaced(form)}</l><r>${spaced(right)}</r></p></e>`;
}

const WORDS = `el el<det><m><sg>
la el<det><f><sg>
els el<det><m><pl>
les el<det><f><pl>
l' el<det><mf><sg>
de de<pr>
del de<pr>+el<det><m><sg>
dins de dins de<pr>
dins del dins de<pr>+el<det><m><sg>
gat gat<n><m><sg>
gata gat<n><f><sg>
gats gat<n><m><pl>
casa casa<n><f><sg>
cases casa<n><f><pl>
cosa cosa<n><f><sg>
cusa cosir<vblex><pri>
cafè cafè<n><m><sg>
col·legi col·legi<n><m><sg>
regressava regressar<vblex><pii>
dona-me'l donar<vblex><imp>+em<prn><enc>+el<prn><enc>
Pere Pere<np>`;

const TAGS = 'det pr n np vblex prn enc m f mf sg pl pri pii imp'.split(' ');

export const DICTIONARY = `<dictionary><alphabet/>
<sdefs>${TAGS.map((tag) => `<sdef n="${tag}"/>`).join('')}</sdefs>
<section id="main" type="standard">
${WORDS.replace(/^(dins del?|\S+) (.*)$/gm, (_, form, reading) => entry(form, reading))}
</section></dictionary>`;

export const LANGUAGE = {
  version: 1,
  code: 'xx',
  name: 'Test',
  spellings: { 'l.l': 'l·l' },
  abbreviations: { 'sr.': 'n m sg', 'etc.': 'adv' },
  closingAbbreviations: ['etc.'],
  contractions: { del: ['de', 'el'] },
  months: ['maig'],
  dateLinks: ['de '],
  ordinals: ['r'],
  guesses: { '': ['n mf sg'], ment: ['adv'] },
};

const MESSAGES = {
  version: 1,
  spelling: '{0} is unknown',
  otherwise: 'unusual',
  features: [
    ['m', 'f', 'mf'],
    ['sg', 'pl', 'sp'],
  ],
  rules: {
    gender: { message: '{0} disagrees', agree: true },
    twice: { message: '{-1} twice', span: [-1, 0], replacements: ['{0}'] },
  },
};

export function grammar(rules: string) {
  return `DELIMITERS = "<.>" ;\nBEFORE-SECTIONS\n${rules}\n`;
}

function mode(name: string, ...commands: string[][]) {
  const programs = commands.map(
    ([program, ...files]) =>
      `<program name="${program}">${files.map((file) => `<file name="${file}"/>`).join('')}</program>`,
  );
  return `<mode name="${name}" install="yes"><pipeline>${programs.join('')}</pipeline></mode>`;
}

/** A small language with the modes `parse` and `check`. */
export function cascadeFolder(changes: Files = {}) {
  const parse = mode(
    'parse',
    ['pairsmith-preprocess', 'xx.dix', 'language.json'],
    ['cg-proc', 'functions.rlx'],
  );
  const check = mode(
    'check',
    ['pairsmith-preprocess --spell', 'xx.dix', 'language.json', 'speller.json'],
    ['cg-proc', 'errors.rlx'],
    ['pairsmith-check', 'messages.json'],
    ['lt-proc -g', 'xx.dix'],
  );
  return folderWith({
    'modes.xml': `<modes>${parse}${check}</modes>`,
    'xx.dix': DICTIONARY,
    'language.json': JSON.stringify(LANGUAGE, null, 1),
    'messages.json': JSON.stringify(MESSAGES),
    'speller.json': '{ "version": 1 }',
    'functions.rlx': grammar(`MAP (@DN→) (det) ; MAP (@←AA_A) (adv) ; MAP (@←CN) (pr) ;
MAP (@←P) (n) IF (-2 (pr)) ; MAP (@Subj @CD) (n) ;`),
    'errors.rlx': grammar(`ADD (&joins &gender) (n f) IF (-1 (det m)) ;
ADD (&joins &gender) (n m) IF (-1 (det f)) ;
ADD (&twice) (pr) IF (-1 (pr)) ; ADD (&odd) (vblex) IF (-1 (det)) ;`),
    ...changes,
  });
}
