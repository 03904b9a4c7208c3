// What documentation sites add to Markdown. To a CommonMark parser all of it is text.

/** What a piece of markup is to its paragraph. */
export type ExtensionKind = 'word' | 'blank' | 'break';

/** Front matter in YAML, TOML or JSON. */
const FRONT_MATTER =
  /^(?:---[ \t]*\r?\n(?:[ \t]*(?:#.*)?\r?\n)*(?:[^\s:#][^\n:]*:(?=\s)[^]*?\n)?(?:---|\.\.\.)|\+\+\+[ \t]*\r?\n(?:[^]*?\n)?\+\+\+|\{\s*"[^"\n]*"\s*:[^]*?\n\})[ \t]*(?:\r?\n|$)/;

const LINE_START = String.raw`(?<=^[ \t>]*)`;

/** Of those that start at one place, the first wins. Each ends within its block. */
const INLINE: readonly (readonly [ExtensionKind, string])[] = [
  // Directives and admonitions, of which a title in quotation marks is text.
  [
    'break',
    String.raw`${LINE_START}(?::{2,}.*|(?:!!!|\?\?\?\+?|===)(?= )[^"\n]*"?|\*\[.*\]:|(?:--8<--|///).*)`,
  ],
  ['break', String.raw`"[ \t]*$(?<=^[ \t>]*(?:!!!|\?\?\?\+?|===) .*)`],
  ['break', String.raw`\[![A-Za-z]+\][+-]?|\[(?:\[_?)?(?:TOC|toc)(?:_?\])?\]`],
  // Templates' logic, shortcodes, and the components of MDX.
  ['break', String.raw`\{%[^]*?%\}|\{\{[<%][^]*?[>%]\}\}|\{\{\s*[#/][^]*?\}\}|\{/\*[^]*?\*/\}`],
  ['break', String.raw`</?[A-Z][\w.]*(?:[^<>{]|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\})*>`],
  // Attributes; inline directives and roles; expressions.
  ['blank', String.raw`\{(?::|[#.][\w-]|\w+=)[^{}\n]*\}`],
  [
    'word',
    String.raw`(?<!\w):[a-z][\w-]*\[[^\]\n]*\](?:\{[^{}\n]*\})?|\{\{[^]*?\}\}+|\$?\{[^{}\n]*\}`,
  ],
  // Mathematics. As in Pandoc, "$5 and $10" is none.
  [
    'word',
    String.raw`\$\$[^]+?\$\$|\$(?![\s$])(?:[^$\\]|\\[^])+(?<!\s)\$(?!\d)|\\\([^]*?\\\)|\\[A-Za-z]+(?:\{[^{}\n]*\})*`,
  ],
  // Emoji; links of wikis; citations and mentions; identifiers with escaped underscores.
  ['blank', String.raw`(?<![\w:]):[a-z\d_+-]+:(?!\w)|\[\^[^\]\s]+\]|\[-?@[^\]\n]+\]`],
  ['word', String.raw`!?\[\[[^\]\n]+\]\]|(?<![\w.+-])@[\w/-]+|(?<!\w)\w+(?:\\_\w+)+`],
  // The translation's own asterisks are marks, and get a backslash.
  ['blank', String.raw`\*`],
];

/** These start a line, and may hold empty lines. */
const BLOCK =
  /\$\$[ \t]*\r?\n[^]*?\$\$|\\\[[ \t]*\r?\n[^]*?\\\]|\\begin\{([\w*]+)\}[^]*?\\end\{\1\}|\{%-?\s*(highlight|comment|codeblock)\b[^]*?\{%-?\s*end\2\s*-?%\}|\{\{[<%]\s*(highlight|mermaid|math|katex|code)\b[^]*?\{\{[<%]\s*\/\3\s*[>%]\}\}/y;

const MODULE_LINE =
  /^(?:import\s+(?:[\w*{][^]*?\sfrom\s+)?["']|export\s+(?:const|let|default|function|async|class|\{|\*))/;

let inline: RegExp | undefined;

export function frontMatterOf(text: string): string {
  return FRONT_MATTER.exec(text)?.[0] ?? '';
}

/** MDX's `import` and `export`. */
export function isModuleCode(paragraph: string): boolean {
  return MODULE_LINE.test(paragraph);
}

/** Whether an indented block after this paragraph is its content, and not code. */
export function isAdmonition(paragraph: string): boolean {
  return /^(!!!|\?\?\?\+?|===) /.test(paragraph);
}

/** Where the block of mathematics or code that starts at `start` ends, if one does. */
export function blockEnd(text: string, start: number): number | undefined {
  BLOCK.lastIndex = start;
  return BLOCK.test(text) ? BLOCK.lastIndex : undefined;
}

/** The first piece of markup in `text` from `from` on. */
export function nextExtension(
  text: string,
  from: number,
): { kind: ExtensionKind; start: number; end: number } | undefined {
  inline ??= new RegExp(INLINE.map(([, pattern]) => `(${pattern})`).join('|'), 'gm');
  inline.lastIndex = from;
  const match = inline.exec(text);
  if (match === null) return undefined;
  const [kind] = INLINE[match.slice(1).findIndex((group) => group !== undefined)];
  return { kind, start: match.index, end: inline.lastIndex };
}
