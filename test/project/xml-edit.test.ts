import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SourceFile } from '../../compiler/core/source/source-file.js';
import { followEdit } from '../../compiler/core/source/xml-edit.js';
import { childElements, parseXml } from '../../compiler/core/source/xml.js';

const fileOf = (text: string) => new SourceFile('rules.xml', text);

const LEAVES = ['\n ', 'é', '&amp;', '<b/>', '<b n="1>2"/>', '<!-- <a> -->'];
const SCRAPS = [
  '<',
  '>',
  '"',
  '<a>',
  '</a>',
  '</x><x>',
  '</a><a>',
  '<!--',
  '-->',
  '&',
  '<?p ?>',
  '<![CDATA[<]]>',
];

const { content } = fc.letrec<{ content: string; element: string }>((tie) => ({
  content: fc
    .array(fc.oneof({ maxDepth: 4 }, fc.constantFrom(...LEAVES), tie('element')), { maxLength: 4 })
    .map((nodes) => nodes.join('')),
  element: fc
    .tuple(fc.constantFrom('a', 'x'), fc.constantFrom('', ' n="/>"'), tie('content'))
    .map(([name, attribute, inner]) => `<${name}${attribute}>${inner}</${name}>`),
}));

const edit = fc.record({
  place: fc.nat(),
  removed: fc.constantFrom(0, 0, 0, 1, 4, 11),
  added: fc.oneof(content, content, fc.constantFrom(...SCRAPS)),
});

function parsed(text: string) {
  try {
    return parseXml(fileOf(text));
  } catch {
    return undefined;
  }
}

describe('following an edit of an XML file', () => {
  it('gives the tree of a whole parse, and none for a faulty file', () => {
    let followed = 0;
    const property = fc.property(content, fc.array(edit, { maxLength: 6 }), (inner, edits) => {
      let tree = parseXml(fileOf(`<r>${inner}</r>`));
      for (const { place, removed, added } of edits) {
        const before = tree.source.text;
        const start = place % before.length;
        const text = before.slice(0, start) + added + before.slice(start + removed);
        const [quick, whole] = [followEdit(tree, fileOf(text)), parsed(text)];
        if (quick !== undefined) expect([++followed, quick]).toEqual([followed, whole]);
        tree = quick ?? whole ?? tree;
      }
    });
    fc.assert(property, { numRuns: 600 });
    expect(followed).toBeGreaterThan(200);
  });

  it('parses no neighbour again for a new element, even one that begins like it', () => {
    const rule = (name: string) => `<rule n="r"><out><lit v="${name}"/></out></rule>`;
    const before = parseXml(fileOf(`<rules>${['a', 'b', 'c'].map(rule).join('')}</rules>`));
    const after = followEdit(before, fileOf(`<rules>${[...'anbc'].map(rule).join('')}</rules>`))!;
    expect(childElements(after)).toHaveLength(4);
    for (const end of [0, -1])
      expect(childElements(after).at(end)!.attributes).toBe(
        childElements(before).at(end)!.attributes,
      );
  });

  it('leaves a file that declares entities to a whole parse', () => {
    const text = (value: string) => `<!DOCTYPE r [<!ENTITY amp "and">]><r><a>${value}</a></r>`;
    expect(followEdit(parseXml(fileOf(text('x'))), fileOf(text('&amp;')))).toBeUndefined();
  });
});
