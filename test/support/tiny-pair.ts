import { join } from 'node:path';
import { folderWith, type Files } from './files.js';

export function dictionary(entries: string, rest = '') {
  return `<?xml version="1.0" encoding="UTF-8"?>
<dictionary>
  <alphabet>abcdefghijklmnopqrstuvwxyzñé</alphabet>
  <sdefs><sdef n="n"/><sdef n="adj"/></sdefs>${rest}
  <section id="main" type="standard">
${entries}
  </section>
</dictionary>
`;
}

export function word(lemma: string, tag = 'n', attributes = '') {
  return `<e${attributes}><p><l>${lemma}</l><r>${lemma}<s n="${tag}"/></r></p></e>`;
}

export function translation(from: string, to: string, tag = 'n', attributes = '') {
  return `<e${attributes}><p><l>${from}<s n="${tag}"/></l><r>${to}<s n="${tag}"/></r></p></e>`;
}

const RULES = `<transfer>
  <section-def-cats>
    <def-cat n="noun"><cat-item tags="n"/></def-cat>
    <def-cat n="adjective"><cat-item tags="adj"/></def-cat>
  </section-def-cats>
  <section-def-attrs><def-attr n="kind"><attr-item tags="n"/></def-attr></section-def-attrs>
  <section-def-vars><def-var n="unused"/></section-def-vars>
  <section-rules>
    <rule comment="adjective first">
      <pattern><pattern-item n="noun"/><pattern-item n="adjective"/></pattern>
      <action><out>
        <lu><clip pos="2" side="tl" part="whole"/></lu><b/><lu><clip pos="1" side="tl" part="whole"/></lu>
      </out></action>
    </rule>
  </section-rules>
</transfer>
`;

/** A `<mode>` from commands such as `lt-proc $1 aa-bb.autogen.bin`. */
export function mode(name: string, commands: string[], install = true) {
  const programs = commands.map((command) => {
    const words = command.split(' ');
    const files = words.filter((each) => each.includes('.'));
    const program = words.filter((each) => !files.includes(each)).join(' ');
    return `<program name="${program}">${files.map((file) => `<file name="${file}"/>`).join('')}</program>`;
  });
  const pipeline = `<pipeline>\n${programs.join('\n')}\n</pipeline>`;
  return `<mode name="${name}" install="${install ? 'yes' : 'no'}">${pipeline}</mode>`;
}

export const TINY_MODE = mode('aa-bb', [
  'lt-proc aa-bb.automorf.bin',
  'cg-proc -1 -n aa-bb.rlx.bin',
  'apertium-pretransfer',
  'apertium-transfer aa-bb.t1x aa-bb.t1x.bin aa-bb.autobil.bin',
  'lt-proc $1 aa-bb.autogen.bin',
]);

/** Turns `niño rojo` into `red child`, and `casa` into `house` or, as variant `old`, `abode`. */
export const TINY_PAIR = {
  AUTHORS: 'The tests of Pairsmith\n',
  'modes.xml': `<modes>\n${TINY_MODE}\n</modes>\n`,
  'apertium-aa-bb.aa.dix': dictionary([word('niño'), word('casa'), word('rojo', 'adj')].join('\n')),
  'apertium-aa-bb.bb.dix': dictionary(
    [word('child'), word('house'), word('abode'), word('red', 'adj')].join('\n'),
  ),
  'apertium-aa-bb.aa-bb.dix': dictionary(
    [
      translation('niño', 'child'),
      translation('casa', 'abode', 'n', ' alt="old"'),
      translation('casa', 'house'),
      translation('rojo', 'red', 'adj'),
    ].join('\n'),
  ),
  'apertium-aa-bb.aa.rlx': 'DELIMITERS = "<.>" ;\nSECTION\nSELECT (n) IF (1 (adj)) ;\n',
  'apertium-aa-bb.aa-bb.t1x': RULES,
};

/** The folder of the tiny pair with `changes`; a name such as `../apertium-aa/x` is a sibling's. */
export function tinyPair(changes: Record<string, Files[string] | undefined> = {}) {
  const entries = Object.entries({ ...TINY_PAIR, ...changes }).flatMap(([name, content]) =>
    content === undefined ? [] : [[join('apertium-aa-bb', name), content]],
  );
  return join(folderWith(Object.fromEntries(entries)), 'apertium-aa-bb');
}
