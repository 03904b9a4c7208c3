/** Short ways to write rule XML. */

export const clip = (pos: number, part: string, side = 'tl', more = '') =>
  `<clip pos="${pos}" side="${side}" part="${part}" ${more}/>`;
/** A clip of the chunk levels, which have no sides. */
export const part = (pos: number, name: string) => `<clip pos="${pos}" part="${name}"/>`;
export const lit = (text: string) => `<lit v="${text}"/>`;
export const tag = (text: string) => `<lit-tag v="${text}"/>`;
export const variable = (name: string) => `<var n="${name}"/>`;
export const element =
  (name: string, attributes = '') =>
  (...children: string[]) =>
    `<${name}${attributes && ` ${attributes}`}>${children.join('')}</${name}>`;

export const [lu, mlu, out, set, equal, not, concat] = [
  'lu',
  'mlu',
  'out',
  'let',
  'equal',
  'not',
  'concat',
].map((name) => element(name));
export const b = '<b/>';
export const whole = (pos: number) => lu(clip(pos, 'whole'));
export const caseFrom = (pos: number, value: string) =>
  element('get-case-from', `pos="${pos}"`)(value);

export const when = (test: string, then: string, otherwise = '') =>
  `<choose><when><test>${test}</test>${then}</when>` +
  `${otherwise && `<otherwise>${otherwise}</otherwise>`}</choose>`;

export const call = (name: string, ...words: number[]) =>
  element('call-macro', `n="${name}"`)(...words.map((pos) => `<with-param pos="${pos}"/>`));

export const macro = (name: string, count: number, ...body: string[]) =>
  element('def-macro', `n="${name}" npar="${count}"`)(...body);

export const rule = (pattern: string, ...body: string[]) =>
  `\n<rule><pattern>${pattern.replace(/\S+/g, '<pattern-item n="$&"/>')}</pattern>` +
  `<action>${body.join('')}</action></rule>`;

export const chunk = (attributes: string, tags: string[], ...content: string[]) =>
  element('chunk', attributes)(
    element('tags')(...tags.map((each) => `<tag>${each}</tag>`)),
    ...content,
  );

export interface Definitions {
  /** Each item is the attributes of a `<cat-item>`. */
  categories?: Record<string, string[]>;
  attributes?: Record<string, string[]>;
  variables?: Record<string, string>;
  lists?: Record<string, string[]>;
  macros?: string[];
}

const USUAL: Definitions = {
  categories: { det: ['tags="det.*"'], nom: ['tags="n.*"'], adj: ['tags="adj.*"', 'tags="adj"'] },
  attributes: { gen: ['m', 'f', 'mf', 'GD'], nbr: ['sg', 'pl', 'sp', 'ND'] },
  variables: { kept: '' },
};

/** `root` is the root element's name and attributes. */
export function ruleFile(root: string, rules: string[], definitions: Definitions = {}) {
  const { categories, attributes, variables, lists, macros } = { ...USUAL, ...definitions };
  const section = (kind: string, members: string[] = []) =>
    members.length === 0 ? '' : `${element(`section-def-${kind}s`)(...members)}\n`;
  const define = (
    kind: string,
    named: Record<string, string[]> = {},
    write = (text: string) => text,
  ) =>
    section(
      kind,
      Object.entries(named).map(([name, items]) =>
        element(
          `def-${kind}`,
          `n="${name}"`,
        )(...items.map((item) => `<${kind}-item ${write(item)}/>`)),
      ),
    );
  const initials = Object.entries(variables ?? {});
  return [
    `<${root}>\n`,
    define('cat', categories),
    define('attr', attributes, (tags) => `tags="${tags}"`),
    section(
      'var',
      initials.map(([name, value]) => `<def-var n="${name}" v="${value}"/>`),
    ),
    define('list', lists, (value) => `v="${value}"`),
    section('macro', macros),
    element('section-rules')(...rules),
    `</${root.split(' ')[0]}>\n`,
  ].join('');
}
