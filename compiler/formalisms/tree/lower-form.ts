import { missingValue } from './diagnostics.js';
import type { ValueLowering } from './lower-value.js';
import { compare, literal, not, SUBJECT, tagText, type Text } from './model.js';
import { clip, protectedListName } from './syntax.js';
import type { LiteralElement, OrderedElement, Value } from './syntax.js';

/** Works out the lemma and the tags of a word or a phrase that a rule writes. */
export class FormLowering {
  /** @param parentItems The tag order of the phrase that is being expanded. */
  constructor(
    private readonly values: ValueLowering,
    private readonly parentItems: readonly string[],
  ) {}

  ofLiteral({ lemma, tags, values }: LiteralElement): Text[] {
    const head = this.recased(literal(lemma), values.get('lemcase'), undefined);
    return [head, ...tags.map((tag) => this.values.text(tag))];
  }

  ofOrdered(element: OrderedElement, order: string, items: readonly string[]): Text[] {
    const head = this.recased(this.lemma(element), element.values.get('lemcase'), 'lemcase');
    const tags = items.map((item) => {
      if (item === '_') return this.partOfSpeech(element, order);
      if (item.startsWith('<')) return literal(item);
      return this.unlessProtected(element, item, this.attribute(element, item));
    });
    return [head, ...tags, ...this.queue(element)];
  }

  private recased(value: Text, model: Value | undefined, destination: string | undefined): Text {
    if (model === undefined) return value;
    return { kind: 'recased', value, model: this.values.text(model, destination) };
  }

  private lemma({ lemma, values, position, place }: OrderedElement): Text {
    if (lemma !== undefined) return literal(lemma.split('#')[0]);
    for (const part of ['lem', 'lemh']) {
      const given = values.get(part);
      if (given !== undefined) return this.values.text(given, part);
    }
    if (position !== 0) {
      const own = { ...clip(place, position, 'lemh', 'target'), rewrites: ['lemh'] };
      return this.values.text(own, 'lemh');
    }
    const { head } = this.values.rule;
    return head === undefined
      ? literal('default')
      : this.values.text(clip(place, head, 'lem', 'target'));
  }

  /** The invariable end of a multiword, such as `# que`. */
  private queue({ lemma, values, position, place }: OrderedElement): Text[] {
    if (lemma?.includes('#')) return [literal(lemma.slice(lemma.indexOf('#')))];
    const given = values.get('lemq');
    if (given !== undefined) return [this.values.text(given, 'lemq')];
    return position === 0 ? [] : [this.values.text(clip(place, position, 'lemq', 'target'))];
  }

  private partOfSpeech({ values, position, place }: OrderedElement, order: string): Text {
    const given = values.get('pos_tag');
    if (given === undefined && position === 0) return literal(tagText(order));
    return this.values.text(given ?? clip(place, position, 'pos_tag', 'target'));
  }

  private attribute({ values, position, place }: OrderedElement, name: string): Text {
    const { grammar, rule } = this.values;
    const convertible = grammar.rewrites.filter(({ to }) => to === name).map(({ from }) => from);
    const given = [name, ...convertible].map((each) => values.get(each)).find(Boolean);
    if (given !== undefined) return this.values.text(given, name);
    if (position !== 0) return this.values.text(clip(place, position, name), name);
    const inParent = this.parentItems.indexOf(name);
    if (inParent >= 0) return literal(`<${inParent + 1}>`);
    if (rule.head !== undefined) return this.values.text(clip(place, rule.head, name));
    const defaults = grammar.attributes.get(name)?.defaults;
    if (defaults === undefined) this.values.report(missingValue(place, name));
    return literal(tagText(defaults?.unset ?? ''));
  }

  private unlessProtected({ position, place }: OrderedElement, name: string, text: Text): Text {
    const { grammar, phase } = this.values;
    const isProtected = (grammar.attributes.get(name)?.protectedValues.length ?? 0) > 0;
    if (!isProtected || phase !== 'output' || position === 0) return text;
    return {
      kind: 'amended',
      value: this.values.text(clip(place, position, name, 'target')),
      amendments: [{ when: not(compare(SUBJECT, 'in', protectedListName(name))), text }],
    };
  }
}
