import { Flow } from '../flow.js';
import { withAnyLineEnds } from '../line-ends.js';
import type { TranslateWhole } from '../markup-format.js';
import type { ParagraphFilter } from '../paragraph/translate.js';
import { checkDepth, DEEPEST_RECURSION } from '../readers/scopes.js';
import type { ElementTraits, Vocabulary } from '../readers/vocabulary.js';
import { letterAt } from './letters.js';
import { environmentEnd, formulaEnd, groupEnd, lineEnd, literalGroupEnd } from './syntax.js';

const TOKEN =
  /[ \t]*\r?\n\s*\n\s*|\\[a-zA-Z@]+\*?|\\\\\*?|\\[^]|\$\$?|#+\d?|``|''|[{}%&~^_]|(?:[^\\$#{}%&~^_\n`']|`(?!`)|'(?!'))+?(?=[ \t]*\r?\n\s*\n|[\\$#{}%&~^_\n]|``|''|$)|[^]/y;
const DIMENSION =
  /\s*=?\s*[-+]?[\d.,]+ ?(?:pt|cm|mm|in|em|ex|bp|pc|sp|fil+)\b(?:\s+(?:plus|minus)\s*[-\d.]+\s*[a-z]+)*/y;
/** As in `\input chapter`. */
const BARE_NAME = / +[\w./-]+/y;
const ENVIRONMENT = /\s*\{([^{}]*)\}/y;
const BODY = /^[^%\n]*?\\begin\s*\{document\}/m;
/** An argument of a command that the spec does not know is text only if it reads like a sentence. */
const PROSE = /^[^=]*?\p{L}{2,},?\s+\p{L}+,?\s+\p{L}[^=]*$/u;
/** Follows a command's name until it is known whether a letter comes next. It is no character. */
const NAME_END = '\ufdd0';
const SYMBOLS: Readonly<Record<string, string | undefined>> = {
  '\\%': '%',
  '\\&': '&',
  '\\$': '$',
  '\\_': '_',
  '~': '\u00a0',
  '``': '“',
  "''": '”',
};

