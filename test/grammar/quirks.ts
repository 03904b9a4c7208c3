// The habits of CG-3 that the manual describes, each as a small case. `npm test` holds Pairsmith to
// these answers, and the conformance run holds both references to them.
//
// `t a/b x,y` is three cohorts: one reading tagged t, two readings a and b, and one reading with x
// and y. `a+b` is a joined reading whose main part is b, `a#2` hangs from cohort 2, and `s` is a
// sentence's end.

const PREAMBLE = `DELIMITERS = s ;
LIST G = m f ; LIST A = a aa ; LIST B = b bb ; SET AB = A OR B ;
TEMPLATE ab = 1 (a) LINK 1 (b) ;
SETPARENT (never) TO (1 (never)) ;
`;

/** A test, the cohorts on which it holds of `t`, and those on which it does not. */
type ContextCase = readonly [test: string, holds: string[], fails: string[]];

export const CONTEXT_CASES: Record<string, ContextCase> = {
  'a scan stops at its first find': ['(1* (a) LINK 1 (b))', ['t x a b'], ['t a x a b']],
  'a double scan goes on': ['(1** (a) LINK 1 (b))', ['t a x a b'], ['t a x b']],
  'a careful scan stops at any find': ['(1*C (a))', ['t x a'], ['t b/a a']],
  'a find beats a barrier': ['(1* (a) BARRIER (b))', ['t a,b'], ['t b a']],
  'a barrier ends a double scan': ['(1** (a) BARRIER (b) LINK 1 (y))', ['t a a y'], ['t a,b a y']],
  'a scan skips what is before its offset': ['(2* (a) BARRIER (b))', ['t b a'], ['t x b a']],
  'a careful barrier needs all readings': ['(1* (a) CBARRIER (b))', ['t b/x a'], ['t b a']],
  'NOT links from the last cohort': ['(NOT 1* (a) LINK 0 (y))', ['t x y'], ['t y x']],
  'NOT ** looks only at the last cohort': ['(NOT 1** (a))', ['t a x'], ['t x a']],
  'NOT turns a barrier round': ['(NOT 1* (a) BARRIER (b))', ['t x a', 't b x a'], ['t b b a']],
  'NOT with C looks at the first reading': ['(NOT 1C (a))', ['t b/a'], ['t a/b']],
  'NOT holds off the window': ['(NOT 1 (a))', ['t'], ['t a']],
  'NOT with a link needs a cohort': ['(NOT 1 (a) LINK -1 (t))', ['t x'], ['t']],
  'NEGATE covers the links after it': [
    '(1 (a) LINK NEGATE 1 (b) LINK 1 (y))',
    ['t a b x'],
    ['t a b y'],
  ],
  'each side of 0* stops alone': ['(0* (a) LINK 0 (y))', ['a t a,y'], ['a,y a t']],
  'NOT 0* gives up at the edge': ['(NOT 0* (a))', ['a x t'], ['x t x x x a']],
  'the first step of 0* stays in the window': ['(0*> (a))', ['t s a'], ['t,s a']],
  'S needs the usual position too': ['(1S (t))', ['t x'], ['x t']],
  'S can be a barrier': ['(1*S (a) BARRIER (b))', ['t a'], ['t,b a']],
  'N lifts every barrier': ['(1*SN (a) BARRIER (b))', ['t,b b a'], ['t b']],
  'an offset lands on the next window': ['(5W (>>>))', ['t,s a'], ['t a']],
  'an offset lands on the previous window': ['(-5W (s))', ['a s t'], ['a t']],
  '@ counts in the next window': ['(@1> (a))', ['t s a'], ['a t s x']],
  'a scan ends at the origin': ['(-1O (*) LINK 1* (a))', [], ['x t a']],
  'an offset jumps over the origin': ['(-1O (*) LINK 2 (a))', ['x t a'], []],
  'o lifts the origin': ['(-1O (*) LINK 1*o (a))', ['x t a'], []],
  'O does not open a template': ['((-1O (*)) OR (0 (q)) LINK 1* (a))', ['x t a'], []],
  'x goes back to the mark': ['(1*X (a) LINK 1* (b) LINK 1x (y))', ['t a y b'], ['t a b y']],
  'a link tries each binding': ['(1 $$G LINK 1 $$G)', ['t m/f f'], ['t m f']],
  'separate tests keep the first binding': ['(1 $$G) (2 $$G)', ['t m/f m'], ['t m/f f']],
  'a formula keeps its binding': ['(1C $$AB)', ['t b,x/b,y/b,z'], ['t b/a']],
  '&& binds all the operands that fit': ['(1 &&AB LINK 1 &&AB)', ['t a,b b'], ['t a b']],
  'C passes over readings without the part': ['(1C/1 (y))', ['t y+b/x'], ['t x', 't y+b/x+b']],
  'a missed set is forgotten': ['(NOT 1 (z)) (1/1 (z))', [], ['t z+x']],
  'a set is forgotten only after the link': ['(NOT 1 (u) LINK 0/1 (u))', ['t u+x'], []],
  't leaves out the active reading': ['(0t (y))', ['t/y'], ['t,y/x']],
  'B sees the whole window': ['(B (a b))', ['a t b'], ['a t s b']],
  'a link goes on inside a template': ['((1 (a)) OR (2 (a)) LINK 1 (y))', ['t a a y'], ['t a x y']],
  'NOT before a template always holds': ['(NOT T:ab)', ['t a b', 't x'], []],
  'a template ends at or before a negative position': [
    '(-2 T:ab)',
    ['a b x t', 'a b x x t'],
    ['a b t'],
  ],
  'a template starts at or after a positive one': ['(1 T:ab)', ['t a b', 't x a b'], ['t a x']],
  'p* scans upwards': ['(p* (a) BARRIER (b))', ['t#2 x#3 a#0'], ['t#2 b#3 a#0']],
  'cc goes in the order of the text': ['(cc (a) BARRIER (b))', ['t#0 a#1 b#1'], ['t#0 b#1 a#1']],
  'a barrier hides only what is below it': [
    '(c* (a) BARRIER (b))',
    ['t#0 b#1 a#1'],
    ['t#0 b#1 a#2'],
  ],
  'NOT c wants some other child': ['(NOT c (a))', ['t#0 a#1 x#1'], ['t#0', 't#0 a#1']],
  'NONE c is the true negation': ['(NONE c (a))', ['t#0', 't#0 x#1'], ['t#0 a#1 x#1']],
  'ALL c needs a child': ['(ALL c (a))', ['t#0 a#1 a#1'], ['t#0', 't#0 a#1 x#1']],
  'ALL on a scan looks once': ['(ALL 1* (a))', ['t a x'], ['t x a']],
  'll only orders the children': ['(llc (a))', ['x#3 a#3 t#0'], ['x#2 t#0']],
  'ALL sS needs the cohort itself': ['(ALL sS (a))', ['x#0 t,a#1 a#1'], ['x#0 t#1 a#1']],
  '0* fails if its origin would do': ['(1O (*) LINK 0* (a))', ['t x a'], ['t,a x a']],
  'what stops a careful scan stays bound': ['(0*C $$G)', ['f x t x/f'], ['f x t x/m']],
  'NOT holds on the origin': ['(1O (*) LINK NOT -1 (a))', ['t,a x'], ['t']],
  'lcc fails when it turns right': ['(lcc (a))', ['a#3 x#3 t#0'], ['x#3 a#3 t#0']],
};

