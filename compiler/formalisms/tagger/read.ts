import type { BuildContext } from '../../core/context.js';
import type { FileResource } from '../../core/resource.js';
import { CompileError } from '../../core/source/diagnostic.js';
import { missingAttribute, unexpectedElement, wrongRoot } from '../../core/source/diagnostics.js';
import { childElements, type XmlElement } from '../../core/source/xml.js';
import * as diagnostics from './diagnostics.js';
import { BUILT_IN_LABELS, MOST_LABELS, type EnforceRule, type Tagset } from './model.js';
import { compilePatterns, itemPattern, QUEUE, type Pattern } from './patterns.js';

const MOST_PATTERNS = 200_000;
const SECTIONS = ['tagset', 'forbid', 'enforce-rules', 'preferences', 'discard-on-ambiguity'];

/** The built-in labels that stand for one tag, which is their name in lower case. */
const PUNCTUATION_LABELS = BUILT_IN_LABELS.slice(0, BUILT_IN_LABELS.indexOf('kEOF'));

class TagsetReader {
  private readonly labels: string[] = [...BUILT_IN_LABELS];
  private readonly openLabels: number[] = [];
  private readonly patterns: Pattern[][] = BUILT_IN_LABELS.map(() => []);
  private patternCount = 0;

  constructor(private readonly context: BuildContext) {}

  read(root: XmlElement): Tagset {
    const sections = this.children(root, ...SECTIONS);
    const itemsOf = (section: string, ...names: string[]): XmlElement[] =>
      sections
        .filter(({ name }) => name === section)
        .flatMap((each) => this.children(each, ...names));
    if (!sections.some(({ name }) => name === 'tagset'))
      this.context.report(diagnostics.missingTagset(root));
    for (const definition of itemsOf('tagset', 'def-label', 'def-mult')) this.define(definition);
    // Sequences cannot use these, so they come last.
    PUNCTUATION_LABELS.forEach((name, label) => {
      this.patterns[label].push([...itemPattern('', name.toLowerCase()), QUEUE]);
    });
    return {
      labels: this.labels,
      openLabels: this.openLabels,
      patterns: compilePatterns(this.patterns),
      forbidden: itemsOf('forbid', 'label-sequence').map((rule) => this.forbiddenPair(rule)),
      enforced: itemsOf('enforce-rules', 'enforce-after').map((rule) => this.enforceRule(rule)),
      preferences: itemsOf('preferences', 'prefer').map((rule) => this.tagSequence(rule)),
      discards: itemsOf('discard-on-ambiguity', 'discard').map((rule) => this.tagSequence(rule)),
    };
  }

  private define(definition: XmlElement): void {
    const name = this.attribute(definition, 'name');
    if (this.labels.includes(name))
      this.context.report(diagnostics.duplicateLabel(definition, name));
    if (this.labels.length === MOST_LABELS) {
      throw new CompileError(diagnostics.tooManyLabels(definition, MOST_LABELS));
    }
    const patterns =
      definition.name === 'def-label'
        ? this.children(definition, 'tags-item').flatMap((item) => this.itemPatterns(item))
        : this.children(definition, 'sequence').flatMap((sequence) =>
            this.sequencePatterns(sequence),
          );
    if (definition.attributes.closed !== 'true') this.openLabels.push(this.labels.length);
    this.labels.push(name);
    this.patterns.push(patterns.map((pattern) => [...pattern, QUEUE]));
  }

  private sequencePatterns(sequence: XmlElement): Pattern[] {
    let starts: readonly Pattern[] = [];
    for (const item of this.children(sequence, 'tags-item', 'label-item')) {
      const ends = this.itemPatterns(item);
      this.patternCount += Math.max(starts.length, 1) * ends.length;
      if (this.patternCount > MOST_PATTERNS) {
        throw new CompileError(diagnostics.tooManyPatterns(sequence, MOST_PATTERNS));
      }
      starts =
        starts.length === 0
          ? ends
          : starts.flatMap((start) => ends.map((end) => [...start, '+', ...end]));
    }
    return [...starts];
  }

  private itemPatterns(item: XmlElement): readonly Pattern[] {
    if (item.name === 'tags-item')
      return [itemPattern(item.attributes.lemma ?? '', item.attributes.tags ?? '')];
    const name = this.attribute(item, 'label');
    const patterns = this.labels.includes(name) ? this.patterns[this.labels.indexOf(name)] : [];
    if (patterns.length === 0) this.context.report(diagnostics.emptySequenceItem(item, name));
    return patterns;
  }

  private forbiddenPair(rule: XmlElement): [number, number] {
    const labels = this.children(rule, 'label-item').map((item) => this.label(item));
    if (labels.length !== 2) this.context.report(diagnostics.notAPair(rule, labels.length));
    return [labels[0], labels[1]];
  }

  private enforceRule(rule: XmlElement): EnforceRule {
    const items = this.children(rule, 'label-set', 'label-item').flatMap((child) =>
      child.name === 'label-set' ? this.children(child, 'label-item') : child,
    );
    return { after: this.label(rule), allowed: items.map((item) => this.label(item)) };
  }

  private tagSequence(rule: XmlElement): string {
    return `<${this.attribute(rule, 'tags').replaceAll('.', '><')}>`;
  }

  private label(element: XmlElement): number {
    const name = this.attribute(element, 'label');
    const label = this.labels.indexOf(name);
    if (label < 0 && name !== '') this.context.report(diagnostics.undefinedLabel(element, name));
    return Math.max(label, 0);
  }

  private attribute(element: XmlElement, name: string): string {
    const value = element.attributes[name];
    if (value === undefined) this.context.report(missingAttribute(element, element.name, name));
    return value ?? '';
  }

  private children(parent: XmlElement, ...names: string[]): XmlElement[] {
    return childElements(parent).filter((child) => {
      const isExpected = names.includes(child.name);
      if (!isExpected) this.context.report(unexpectedElement(child, child.name, parent.name));
      return isExpected;
    });
  }
}

/** Reads a `.tsx` file, and stops if it has errors. */
export function readTagset(definition: FileResource, context: BuildContext): Tagset {
  const root = context.readXml(definition);
  if (root.name !== 'tagger') throw new CompileError(wrongRoot(root, root.name, 'tagger'));
  const tagset = new TagsetReader(context).read(root);
  context.stopOnErrors();
  return tagset;
}
