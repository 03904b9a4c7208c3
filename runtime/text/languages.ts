const PAIR = /^([a-z]{2,3})(?:_\w+)?-([a-z]{2,3})(?:_(\w+))?$/;
/** Documents say `no` for either written form of Norwegian. */
const WIDER: Readonly<Record<string, string | undefined>> = { nb: 'no', nn: 'no' };
const UNSPECIFIED = ['', 'und', 'mul', 'x'];

/** The language of a tag such as `pt-BR`, without its region. */
export function primaryLanguage(tag: string): string {
  return tag.trim().toLowerCase().split(/[-_]/)[0];
}

function shortestCode(tag: string): string {
  const code = primaryLanguage(tag).replace(/@.*/, '');
  return /^[a-z]{3}$/.test(code) ? primaryLanguage(Intl.getCanonicalLocales(code)[0]) : code;
}

/** Regions do not count, and `spa` is `es`. */
export function isSameLanguage(one: string, other: string): boolean {
  const [first, second] = [shortestCode(one), shortestCode(other)];
  return first === second || WIDER[first] === second || WIDER[second] === first;
}

/** The two languages of a translation, as BCP 47 tags. */
export class Languages {
  private constructor(
    /** The languages whose text is translated, without regions. */
    readonly sources: readonly string[],
    readonly target: string,
  ) {}

  /** Undefined unless the mode has a name such as `eng-spa` or `es-pt_BR`. */
  static ofMode(mode: string): Languages | undefined {
    const [, source, target, variant = ''] = PAIR.exec(mode) ?? [];
    if (source === undefined) return undefined;
    const region = /^[A-Z]{2}$/.test(variant) ? `-${variant}` : '';
    const own = primaryLanguage(Intl.getCanonicalLocales(source)[0]);
    const [tag] = Intl.getCanonicalLocales(target + region);
    return new Languages([source, own, WIDER[own] ?? own], tag);
  }

  get source(): string {
    return shortestCode(this.sources[0]);
  }

  /** The target with its usual region, such as `es-ES`, as office programs want it. */
  get regionalTarget(): string {
    const { language, region } = new Intl.Locale(this.target).maximize();
    return region === undefined || /\d/.test(region) ? language : `${language}-${region}`;
  }

  /** These languages, for a document that calls its own language by other tags. */
  withSources(tags: readonly string[]): Languages {
    return new Languages([...this.sources, ...tags.map(primaryLanguage)], this.target);
  }

  isSource(tag: string): boolean {
    return this.sources.includes(primaryLanguage(tag));
  }

  isForeign(tag: string): boolean {
    return !this.isSource(tag) && !UNSPECIFIED.includes(primaryLanguage(tag));
  }
}