/** Rules, cohorts, and what becomes of them in CG-3 1.5, and in 1.3 if that has the rules. */
type RuleCase = readonly [rules: string, input: string, newer: string, older?: string];

const WAKING = 'WITH (t) { ADD (n) (a) ; } ; ADD (k) (x) ; ADD (j) (n) ;';

export const RULE_CASES: Record<string, RuleCase> = {
  'WITH runs its rules on all readings': ['WITH (a) { ADD (k) (*) ; } ;', 'a/x b', 'a,k/x,k b'],
  'WITH inside WITH': ['WITH (a) {\nWITH (*) { ADD (k) (*) ; } ;\n} ;', 'a', 'a,k'],
  'WITH names its contexts': [
    'WITH (a) (1*w (b) LINK 1 (c)) { ADD (k) _C1_ ; ADD (j) (*) (1jC1 (c)) ; } ;',
    'a x b c',
    'a,j x b,k c',
  ],
  'WITH goes on after a removal': [
    'WITH (a) (1 (b)) { REMCOHORT _C1_ ; ADD (k) (*) ; } ;',
    'a b a b',
    'a,k a,k',
  ],
  'WITH does not try a rule twice on a cohort': [
    'WITH (a) (-1 (*)) { ADD (k) _C1_ (0 (b)) ; } ;',
    'x a,b a',
    'x a,b a',
  ],
  'WITH wakes a rule, and so ends the pass': [WAKING, 't,a t x', 't,a,n t x'],
  'WITH wakes a rule on its last cohort': [WAKING, 't t,a x', 't t,a,n,j x,k'],
  'WITH adds a tag that the window has': [WAKING, 't,a t x n', 't,a,n,j t x,k n,j'],
  COPYCOHORT: ['COPYCOHORT (k) EXCEPT (z) (a) - (k) TO BEFORE (1 (b)) ;', 'a,z b', 'a,z a,k b'],
  SWITCHPARENT: ['SWITCHPARENT WITHCHILD (*) (a) ;', 'x#0 a#1 y#1', 'x#2 a#0 y#2'],
  'REMPARENT and NOPARENT': [
    'REMPARENT (a) (p (x)) ; ADD NOPARENT (k) (*) ;',
    'x#0 a#1',
    'x#0 a,k#2',
  ],
  NOMAPPED: ['SUBSTITUTE NOMAPPED (a) (y) (a) ;', 'a,@m/a,z', 'a,@m/y,z'],
  'a pattern for a variable': [
    'SETVARIABLE (k) (v) (a) ; ADD (y) (a) (0 (LVAR:/K/ri=v)) ;',
    'a',
    'a,y',
  ],
  'SUBSTITUTE (*)': ['SUBSTITUTE (*) (y) (a) ;', 'a', 'a,y', 'a'],
  'REMCOHORT IGNORED': [
    'REMCOHORT IGNORED (b) ; ADD (y) (a) (1 (c)) ;',
    'a b c',
    'a,y b c',
    'a,y c',
  ],
  'a refused IFF': ['IFF (a) (1 (q)) ;', 'a/a,y a/x', 'a/a,y a/x', 'a/a,y x'],
  'a link that NEGATE fails captures nothing': [
    'ADD (VSTR:k$1) (t) (1** (*) LINK NEGATE 0 ("<(.)>"r a)) ;',
    't a b',
    't,k$1 a b',
    't,k$1 a b',
  ],
  'A for each reading': ['ADD (y) (a) (1A (b)) ;', 'a/a,z b', 'a/a,z b,y,y', 'a/a,z b,y'],
  'a leading x': ['ADD (y) (t) (1X (a)) (0x (a)) ;', 't a', 't,y a', 't a'],
  'MERGECOHORTS goes on': [
    'MERGECOHORTS ("<w>" "w" y) (a) WITH (1 (b)) ;',
    'a b a b',
    'y a b',
    'y y',
  ],
  'SPLITCOHORT goes on': ['SPLITCOHORT ("<w>" "w" y) (a) ;', 'a a', 'y y', 'y a'],
  'a set that t has missed': [
    'ADD (k) (a) (NEGATE 0t (a)) ; ADD (j) (a) ;',
    'a/x',
    'a,k,j/x',
    'a,k/x',
  ],
};

/** All context cases in one grammar. The rule for case `n` looks at the cohort with the tag `tn`. */
export const CONTEXT_GRAMMAR =
  PREAMBLE +
  Object.values(CONTEXT_CASES)
    .map(([test], index) => `ADD (hit) (t${index}) IF ${test} ;\n`)
    .join('');

export function streamOf(cohorts: string, index?: number) {
  const units = cohorts.split(' ').map((cohort, at) => {
    const [readings, parent] = cohort.split('#');
    const link = parent === undefined ? '' : `<#${at + 1}→${parent}>`;
    const own = index === undefined ? readings : readings.replace(/\bt\b/, `t,t${index}`);
    const tagged = own.replace(/[^/+]+/g, (tags) => `w<${tags.replaceAll(',', '><')}>${link}`);
    return `^w/${tagged}$`;
  });
  return units.join('');
}

/** Each text of a context case, and whether its test holds there. */
export function trialsOf([, holds, fails]: ContextCase, index: number) {
  return [...holds, ...fails].map((cohorts) => ({
    cohorts,
    stream: streamOf(cohorts, index),
    expected: holds.includes(cohorts),
  }));
}
