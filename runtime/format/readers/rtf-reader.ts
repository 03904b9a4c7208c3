import { decodeCodePage, endsInLeadByte } from '../../text/code-pages.js';
import { Flow } from '../flow.js';
import type { MarkupReader } from '../markup-format.js';
import type { ParagraphFilter } from '../paragraph/translate.js';
import { closeField, fieldKind, type FieldKind } from './fields.js';
import {
  DOCUMENT_CODE_PAGES,
  escapeRtf,
  FONT_CODE_PAGES,
  SOFT_DELIMITER,
  SYMBOL_PAGE,
  SYMBOLS,
} from './rtf-text.js';
import { checkDepth } from './scopes.js';
import type { Vocabulary } from './vocabulary.js';

const CONTROL = /\\([a-z]+|[^])(-?\d+)? ?$/i;
const GROUP = '{';
/** The roles of groups that are read into a flow of their own, and then handled whole. */
const SET_ASIDE = new Set(['story', 'object', 'mark', 'instruction']);

interface Group {
  readonly role: string;
  readonly flow: Flow;
  /** False in a table of fonts, a picture and the like. */
  readonly holdsText: boolean;
  /** How many characters stand in for each `\u` character, for readers that lack it. */
  fallbackLength: number;
  font: number;
  isDeleted?: boolean;
  /** What it is to its sentence as a whole, if it is a field, or is left alone from its start. */
  kind?: FieldKind;
  /** Whether it, or a group around it, is left alone from its start. */
  isKeptWhole?: boolean;
}

/** Reads RTF, in which a group, or a pair such as `\b` and `\b0`, is a span. */
export class RtfReader implements MarkupReader {
  private readonly outerGroups: Group[] = [];
  private group: Group;
  private codePage = 1252;
  private readonly fontCodePages = new Map<number, number | undefined>();
  private defaultFont = 0;
  /** The bytes so far of text whose last character is not complete. */
  private unfinished: number[] = [];
  private changesFallback = false;
  private fallbackLeft = 0;
  private binaryLeft = 0;
  private heldDelimiter = '';

  constructor(
    private readonly filter: ParagraphFilter,
    private readonly language: { readonly vocabulary: Vocabulary },
    _options: unknown,
  ) {
    this.group = {
      role: 'span',
      flow: this.newFlow(),
      holdsText: true,
      fallbackLength: 1,
      font: 0,
    };
  }

  token(type: string, text: string): void {
    const { flow, holdsText } = this.group;
    if (this.binaryLeft > 0) return this.binary(text);
    if (this.unfinished.length > 0 && this.finishCharacter(type, text)) return;
    if (type === 'open') this.openGroup(text);
    else if (type === 'close') this.closeGroup();
    else if (type === 'control') this.control(text);
    else if (!holdsText) flow.boundary(text);
    else if (type === 'line-end') this.lineEnd(text);
    else if (this.isKept) this.keep(text);
    else if (type === 'bytes') this.bytes(text);
    else flow.add('text', text.slice(this.skipFallback(text.length)));
  }

  end(): void {
    while (this.outerGroups.length > 0) this.closeGroup('');
    this.group.flow.boundary();
  }

  take(): string {
    const text = this.heldDelimiter + (this.outerGroups.at(0) ?? this.group).flow.take();
    this.heldDelimiter = text.endsWith(SOFT_DELIMITER) ? SOFT_DELIMITER : '';
    return text.replace(/\uffff(?![a-z\d -])/gi, '').replaceAll(SOFT_DELIMITER, ' ');
  }

  private get page(): number {
    return this.fontCodePages.get(this.group.font) ?? this.codePage;
  }

  /** Deleted text, and that in a font of symbols, is left alone. */
  private get isKept(): boolean {
    return this.group.isDeleted === true || this.page === SYMBOL_PAGE;
  }

  private keep(markup: string): void {
    const { flow, isKeptWhole } = this.group;
    if (isKeptWhole) flow.add('object', markup);
    else flow.boundary(markup);
  }

  /** No word may move into text that is left alone, so that is a whole group, or ends a sentence. */
  private switchKeeping(): void {
    const { group, isKept } = this;
    const isWhole = group.flow.justOpened === GROUP && (isKept || group.kind !== undefined);
    if (!isWhole) group.flow.boundary();
    group.isKeptWhole = isWhole && isKept;
    group.kind = !group.isKeptWhole ? undefined : group.isDeleted ? 'mark' : 'unknown';
  }

  private newFlow(): Flow {
    return new Flow(this.filter, (text) => escapeRtf(text, this.changesFallback));
  }

  /** The token is a brace, perhaps `\*`, and the control word that may name a destination. */
  private openGroup(token: string): void {
    const outer = this.group;
    const [word = '', name = ''] = CONTROL.exec(token) ?? [];
    let role = this.language.vocabulary.traitsOf(name).role ?? 'span';
    if (!SET_ASIDE.has(role) && (token.includes('\\*') || !outer.holdsText)) role = 'mark';
    const isAside = SET_ASIDE.has(role);
    const flow = isAside ? this.newFlow() : outer.flow;
    checkDepth(this.outerGroups.push(outer));
    this.group = { ...outer, role, flow, kind: undefined, holdsText: !isAside || role === 'story' };
    this.fallbackLeft = 0;
    const brace = token.slice(0, token.length - word.length);
    if (isAside) flow.boundary(brace);
    else flow.open(GROUP, brace, role === 'link' ? 'exact' : 'span');
    if (word !== '') this.control(word);
  }

