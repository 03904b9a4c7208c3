/** What a spec's `<elements>` says. Of several rules that fit a tag, the later ones win. */
export interface ElementRule extends ElementTraits {
  /** All elements, when absent. */
  readonly names?: readonly string[];
  /** An attribute that the tag must have, and one of the words that it must hold. */
  readonly attribute?: string;
  readonly value?: string;
}

export interface ElementTraits {
  readonly role?: string;
  /** Whether its content is translated. When absent, as that of the element around it. */
  readonly translate?: boolean;
  /** In HTML: whether it has no end tag, or may leave it out. */
  readonly endTag?: 'none' | 'optional';
  /** The attribute whose value is translated. */
  readonly translateAttribute?: string;
  /** Whether it needs `xml:space="preserve"` to keep the spaces at its edges. */
  readonly preserveSpace?: boolean;
}

export const ATTRIBUTE = /(?<=[\s"'])([^\s"'<>/=]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/g;

const NO_TRAITS: ElementTraits = {};

/** The name in a start or end tag. */
export function tagName(tag: string): string {
  return /[^\s</>]+/.exec(tag)?.[0] ?? '';
}

export function attributesOf(tag: string): Map<string, string> {
  const attributes = [...tag.matchAll(ATTRIBUTE)];
  return new Map(
    attributes.map(([, name, double, single, bare]) => [name, double ?? single ?? bare]),
  );
}

function fits({ attribute, value }: ElementRule, tag: string): boolean {
  const found = attributesOf(tag).get(attribute?.toLowerCase() ?? '');
  return (
    found !== undefined && (value === undefined || found.split(/\s+/).includes(value.toLowerCase()))
  );
}

/** What a format knows of its elements, or in RTF of its control words. */
export class Vocabulary {
  private readonly byName = new Map<string, ElementTraits>();
  private readonly conditional: readonly ElementRule[];

  constructor(readonly rules: readonly ElementRule[]) {
    this.conditional = rules.filter(({ attribute }) => attribute !== undefined);
    for (const rule of rules.filter(({ attribute }) => attribute === undefined)) {
      for (const name of rule.names ?? [])
        this.byName.set(name, { ...this.byName.get(name), ...rule });
    }
  }

  traitsOf(name: string, tag = ''): ElementTraits {
    let traits = this.byName.get(name) ?? NO_TRAITS;
    if (!tag.includes('=')) return traits;
    const folded = tag.toLowerCase();
    for (const rule of this.conditional) {
      if (rule.names?.includes(name) === false) continue;
      const hint = (rule.value ?? rule.attribute ?? '').toLowerCase();
      if (folded.includes(hint) && fits(rule, folded)) traits = { ...traits, ...rule };
    }
    return traits;
  }
}
