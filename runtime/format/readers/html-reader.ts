import { TagReader } from './tag-reader.js';
import { attributesOf, tagName, type ElementTraits } from './vocabulary.js';

const SCRIPT_END = /^<\/script\b/i;
const SCRIPT_STATES = /<!--|-->|<\/?script[\s/>]/gi;

/** Whether the end tag that follows `script` is only a string in it, as after `<!-- <script>`. */
function hidesItsEnd(script: string): boolean {
  let state: 'plain' | 'in comment' | 'in inner script' = 'plain';
  for (const [sign] of script.matchAll(SCRIPT_STATES)) {
    if (sign === '-->') state = 'plain';
    else if (sign === '<!--') state = state === 'plain' ? 'in comment' : state;
    else if (state !== 'plain') state = sign[1] === '/' ? 'in comment' : 'in inner script';
  }
  return state === 'in inner script';
}

function withAttribute(tag: string, name: string, value: string): string {
  return `${tag.slice(0, -1)} ${name}="${value.replaceAll('"', '&quot;')}">`;
}

/** Adds what browsers do, and XML does not. */
export class HtmlReader extends TagReader {
  private isXhtml = false;
  /** The open script so far. */
  private script: string | undefined;
  /** An `<option>` without a value, and its text so far. */
  private option: { tag: string; tokens: [type: string, text: string][] } | undefined;

  override token(type: string, text: string): void {
    if (this.option !== undefined) {
      if (type === 'text' || type === 'reference')
        return void this.option.tokens.push([type, text]);
      this.closeOption(type === 'open' || type === 'close');
    }
    if (this.script !== undefined || type === 'script') return this.inScript(text);
    if (type === 'text' || type === 'close' || type === 'reference') return super.token(type, text);
    this.isXhtml ||= text.startsWith('<?xml') || /^<html\s[^]*xmlns/.test(text);
    const name = text[0] === '<' ? this.nameIn(text) : '';
    if (type === 'empty' && name === 'script' && !this.isXhtml) this.inScript(text);
    else if (type === 'raw') super.token('break', this.rawText(name, text));
    else if (type === 'open' && name === 'option') this.openOption(text);
    else super.token(type, text);
  }

  override end(): void {
    this.closeOption(true);
    super.end();
  }

  protected override nameIn(tag: string): string {
    return tagName(tag).toLowerCase();
  }

  protected override isRoot(name: string): boolean {
    return name === 'html' || name === 'body';
  }

  protected override closeImplied(name: string, traits: ElementTraits): void {
    this.scopes.leaveImplied(name, traits);
  }

  /** A page that names no language gets the target's. */
  protected override withTranslatedAttributes(tag: string, traits: ElementTraits): string {
    const lacksLanguage = /^<html(\s[^{%?]*)?(?<!\/)>$/i.test(tag) && !/lang/i.test(tag);
    const target = lacksLanguage ? this.passages.languages?.target : undefined;
    const translated = super.withTranslatedAttributes(tag, traits);
    return target === undefined ? translated : withAttribute(translated, 'lang', target);
  }

  private inScript(text: string): void {
    const script = this.script ?? '';
    this.script = SCRIPT_END.test(text) && !hidesItsEnd(script) ? undefined : script + text;
    super.token('object', text);
  }

  /** The content of a `<textarea>` is what its form submits, but its placeholder is for readers. */
  private rawText(name: string, text: string): string {
    if (!/^<(textarea|iframe)\s[^]*>$/i.test(text) || this.protects(text)) return text;
    return this.withTranslatedAttributes(text, this.traitsOf(name, text));
  }

  private openOption(tag: string): void {
    const submitsItsText = !attributesOf(tag.toLowerCase()).has('value') && !this.protects(tag);
    if (submitsItsText && !/\svalue[\s>]/i.test(tag)) this.option = { tag, tokens: [] };
    else super.token('open', tag);
  }

  /** A form submits an option's text if it has no value, so the old text becomes its value. */
  private closeOption(isWhole: boolean): void {
    if (this.option === undefined) return;
    const { tag, tokens } = this.option;
    this.option = undefined;
    const value = tokens
      .map(([, text]) => text)
      .join('')
      .replace(/[\t\n\f\r ]+/g, ' ')
      .trim();
    super.token('open', isWhole && /\p{L}/u.test(value) ? withAttribute(tag, 'value', value) : tag);
    for (const [type, text] of tokens) super.token(isWhole ? type : 'object', text);
  }
}
