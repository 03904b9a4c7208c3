import { Flow } from '../flow.js';
import type { MarkupReader } from '../markup-format.js';
import type { ParagraphFilter } from '../paragraph/translate.js';
import { decodeHex, escapeRtf, FONT_CODE_PAGES, SOFT_DELIMITER, SYMBOLS } from './rtf-text.js';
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
}

/** Reads RTF, in which a group, or a pair such as `\b` and `\b0`, is a span. */
export class RtfReader implements MarkupReader {
  private readonly outerGroups: Group[] = [];
  private group: Group;
  private codePage = 1252;
  private readonly fontCodePages = new Map<number, number | undefined>();
  private changesFallback = false;
  private fallbackLeft = 0;
  private binaryLeft = 0;
  private heldDelimiter = '';

  constructor(
    private readonly filter: ParagraphFilter,
    private readonly language: { readonly vocabulary: Vocabulary },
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
    if (type === 'open') this.openGroup(text);
    else if (type === 'close') this.closeGroup();
    else if (type === 'control') this.control(text);
    else if (!holdsText) flow.boundary(text);
    else if (type === 'line-end') this.lineEnd(text);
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
    this.group = { ...outer, role, flow, holdsText: !isAside || role === 'story' };
    this.fallbackLeft = 0;
    const brace = token.slice(0, token.length - word.length);
    if (isAside) flow.boundary(brace);
    else flow.open(GROUP, brace, role === 'link' ? role : 'span');
    if (word !== '') this.control(word);
  }

  private closeGroup(brace = '}'): void {
    const { role, flow } = this.group;
    this.group = this.outerGroups.pop() ?? this.group;
    this.fallbackLeft = 0;
    if (!SET_ASIDE.has(role)) return flow.close(GROUP, brace);
    flow.boundary(brace);
    const outer = this.group.flow;
    if (!this.group.holdsText) outer.boundary(flow.take());
    else if (role === 'instruction') outer.extendOpening(flow.take());
    else outer.add(role === 'mark' ? role : 'object', flow.take());
  }

  private control(token: string): void {
    const [, name = '', digits] = CONTROL.exec(token) ?? [];
    const { flow, holdsText } = this.group;
    this.noteSetting(name, Number(digits ?? 0));
    if (!holdsText) return flow.boundary(token);
    if (this.skipFallback(1) > 0) return;
    const markup = /[a-z\d]$/i.test(token) ? token + SOFT_DELIMITER : token;
    const symbol = SYMBOLS.get(name);
    const { role } = this.language.vocabulary.traitsOf(name);
    if (name === 'u') this.unicode(Number(digits ?? 0));
    else if (symbol !== undefined) flow.addSymbol(symbol, markup);
    else if (role === 'break' || /[\r\n]/.test(name)) flow.boundary(markup);
    else if (role === 'stale') return;
    else if (flow.justOpened === GROUP) flow.extendOpening(markup);
    else if (role !== 'toggle') flow.add('barrier', markup);
    else if (digits === '0' || name.endsWith('none')) flow.close(name.replace(/none$/, ''), markup);
    else flow.open(name, markup, 'span');
  }

  private noteSetting(name: string, value: number): void {
    const { group } = this;
    if (name === 'ansicpg') this.codePage = value;
    else if (name === 'f' || name === 'deff') group.font = value;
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
    const codePage = this.fontCodePages.get(this.group.font) ?? this.codePage;
    const own = spelled.slice(this.skipFallback(spelled.length));
    if (own.length > 0) this.group.flow.add('text', decodeHex(own, codePage));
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
