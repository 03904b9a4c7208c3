import { Identifiers } from '../../../core/codegen/quote.js';
import type { Macro, TransferRules } from '../model.js';
import { walk, type RuleNode } from '../walk.js';
import { bondSources, isClip } from './bond-sources.js';

export interface NamedList {
  readonly identifier: string;
  readonly items: readonly string[];
}

/** The identifiers of one generated module. Only what a rule uses gets one, and is emitted. */
export class Names {
  readonly attributes = new Map<string, string>();
  /** The attributes that are regular expressions. */
  readonly expressions = new Map<string, string>();
  /** By the code of their pieces. */
  readonly tagRuns = new Map<string, string>();
  /** By their texts. */
  readonly spellings = new Map<string, string>();
  readonly variables = new Map<string, string>();
  readonly lists = new Map<string, NamedList>();
  /** For each variable that may take in a lemma, the one that keeps the lemma's bond. */
  readonly bonds = new Map<string, string>();
  private readonly macros = new Map<string, string>();
  private readonly identifiers = new Identifiers();

  constructor(
    private readonly file: TransferRules,
    bodies: readonly (readonly RuleNode[])[],
  ) {
    if (file.level === 'interchunk') return;
    walk(bodies.flat(), (node) => {
      if (node.kind !== 'let' && node.kind !== 'append') return;
      if (node.target.kind !== 'variable' || !bondSources([node.value]).some(isClip)) return;
      this.identify(this.bonds, 'bond', node.target.name);
    });
  }

  attribute(name: string): string {
    return `Attribute.${this.identify(this.attributes, 'attr', name)}`;
  }

  expression(name: string): string {
    return this.identify(this.expressions, 'expression', name);
  }

  tagRun(code: string, description: string): string {
    return `Run.${this.identify(this.tagRuns, 'tags', code, description)}`;
  }

  spelling(text: string): string {
    return this.identify(this.spellings, 'text', text);
  }

  variable(name: string): string {
    return this.identify(this.variables, 'var', name);
  }

  macro({ name }: Macro): string {
    return this.identify(this.macros, 'macro', name);
  }

  rule(description: string): string {
    return this.identifiers.make('rule', description);
  }

  list(name: string, caseless: boolean): string {
    const key = `${caseless} ${name}`;
    let list = this.lists.get(key);
    if (list === undefined) {
      const items = this.file.lists.get(name)?.items ?? [];
      list = {
        identifier: this.identifiers.make(caseless ? 'lower' : 'list', name),
        items: [...new Set(items.map((item) => (caseless ? item.toLowerCase() : item)))],
      };
      this.lists.set(key, list);
    }
    return list.identifier;
  }

  private identify(known: Map<string, string>, prefix: string, key: string, name = key): string {
    const identifier = known.get(key) ?? this.identifiers.make(prefix, name);
    known.set(key, identifier);
    return identifier;
  }
}
