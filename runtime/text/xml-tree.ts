// XML as a tree of offsets, for files that are changed in place or are too large for a full parser.

import { faultAt, type Edit } from './lines.js';

const DEEPEST_NESTING = 500;
const START_TAG = /<([^\s<>/="'!?]+)(?:\s+[^\s<>/="']+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*\s*\/?>/y;
const ASIDE = /<!--[^]*?-->|<\?[^]*?\?>|<!\[CDATA\[[^]*?\]\]>|<!DOCTYPE[^[>]*(?:\[[^]*?\]\s*)?>/y;
const BARE_AMPERSAND = /&(?![\w.:-]+;|#\d+;|#x[\da-fA-F]+;)/g;
const REFERENCE_OR_ASIDE = /&(#?\w+);|<!\[CDATA\[([^]*?)\]\]>|<!--[^]*?-->|<\?[^]*?\?>/g;
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

/** The characters of some text between tags. A reference to an unknown entity stays as it is. */
export function decodeXml(text: string): string {
  if (!text.includes('&') && !text.includes('<')) return text;
  return text.replace(REFERENCE_OR_ASIDE, (whole, name?: string, data?: string) => {
    if (name === undefined) return data ?? '';
    const code = name[0] === '#' ? Number(`0${name.slice(1)}`) : NaN;
    return code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES.get(name) ?? whole);
  });
}

export class XmlElement {
  readonly children: XmlElement[] = [];
  contentEnd: number;
  end: number;

  constructor(
    readonly document: string,
    /** With its prefix, if it has one. */
    readonly fullName: string,
    readonly start: number,
    readonly contentStart: number,
  ) {
    this.contentEnd = this.end = contentStart;
  }

  get name(): string {
    return this.fullName.slice(this.fullName.indexOf(':') + 1);
  }

  get startTag(): string {
    return this.document.slice(this.start, this.contentStart);
  }

  get content(): string {
    return this.document.slice(this.contentStart, this.contentEnd);
  }

  child(name: string): XmlElement | undefined {
    return this.children.find((each) => each.name === name);
  }

  /** The elements of this name at any depth, but not those inside one of them. */
  find(name: string): XmlElement[] {
    return this.children.flatMap((child) => (child.name === name ? child : child.find(name)));
  }

  attribute(name: string): string | undefined {
    const found = this.findAttribute(name);
    return found && decodeXml(found[2].slice(1, -1));
  }

  /** The edit that gives an attribute a value, which must need no escapes. */
  settingAttribute(name: string, value: string): Edit {
    const found = this.findAttribute(name);
    const start = this.start + (found?.index ?? this.startTag.search(/\s*\/?>$/));
    const text = `${found?.[0][0] ?? ' '}${name}="${value}"`;
    return { start, end: start + (found?.[0].length ?? 0), text };
  }

  /** The edit that replaces its content, also where it is written as `<empty/>`. */
  settingContent(markup: string): Edit {
    const { contentStart, contentEnd, end } = this;
    if (end > contentStart) return { start: contentStart, end: contentEnd, text: markup };
    return { start: end - '/>'.length, end, text: `>${markup}</${this.fullName}>` };
  }

  /** Its characters, less those inside the elements that `isLeftOut` picks. */
  text(isLeftOut?: (element: XmlElement) => boolean): string {
    let [text, done] = ['', this.contentStart];
    for (const child of this.children) {
      text += decodeXml(this.document.slice(done, child.start));
      if (!isLeftOut?.(child)) text += child.text(isLeftOut);
      done = child.end;
    }
    return text + decodeXml(this.document.slice(done, this.contentEnd));
  }

  private findAttribute(name: string): RegExpExecArray | undefined {
    const attributes = /\s([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g;
    const tag = this.startTag;
    for (let found; (found = attributes.exec(tag));) if (found[1] === name) return found;
    return undefined;
  }
}

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/**
 * The root of a well-formed document. `takes` sees each element when it closes, and keeps it out of
 * the tree by returning true.
 */
export function readXmlTree(text: string, takes?: (element: XmlElement) => boolean): XmlElement {
  const top = new XmlElement(text, '', 0, 0);
  const open = [top];
  const close = (element: XmlElement): void => {
    if (!takes?.(element)) open[open.length - 1].children.push(element);
  };
  let ampersand = -1;
  for (let done = 0, index; (index = text.indexOf('<', done)) >= 0;) {
    if (ampersand < done) ampersand = matchAt(BARE_AMPERSAND, text, done)?.index ?? Infinity;
    if (ampersand < index) throw faultAt(text, ampersand, 'write "&" as "&amp;"');
    if (text[index + 1] === '/') {
      done = text.indexOf('>', index) + 1 || text.length;
      const [name, element] = [text.slice(index + 2, done - 1).trimEnd(), open.pop() ?? top];
      if (element === top) throw faultAt(text, index, `</${name}> closes nothing`);
      if (name !== element.fullName) {
        throw faultAt(text, index, `<${element.fullName}> must be closed before </${name}>`);
      }
      [element.contentEnd, element.end] = [index, done];
      close(element);
      continue;
    }
    const found = matchAt(START_TAG, text, index) ?? matchAt(ASIDE, text, index);
    if (found === null) throw faultAt(text, index, 'this tag is malformed; write "<" as "&lt;"');
    done = index + found[0].length;
    if (found[1] === undefined) continue;
    const element = new XmlElement(text, found[1], index, done);
    if (text[done - 2] === '/') close(element);
    else if (open.push(element) > DEEPEST_NESTING) {
      throw faultAt(text, index, `elements nest deeper than the limit of ${DEEPEST_NESTING}`);
    }
  }
  const last = open[open.length - 1];
  if (last !== top) throw faultAt(text, last.start, `<${last.fullName}> is never closed`);
  if (top.children.length === 1) return top.children[0];
  throw faultAt(text, top.children[1]?.start ?? 0, 'an XML file needs exactly one root element');
}
