import { escapeRegExp } from '../../text/regexp.js';
import type { WordClass } from '../paragraph/pieces.js';

/** What a spec's `<elements>` says. Of several rules that fit a tag, the later ones win. */
export interface ElementRule extends ElementTraits {
  /** All elements, when absent or `*`. */
  readonly names?: readonly string[];
  /** An attribute that the tag must have, and words of which it must hold one. `a*` is a prefix. */
  readonly attribute?: string;
  readonly value?: string;
  /** An attribute that the tag must lack. */
  readonly without?: string;
}

export interface ElementTraits {
  readonly role?: string;
  /** Whether its content is translated. When absent, as that of the element around it. */
  readonly translate?: boolean;
  /** What it is to its sentence, if it is not translated. */
  readonly like?: WordClass;
  /** In HTML: whether it has no end tag, or may leave it out. */
  readonly endTag?: 'none' | 'optional';
  /** The attributes whose values are translated. Rules add to the list, and an empty one clears it. */
  readonly translateAttribute?: string;
  /** The attributes that name its language, and one that holds the language's region apart. */
  readonly languageAttribute?: string;
  readonly regionAttribute?: string;
  /** Whether it needs `xml:space="preserve"` to keep the spaces at its edges. */
  readonly preserveSpace?: boolean;
  /** In LaTeX, a letter for each argument in braces: `t` is text, `k` is kept. */
  readonly arguments?: string;
  /** In LaTeX, whether arguments in square brackets are text. */
  readonly translateOptions?: boolean;
}

const ATTRIBUTE = /(?<=[\s"'])([^\s"'<>/=]+)(\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s>]+))/g;

/** The name in a start or end tag. */
export function tagName(tag: string): string {
  return /[^\s</>]+/.exec(tag)?.[0] ?? '';
}

export function attributesOf(tag: string): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const [, name, , double, single, bare] of tag.matchAll(ATTRIBUTE))
    attributes.set(name, double ?? single ?? bare);
  return attributes;
}

const hints = new Map<string, RegExp>();

/** Rules most tags out without reading their attributes. */
function mentions(tag: string, names: string): boolean {
  const hint =
    hints.get(names) ?? new RegExp(`(${escapeRegExp(names).replaceAll(' ', '|')})\\s*=`, 'i');
  hints.set(names, hint);
  return hint.test(tag);
}

/** Gives the attributes in the list `names` new values. One that does not change keeps its bytes. */
export function withAttributes(
  tag: string,
  names: string | undefined,
  change: (value: string) => string,
): string {
  if (!names || !mentions(tag, names)) return tag;
  const listed = ` ${names.toLowerCase()} `;
  return tag.replace(ATTRIBUTE, (whole, name: string, equals: string, ...values: unknown[]) => {
    if (!listed.includes(` ${name.toLowerCase()} `)) return whole;
    const value = (values[0] ?? values[1] ?? values[2]) as string;
    const changed = change(value);
    if (changed === value) return whole;
    return values[1] === undefined
      ? `${name}${equals}"${outsideCode(changed, '"', '&quot;')}"`
      : `${name}${equals}'${outsideCode(changed, "'", '&#39;')}'`;
  });
}

/** A template's own quotation marks stay as they are. */
function outsideCode(value: string, mark: string, reference: string): string {
  return value.replace(/\{\{.*?\}\}|<[?%].*?[?%]>|["']/g, (part) =>
    part === mark ? reference : part,
  );
}

function merged(traits: ElementTraits, rule: ElementTraits): ElementTraits {
  const [known, added] = [traits.translateAttribute, rule.translateAttribute];
  return {
    ...traits,
    ...rule,
    translateAttribute: known && added ? `${known} ${added}` : (added ?? known),
  };
}

interface Condition {
  readonly rule: ElementRule;
  /** Rules a tag out without reading its attributes. */
  readonly hint: RegExp;
  readonly words: RegExp;
}

function conditionOf(rule: ElementRule): Condition {
  const words = (rule.value ?? '*').trim().split(/\s+/).map(escapeRegExp).join('|');
  const pattern = `(?:${words.replaceAll('\\*', '\\S*')})`;
  const hint = rule.value ? pattern : escapeRegExp(rule.attribute ?? '');
  return { rule, hint: new RegExp(hint, 'i'), words: new RegExp(`(?<!\\S)${pattern}(?!\\S)`, 'i') };
}

function fits({ rule, hint, words }: Condition, tag: string): boolean {
  if (!hint.test(tag)) return false;
  const attributes = attributesOf(tag.toLowerCase());
  if (rule.without !== undefined && attributes.has(rule.without.toLowerCase())) return false;
  const value = rule.attribute === undefined ? '' : attributes.get(rule.attribute.toLowerCase());
  return value !== undefined && words.test(value);
}

/** What a format knows of its elements, or in RTF and LaTeX of its commands. */
export class Vocabulary {
  private readonly byName = new Map<string, ElementTraits>();
  private readonly conditions: Condition[] = [];
  private common: ElementTraits = {};

  constructor(readonly rules: readonly ElementRule[]) {
    for (const rule of rules) {
      if (rule.attribute !== undefined || rule.without !== undefined) {
        this.conditions.push(conditionOf(rule));
      } else if (rule.names?.[0] === '*') {
        this.common = merged(this.common, rule);
        for (const [name, traits] of this.byName) this.byName.set(name, merged(traits, rule));
      } else {
        for (const name of rule.names ?? [])
          this.byName.set(name, merged(this.byName.get(name) ?? this.common, rule));
      }
    }
  }

  knows(name: string): boolean {
    return this.byName.has(name);
  }

  traitsOf(name: string, tag = ''): ElementTraits {
    let traits = this.byName.get(name) ?? this.common;
    if (!tag.includes('=')) return traits;
    for (const condition of this.conditions) {
      const { names } = condition.rule;
      const isNamed = names === undefined || names[0] === '*' || names.includes(name);
      if (isNamed && fits(condition, tag)) traits = merged(traits, condition.rule);
    }
    return traits;
  }
}