  private closeGroup(brace = '}'): void {
    const { role, flow, kind = 'text' } = this.group;
    this.group = this.outerGroups.pop() ?? this.group;
    this.fallbackLeft = 0;
    if (!SET_ASIDE.has(role)) return closeField(flow, GROUP, brace, kind);
    flow.boundary(brace);
    const outer = this.group.flow;
    if (!this.group.holdsText) outer.boundary(flow.take());
    else if (role === 'instruction') this.addInstruction(flow.take());
    else outer.add(role === 'mark' ? role : 'object', flow.take());
  }

  private addInstruction(markup: string): void {
    const kind = fieldKind(markup.replace(/\\[a-z]+-?\d* ?|\\\*|[{}\r\n]/g, ''));
    if (this.group.role === 'link') this.group.kind = kind;
    this.group.flow.extendOpening(markup, kind === 'link' ? kind : undefined);
  }

  private control(token: string): void {
    const [, name = '', digits] = CONTROL.exec(token) ?? [];
    const { flow, holdsText } = this.group;
    const wasKept = this.isKept;
    this.noteSetting(name, digits === undefined ? undefined : Number(digits));
    if (!holdsText) return flow.boundary(token);
    if (this.isKept !== wasKept) this.switchKeeping();
    if (this.skipFallback(1) > 0) return;
    const markup = /[a-z\d]$/i.test(token) ? token + SOFT_DELIMITER : token;
    const symbol = SYMBOLS.get(name);
    const { role } = this.language.vocabulary.traitsOf(name);
    if (this.isKept && (name === 'u' || symbol !== undefined)) this.keep(markup);
    else if (name === 'u') this.unicode(Number(digits ?? 0));
    else if (symbol !== undefined) flow.addSymbol(symbol, markup);
    else if (role === 'break' || /[\r\n]/.test(name)) flow.boundary(markup);
    else if (role === 'stale') return;
    else if (flow.justOpened === GROUP) flow.extendOpening(markup);
    else if (role !== 'toggle') flow.add('barrier', markup);
    else if (digits === '0' || name.endsWith('none')) flow.close(name.replace(/none$/, ''), markup);
    else flow.open(name, markup, 'span');
  }

  private noteSetting(name: string, given: number | undefined): void {
    const { group } = this;
    const value = given ?? 0;
    this.codePage = DOCUMENT_CODE_PAGES.get(name) ?? this.codePage;
    if (name === 'ansicpg') this.codePage = value;
    else if (name === 'f') group.font = value;
    else if (name === 'deff') group.font = this.defaultFont = value;
    else if (name === 'plain') [group.font, group.isDeleted] = [this.defaultFont, false];
    else if (name === 'deleted') group.isDeleted = given !== 0;
    else if (name === 'cpg') this.fontCodePages.set(group.font, value);
    else if (name === 'fcharset') this.fontCodePages.set(group.font, FONT_CODE_PAGES[value]);
    else if (name === 'bin') this.binaryLeft = value;
    else if (name === 'uc') group.fallbackLength = Math.max(0, value);
    this.changesFallback ||= group.fallbackLength !== 1;
  }

  private unicode(code: number): void {
    this.group.flow.add('text', String.fromCharCode(code));
    this.fallbackLeft = this.group.fallbackLength;
  }

  private bytes(token: string): void {
    const spelled = token.split("\\'").slice(1);
    const own = spelled.slice(this.skipFallback(spelled.length));
    this.addBytes(own.map((digits) => parseInt(digits, 16)));
  }

  /** Bytes that cannot be read keep their spelling. */
  private addBytes(more: readonly number[], isLast = false): void {
    const bytes = [...this.unfinished, ...more];
    const isUnfinished = !isLast && endsInLeadByte(bytes, this.page);
    this.unfinished = isUnfinished ? bytes : [];
    if (isUnfinished || bytes.length === 0) return;
    const text = decodeCodePage(bytes, this.page);
    const spell = (byte: number): string => `\\'${byte.toString(16).padStart(2, '0')}`;
    if (text === undefined) this.group.flow.addWord(bytes.map(spell).join(''), 'unknown');
    else this.group.flow.add('text', text);
  }

  /** The second byte of a character may be written as itself. Returns whether that took the token. */
  private finishCharacter(type: string, text: string): boolean {
    if (type === 'line-end' || type === 'bytes') return false;
    const byte = /^\\[\\{}]$/.test(text) ? text : type === 'text' && text < '\x80' ? text[0] : '';
    this.addBytes(byte === '' ? [] : [byte.charCodeAt(byte.length - 1)], true);
    if (byte !== '' && byte !== text) this.token(type, text.slice(1));
    return byte !== '';
  }

  /** A line end means nothing in RTF, even inside a word, so those among text are left out. */
  private lineEnd(text: string): void {
    const { flow } = this.group;
    if (this.outerGroups.length === 0) flow.boundary(text);
    else if (!flow.hasText) flow.extendOpening(text);
  }

  private binary(text: string): void {
    const data = text.slice(0, this.binaryLeft);
    this.binaryLeft -= data.length;
    this.group.flow.boundary(data);
    const rest = text.slice(data.length);
    if (rest !== '') this.token(rest === '}' ? 'close' : 'text', rest);
  }

  /** How many of the next `count` characters only stand in for the last `\u`. */
  private skipFallback(count: number): number {
    const skipped = Math.min(count, this.fallbackLeft);
    this.fallbackLeft -= skipped;
    return skipped;
  }
}
