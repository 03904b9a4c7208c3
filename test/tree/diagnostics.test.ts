import { describe, expect, it } from 'vitest';
import { diagnose } from '../support/stage.js';

const BASE = 'gender = m f ; number = sg pl ; n: _.gender ; NP: _ ;\n';

async function findings(text: string, flags = '') {
  const diagnostics = await diagnose(`rtx-proc ${flags}a.rtx`, { 'a.rtx': text });
  return diagnostics.map(({ code, line, column }) => `${code} ${line}:${column}`);
}

describe('the diagnostics of tree transfer', () => {
  it.each([
    ['tree-syntax 2:14', 'NP -> n { 1 }'],
    ['tree-syntax 2:22', 'NP -> n { 1[gender=1. gender] } ;'],
    ['tree-misplaced 2:11', 'NP -> n ?($gender = m) { 1 } ;'],
    ['tree-misplaced 2:11', 'NP -> n ?(1.gender) { 1 } ;'],
    ['tree-misplaced 2:13', 'NP -> n { _ + 1 } ;'],
    ['tree-limit 2:211', `NP -> n ?${'('.repeat(300)}a = b${')'.repeat(300)} { 1 } ;`],
    ['tree-limit 2:15', 'loop: (always 1(loop)) ; NP -> n { 1(loop) } ;'],
    ['tree-defined-twice 2:1', 'gender = nt ;'],
    ['tree-defined-twice 2:19', 'NP -> n.$gender n.$gender { 1 } ;'],
    ['tree-empty-attribute 2:1', 'case = ;'],
    ['tree-undefined-attribute 2:11', 'NP -> n ?(1.case = x) { 1 } ;'],
    ['tree-undefined-attribute 2:7', 'NP -> n.[case] { 1 } ;'],
    ['tree-undefined-order 2:11', 'NP -> v { 1 } ;'],
    ['tree-position-out-of-range 2:11', 'NP -> n { 2 } ;'],
    ['tree-missing-rewrite 2:20', 'NP -> n { 1[gender=1.number] } ;'],
    ['tree-missing-value 2:11', 'NP -> n { the(n) } ;'],
    ['tree-impossible-comparison 2:22', 'NP -> n ?(1.gender = sg) { 1 } ;'],
    ['tree-numbered-blank 2:15', 'NP -> n n { 1 _1 2 } ;'],
    ['tree-mark-as-tag 2:15', 'NP -> n.gender/tl { 1 } ;'],
    ['tree-macro-without-else 2:7', 'some: (if (1.gender = m) 1(n)) ;'],
    ['tree-faulty-rewrite 2:1', 'gender > number : m sg ;'],
    ['tree-undefined-name 2:20', 'NP -> n ?(1.lem in nouns) { 1 } ;'],
    ['tree-variable-in-macro 2:27', 'some: (always 1(n)[gender=$%g]) ; NP -> n { 1(some) } ;'],
  ])('reports %s', async (finding, text) => {
    expect(await findings(BASE + text)).toEqual([finding]);
  });

  it('reports an undefined name in XML rules', async () => {
    expect(
      await findings(
        '<transfer><section-rules><rule><pattern>\n<pattern-item n="x"/></pattern></rule></section-rules></transfer>',
      ),
    ).toEqual(['tree-undefined-in-xml 2:1']);
  });

  it('says that a debugging flag prints nothing', async () => {
    expect(await findings(BASE, '-r ')).toEqual([expect.stringMatching(/^tree-debugging-flag/)]);
  });

  it('refuses macros that double at each level', async () => {
    const macros = Array.from(
      { length: 30 },
      (_, level) => `m${level}: (always [1(m${level + 1}) 1(m${level + 1})]) ;`,
    );
    const text = `${BASE}NP -> n { 1(m0) } ;\nm30: % ;${macros.join('')}`;
    expect(await findings(text)).toEqual(['tree-limit 2:7']);
  });

  it('reports the errors of all statements in one run', async () => {
    expect(await findings(`${BASE}n: ;\nNP -> n { 3 } ;\nNP -> { 1 } ;`)).toEqual([
      'tree-syntax 2:4',
      'tree-position-out-of-range 3:11',
      'tree-syntax 4:7',
    ]);
  });
});