/** A word that the rules drop from a line of its own must not leave the end of a paragraph. */
function escapeLatex(text: string): string {
  return text.replace(/[#$%&_{}]/g, '\\$&').replace(/\n[ \t\r]*(?=\n)/g, '');
}

interface Argument {
  readonly start: number;
  readonly end: number;
  readonly isText: boolean;
}

interface Source {
  readonly text: string;
  readonly vocabulary: Vocabulary;
  readonly filter: ParagraphFilter;
}

/** Reads the text of a document, or that of an argument with paragraphs of its own. */
class LatexReader {
  private readonly flow: Flow;
  private readonly text: string;
  private position = 0;
  /** In the preamble, only the arguments of such commands as `\title` are text. */
  private bodyStart = 0;

  constructor(
    private readonly source: Source,
    private depth: number,
  ) {
    this.text = source.text;
    this.flow = new Flow(source.filter, escapeLatex);
  }

  translate(start: number, end: number, bodyStart = 0): string {
    this.bodyStart = bodyStart;
    this.read(start, end);
    this.flow.boundary();
    return this.flow.take();
  }

  private read(start: number, limit: number): void {
    checkDepth(++this.depth, DEEPEST_RECURSION);
    for (this.position = start; this.position < limit;) {
      const at = this.position;
      const [letter, end = 0] = (at >= this.bodyStart && letterAt(this.text, at)) || [];
      const token = (this.match(TOKEN, at)?.[0] ?? '').slice(0, limit - at);
      this.position = letter !== undefined && end <= limit ? end : at + token.length;
      if (letter !== undefined && end <= limit) this.flow.add('text', letter);
      else if (token === '%') this.keep('object', at, lineEnd(this.text, at, limit));
      else if (/^\\([a-zA-Z@]|\\)/.test(token)) this.command(token, at, limit);
      else if (at < this.bodyStart) this.flow.boundary(token);
      else this.token(token, at, limit);
    }
    this.depth--;
  }

  private token(token: string, start: number, limit: number): void {
    const { flow } = this;
    const symbol = SYMBOLS[token];
    if (symbol !== undefined) flow.addSymbol(symbol, token);
    else if (token === '{') flow.open('{', token, 'span');
    else if (token === '}') flow.close('{', token);
    else if (token === '&' || /\n\s*\n/.test(token)) flow.boundary(token);
    else if (/^(\$|\\[([])/.test(token)) this.formula(token, start, limit);
    else if (token === '\\-' || token === '\\/') flow.add('mark', token);
    else if (/^[\\#^_]/.test(token)) flow.add('object', token);
    else flow.add('text', token);
  }

  private formula(opener: string, start: number, limit: number): void {
    const end = formulaEnd(this.text, start, opener, limit) ?? this.position;
    if (opener === '$$' || opener === '\\[') return this.keep('break', start, end);
    this.flow.addWord(this.text.slice(start, (this.position = end)), 'unknown');
  }

  private command(token: string, start: number, limit: number): void {
    const name = token.slice(1).replace(/\*$/, '');
    if (name === 'begin' || name === 'end') return this.environment(name, start, limit);
    const traits = this.source.vocabulary.traitsOf(name);
    const { role } = traits;
    if (role === 'verbatim') return this.verbatim(traits, start, limit);
    if (role === 'definition') return this.definition(start, limit);
    const inPreamble = start < this.bodyStart;
    const found = this.argumentsOf(
      inPreamble && role !== 'block' ? { arguments: '' } : traits,
      limit,
    );
    const last = found.at(-1);
    if (role === 'span' || role === 'link') {
      if (last?.isText && this.text[last.start] === '{') return this.span(role, start, last);
    }
    const bare = traits.arguments === 'k' ? BARE_NAME : DIMENSION;
    if (last === undefined) this.position += this.match(bare, this.position)?.[0].length ?? 0;
    const hasName =
      last === undefined && this.position === start + token.length && /\w$/.test(token);
    const markup = this.withArguments(start, found) + (hasName ? NAME_END : '');
    if (role === 'block' || inPreamble) this.flow.boundary(markup);
    else if (role === 'word') this.flow.addWord(markup, traits.like);
    else if (role === 'object' || last !== undefined) this.flow.add('object', markup);
    // Without an argument it may be a declaration, such as `\bfseries`, that holds from here on.
    else this.flow.extendOpening(markup + this.takeSpaces());
  }

  private takeSpaces(): string {
    const spaces = this.flow.justOpened ? (this.match(/ */y, this.position)?.[0] ?? '') : '';
    this.position += spaces.length;
    return spaces;
  }

  private span(role: 'span' | 'link', start: number, content: Argument): void {
    const name = `{${this.depth}`;
    this.flow.open(name, this.text.slice(start, content.start + 1), role);
    this.read(content.start + 1, content.end - 1);
    this.flow.close(name, '}');
    this.position = content.end;
  }

  private environment(command: string, start: number, limit: number): void {
    const [written = '', starred = ''] = this.match(ENVIRONMENT, this.position) ?? [];
    this.position += written.length;
    const traits = this.source.vocabulary.traitsOf(`{${starred.replace(/\*$/, '')}}`);
    if (command === 'end')
      return this.keep('break', start, starred === 'document' ? limit : this.position);
    if (traits.translate === false)
      return this.keep('break', start, environmentEnd(this.text, this.position, starred, limit));
    this.flow.boundary(this.withArguments(start, this.argumentsOf(traits, limit)));
  }

  /** Its last argument lies in braces, or between two of any other character. */
  private verbatim(traits: ElementTraits, start: number, limit: number): void {
    const { text } = this;
    const leading = (traits.arguments?.length ?? 1) - 1;
    if (traits.arguments !== undefined)
      this.argumentsOf({ arguments: 'k'.repeat(leading) }, limit, true);
    const at = this.position;
    const isGroup = text[at] === '{' && traits.arguments !== undefined;
    const end = isGroup ? literalGroupEnd(text, at, limit) : text.indexOf(text[at], at + 1) + 1;
    if (end && end <= limit) this.position = end;
    this.flow.addWord(text.slice(start, this.position));
  }

  /** `\def\name#1{…}` and its kin, up to the end of the body. */
  private definition(start: number, limit: number): void {
    const brace = this.text.indexOf('{', this.position);
    this.position = (brace < 0 ? undefined : groupEnd(this.text, brace, limit)) ?? this.position;
    this.argumentsOf({}, limit);
    this.keep('break', start, this.position);
  }

  /** Takes as many arguments as the spec gives the command, or else all that touch it. */
  private argumentsOf(traits: ElementTraits, limit: number, stopsAtCount = false): Argument[] {
    const { text } = this;
    const kinds = traits.arguments;
    const found: Argument[] = [];
    for (let count = 0; ;) {
      const isOwed = count < (kinds?.length ?? 0);
      const mayBeApart = isOwed || (count === 0 && traits.translateOptions);
      const start =
        this.position +
        (mayBeApart ? (this.match(/[ \t]*\n?[ \t]*/y, this.position)?.[0].length ?? 0) : 0);
      const isBraced = text[start] === '{';
      const isOver =
        !isOwed && (stopsAtCount || (kinds !== undefined && traits.role !== undefined));
      if (
        isBraced
          ? isOver
          : !/^(\[|<[\d+.-]|\([lr]+\))/.test(text.slice(start, start + 4)) ||
            (isOver && count > 0 && traits.role !== 'block')
      )
        break;
      const kind = isBraced ? kinds?.[count] : undefined;
      const end = (kind === 'v' ? literalGroupEnd : groupEnd)(text, start, limit);
      if (end === undefined || start >= limit) break;
      const isGuessed =
        kinds === undefined && traits.role === undefined && PROSE.test(text.slice(start, end));
      const isOption =
        text[start] === '[' &&
        traits.translateOptions === true &&
        !text.slice(start, end).includes('=');
      found.push({ start, end, isText: isBraced ? kind === 't' || isGuessed : isOption });
      if (isBraced) count++;
      this.position = end;
    }
    return found;
  }

  /** The source from `start` to here, with each argument that is text translated on its own. */
  private withArguments(start: number, found: readonly Argument[]): string {
    let markup = '';
    for (const argument of found.filter(({ isText }) => isText)) {
      const inner = new LatexReader(this.source, this.depth);
      markup += this.text.slice(start, argument.start + 1);
      markup += inner.translate(argument.start + 1, (start = argument.end - 1));
    }
    return markup + this.text.slice(start, this.position);
  }

  private keep(kind: 'object' | 'break', start: number, end: number): void {
    const markup = this.text.slice(start, (this.position = end));
    if (kind === 'break' || start < this.bodyStart) this.flow.boundary(markup);
    else this.flow.add(kind, markup);
  }

  private match(pattern: RegExp, at: number): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.text);
  }
}

export function latexTranslator({ vocabulary }: { vocabulary: Vocabulary }): TranslateWhole {
  return withAnyLineEnds((text, filter) => {
    const body = BODY.exec(text);
    const bodyStart = body === null ? 0 : body.index + body[0].lastIndexOf('\\begin');
    const reader = new LatexReader({ text, vocabulary, filter }, 0);
    const translated = reader.translate(0, text.length, bodyStart);
    return translated.replace(/\ufdd0(?![\p{L}@])/gu, '').replaceAll(NAME_END, ' ');
  });
}
