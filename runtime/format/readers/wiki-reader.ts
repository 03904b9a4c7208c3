import { escapeRegExp } from '../../text/regexp.js';
import { Flow } from '../flow.js';
import { withAnyLineEnds } from '../line-ends.js';
import type { TranslateWhole } from '../markup-format.js';
import type { ParagraphFilter } from '../paragraph/translate.js';
import { addReference, type Entities } from './references.js';
import { checkDepth, DEEPEST_RECURSION } from './scopes.js';
import { tagName, type Vocabulary } from './vocabulary.js';

interface WikiLanguage {
  readonly vocabulary: Vocabulary;
  readonly entities: Entities;
}

/** Comes before a sign at the start of some text, until it is known where that stands. */
const PROSE_START = '\ufdd0';
const MARKUP =
  /<!--[^]*?(?:-->|$)|<\/?[a-z][^<>]*>|\{\{|\[\[|\[(?:[a-z]+:)?\/\/[^\s\]]+ *|\[mailto:[^\s\]]+ *|\]|'{2,}|&#?\w+;|__[A-Z]+__|~{3,5}|-\{.*?\}-|\|\||!!|=+[ \t]*(?=\r?\n|$)|[:*#]|\r?\n/gi;
/** Lines that hold no text: a redirect, the frame of a table, a rule, and preformatted text. */
const KEPT_LINE =
  /(?<=^\s*)#(?:\p{Lu}{5,}|[Rr]edirect)\s*:?\s*\[\[.*|[ \t:]*\{\|.*|[ \t]*\|[-}].*|-{4,}| +[^\s|!].*/uy;
const LINE_START = /[*#:;]+|=+|[ \t]*(?:\|\+?|!)|(?=\r?\n)/y;
const CELL_ATTRIBUTES = /(?:[^|\n[{]|\{\{[^{}\n]*\}\})*\|(?!\|)/y;
const FILE_NAME = /^[^:]+:.*\.\w{2,4}\s*$/;
const IMAGE_OPTION =
  /^\s*(?:\w+\s*=.*|[\dx ]+px|thumb(?:nail)?|frame(?:d|less)?|border|left|right|cent(?:er|re)|none|upright.*|baseline|middle|sub|super|(?:text-)?(?:top|bottom)|\p{Ll}+)\s*$/su;
/** Other wikis call these namespaces by their own names; a sort key is no text. */
const CATEGORY =
  /^\s*(?:[ck]at[eé]g[oóø]r\p{L}*|категор\p{L}*|luokka|rummad|flokkur|санат|төркем)\s*:/iu;

/** The end of the `{{…}}` or `[[…]]` at `start`, past all that are nested in it. */
function nestedEnd(text: string, start: number): number | undefined {
  const brackets = text[start] === '{' ? /[{}]/g : /[[\]]|\n\n/g;
  brackets.lastIndex = start;
  for (
    let depth = 0, found = brackets.exec(text);
    found?.[0].length === 1;
    found = brackets.exec(text)
  ) {
    depth += found[0] === text[start] ? 1 : -1;
    if (depth === 0) return brackets.lastIndex;
  }
  return undefined;
}

/** The parts of a link between its own bars. */
function partsOf(inner: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const character of inner) {
    depth += '[{'.includes(character) ? 1 : ']}'.includes(character) ? -1 : 0;
    if (character === '|' && depth === 0) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts;
}

/** Reads a page, or a note or a caption in it. */
class WikiReader {
  private readonly flow: Flow;
  private position = 0;
  /** What the line started with, which tells what its other signs mean. */
  private lineStart = '';
  private tableDepth = 0;
  private readonly openMarks = new Set<string>();

  constructor(
    private readonly text: string,
    private readonly language: WikiLanguage,
    private readonly filter: ParagraphFilter,
    private readonly depth: number,
  ) {
    checkDepth(depth, DEEPEST_RECURSION);
    this.flow = new Flow(filter, (prose) => prose.replace(/^[*#:;]/, `${PROSE_START}$&`));
  }

  translate(): string {
    const { text, flow } = this;
    if (this.depth === 0) this.startLine();
    while (this.position < text.length) {
      const match = this.match(MARKUP);
      const start = match?.index ?? text.length;
      if (start > this.position) flow.add('text', text.slice(this.position, start));
      this.position = start + (match?.[0].length ?? 0);
      if (match !== null) this.markup(match[0], start);
    }
    flow.boundary();
    return flow.take();
  }

  private markup(token: string, start: number): void {
    const { flow, lineStart } = this;
    if (token.endsWith('\n') && token[0] !== '<') this.lineEnd(token);
    else if (token.startsWith('<!--')) flow.add('mark', token);
    else if (token[0] === '<') this.tag(token, start);
    else if (token === '{{' || token === '[[') this.nested(token, start);
    else if (token[0] === '[') this.toggle('[', token, 'link');
    else if (token === ']' && this.openMarks.has('[')) this.toggle('[', token, 'link');
    else if (token[0] === "'") this.toggle(token, token, 'span');
    else if (token[0] === '&') addReference(flow, token, this.language.entities);
    else if ((token === '||' && /[|!]/.test(lineStart)) || (token === '!!' && lineStart === '!'))
      flow.boundary(token + this.take(CELL_ATTRIBUTES));
    else if (
      (token[0] === '=' && lineStart[0] === '=') ||
      (token === ':' && lineStart.endsWith(';') && this.text[this.position] !== '/')
    )
      flow.boundary(token);
    else flow.add(/^[_~*#-]/.test(token) ? 'object' : 'text', token);
  }

  private toggle(name: string, token: string, kind: 'span' | 'link'): void {
    if (this.openMarks.delete(name)) return this.flow.close(name, token);
    this.openMarks.add(name);
    this.flow.open(name, token, kind);
  }

  /** Bold type and links end with their line, so no word may move into another. */
  private lineEnd(token: string): void {
    this.flow.boundary(token);
    this.openMarks.clear();
    this.startLine();
  }

  private startLine(): void {
    const kept = this.take(KEPT_LINE);
    if (/^[\s:]*\{\|/.test(kept)) this.tableDepth++;
    else if (/^\s*\|\}/.test(kept)) this.tableDepth--;
    const start = kept === '' ? this.take(LINE_START) : '';
    const isCell = /[|!]/.test(start) && this.tableDepth > 0;
    this.lineStart = start.trim();
    this.flow.boundary(kept + start + (isCell ? this.take(CELL_ATTRIBUTES) : ''));
  }

  private tag(tag: string, start: number): void {
    const { flow, text } = this;
    const name = tagName(tag).toLowerCase();
    const { role, translate } = this.language.vocabulary.traitsOf(name, tag);
    const isStart = tag[1] !== '/' && !tag.endsWith('/>');
    const isWhole = isStart && (translate === false || role === 'story');
    const end = isWhole ? this.match(new RegExp(`</${escapeRegExp(name)}\\s*>`, 'gi')) : null;
    if (end !== null) {
      const inner = text.slice(start + tag.length, end.index);
      const markup = tag + (translate === false ? inner : this.translateNested(inner)) + end[0];
      this.position = end.index + end[0].length;
      if (role === 'block') flow.boundary(markup);
      else if (role === 'story') flow.add('object', markup);
      else flow.addWord(markup);
    } else if (role === 'block') flow.boundary(tag);
    else if (isStart) flow.open(name, tag, role === 'apart' ? role : 'span');
    else if (tag[1] === '/') flow.close(name, tag);
    else flow.add('object', tag);
  }

  private nested(opener: string, start: number): void {
    const { flow, text } = this;
    const end = nestedEnd(text, start);
    if (end === undefined) return flow.boundary(opener);
    this.position = end;
    const written = text.slice(start, end);
    if (opener === '[[') this.link(written);
    else if (written.includes('\n')) flow.boundary(written);
    // One that touches the word before it is a note, such as "citation needed".
    else if (/[^\s(]/.test(text[start - 1] ?? '')) flow.add('object', written);
    else flow.addWord(written, 'unknown');
  }

  /** A link's target is a page's name. Only a label or a picture's caption is text. */
  private link(written: string): void {
    const { flow } = this;
    const [target, ...rest] = partsOf(written.slice(2, -2));
    if (FILE_NAME.test(target) && !target.startsWith(':')) {
      const parts = rest.map((part, index) => {
        const [, key = '', value] = /^(\s*alt\s*=)?(.*)$/s.exec(part) ?? [];
        const isText = key !== '' || (index === rest.length - 1 && !IMAGE_OPTION.test(part));
        return isText ? key + this.translateNested(value) : part;
      });
      flow.boundary(`[[${[target, ...parts].join('|')}]]`);
    } else if (CATEGORY.test(target) || (rest.length === 0 && /^[a-z-]{2,12}:/.test(target))) {
      flow.add('object', written);
    } else if (
      rest.length === 1 &&
      /^[^<&[{']*\p{L}[^<&[{]*$/u.test(rest[0]) &&
      !rest[0].includes("''")
    ) {
      flow.open('[[', `[[${target}|`, 'link');
      flow.add('text', rest[0] + this.take(/\p{Ll}+/uy));
      flow.close('[[', ']]');
    } else {
      const label = rest.length === 0 ? '' : `|${this.translateNested(rest.join('|'))}`;
      flow.addWord(`[[${target}${label}]]${this.take(/\p{Ll}+/uy)}`);
    }
  }

  private translateNested(text: string): string {
    return new WikiReader(text, this.language, this.filter, this.depth + 1).translate();
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    return pattern.exec(this.text);
  }

  private take(pattern: RegExp): string {
    const taken = this.match(pattern)?.[0] ?? '';
    this.position += taken.length;
    return taken;
  }
}

export function wikiTranslator(language: WikiLanguage): TranslateWhole {
  // At the start of a line or of an item, the mark of an unknown word would make a list.
  return withAnyLineEnds((text, filter) =>
    new WikiReader(text, language, filter, 0)
      .translate()
      .replace(/(?<=^[*#:;]*)\ufdd0(.)/gm, (_, mark: string) => `&#${mark.charCodeAt(0)};`)
      .replaceAll(PROSE_START, ''),
  );
}
