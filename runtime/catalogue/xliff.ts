// XLIFF 1.2 and 2.

import { TranslationError } from '../errors.js';
import { escapeXml } from '../format/readers/references.js';
import { isSameLanguage } from '../text/languages.js';
import { applyEdits, indentAt, lineEndOf, type Edit } from '../text/lines.js';
import { readXmlTree, type XmlElement } from '../text/xml-tree.js';
import { XML_CHARSET, type CatalogueSyntax } from './catalogue-format.js';
import type { Drafter } from './drafter.js';
import { asData, isAllData, readInline, type InlineSyntax } from './inline-xml.js';

const FOR_REVIEW = 'needs-review-translation';
const UNTRANSLATED_STATES = ['new', 'needs-translation', 'initial'];

const INLINE: InlineSyntax = {
  isCode: (element) =>
    ['ph', 'bpt', 'ept', 'it'].includes(element.name) ||
    element.attribute('mtype') === 'protected' ||
    element.attribute('translate') === 'no',
  protectedEnd(element, parent) {
    if (element.name !== 'sm' || element.attribute('translate') !== 'no') return undefined;
    const id = element.attribute('id');
    const closing = parent.children.find((each) => each.attribute('startRef') === id);
    return closing && closing.start > element.start ? closing.end : parent.contentEnd;
  },
};

class Filling {
  readonly edits: Edit[] = [];
  /** True where the file's own targets are the source, and give way to the drafts. */
  private changesLanguage = false;
  private isMonolingual = false;

  constructor(
    private readonly drafter: Drafter,
    private readonly isVersion2: boolean,
  ) {}

  visit(element: XmlElement, translates: boolean, id: string): void {
    if (element.name === (this.isVersion2 ? 'xliff' : 'file')) this.settleLanguages(element);
    const isWanted = (element.attribute('translate') ?? (translates ? 'yes' : 'no')) !== 'no';
    const name = element.name === 'segment' ? id : (element.attribute('id') ?? id);
    if (element.name !== 'trans-unit' && element.name !== 'segment') {
      for (const child of element.children) this.visit(child, isWanted, name);
    } else if (isWanted) {
      this.fill(element, name);
    }
  }

  private settleLanguages(element: XmlElement): void {
    const { languages, fromTranslation = false } = this.drafter.options;
    const names = this.isVersion2 ? ['srcLang', 'trgLang'] : ['source-language', 'target-language'];
    const [source, target] = names.map((name) => element.attribute(name));
    const isDone = languages !== undefined && isSameLanguage(target ?? '', languages.target);
    // Symfony's source catalogues have keys as sources, and their texts as targets.
    this.isMonolingual = !isDone && !!target && isSameLanguage(target, source ?? '');
    this.changesLanguage = (fromTranslation || this.isMonolingual) && !isDone;
    if (languages === undefined) return;
    const from = this.changesLanguage ? target : source;
    const isForeign =
      from !== undefined && !languages.sources.some((each) => isSameLanguage(from, each));
    const hasOthers =
      !fromTranslation &&
      !isDone &&
      target &&
      !this.isMonolingual &&
      element.find('target').some(({ content }) => content !== '');
    if (hasOthers || (isForeign && !isDone)) {
      const advice = languages.isSource(target ?? '')
        ? ' To translate its targets, give --from-translation.'
        : '';
      throw new TranslationError(
        `The file goes from ${source} to ${target ?? 'no language'}, and this translator from ${languages.source} to ${languages.target}.${advice}`,
      );
    }
    if (!isDone) this.edits.push(element.settingAttribute(names[1], languages.target));
  }

  private fill(unit: XmlElement, id: string): void {
    const [original, target] = [
      unit.child('seg-source') ?? unit.child('source'),
      unit.child('target'),
    ];
    if (original === undefined || original.content.trim() === '') return;
    const place = { offset: unit.start, id };
    const state = (this.isVersion2 ? unit : target)?.attribute('state') ?? '';
    const isCopy = UNTRANSLATED_STATES.includes(state) && target?.content === original.content;
    const isEmpty =
      target === undefined ||
      isCopy ||
      (target.text().trim() === '' && target.children.every(({ name }) => name === 'mrk'));
    if (!isEmpty && !this.changesLanguage) return this.drafter.tell(place, 'kept');
    const source = this.changesLanguage && !(this.isMonolingual && isEmpty) ? target : original;
    if (source === undefined || (this.drafter.options.fromTranslation && isEmpty)) {
      return this.drafter.tell(place, 'skipped', 'it has no translation to start from');
    }
    const isData = isAllData(source);
    const [draft] =
      this.drafter.draft(place, [
        { read: (atoms) => readInline(source, atoms, INLINE), escape: isData ? String : escapeXml },
      ]) ?? [];
    if (draft !== undefined) this.write(unit, original, target, isData ? asData(draft) : draft);
    else if (this.changesLanguage && target) this.edits.push(target.settingContent(''));
  }

  private write(
    unit: XmlElement,
    source: XmlElement,
    target: XmlElement | undefined,
    content: string,
  ): void {
    const { edits, isVersion2 } = this;
    const language = this.drafter.options.languages?.target;
    // Version 2 has no state for a draft, and leaves that to each tool's sub-state.
    if (isVersion2)
      edits.push(
        unit.settingAttribute('state', 'translated'),
        unit.settingAttribute('subState', `pairsmith:${FOR_REVIEW}`),
      );
    if (unit.attribute('approved') === 'yes') edits.push(unit.settingAttribute('approved', 'no'));
    if (target !== undefined) {
      if (!isVersion2) edits.push(target.settingAttribute('state', FOR_REVIEW));
      if (language && target.attribute('xml:lang'))
        edits.push(target.settingAttribute('xml:lang', language));
      edits.push(target.settingContent(content));
      return;
    }
    const name = source.fullName.replace(/(seg-)?source$/, 'target');
    const indent = indentAt(unit.document, source.start);
    const space = source.attribute('xml:space') === 'preserve' ? ' xml:space="preserve"' : '';
    const element = `<${name}${space}${isVersion2 ? '' : ` state="${FOR_REVIEW}"`}>${content}</${name}>`;
    edits.push({
      start: source.end,
      end: source.end,
      text: indent === undefined ? element : lineEndOf(unit.document) + indent + element,
    });
  }
}

function translateXliff(text: string, drafter: Drafter): string {
  if (drafter.options.update !== undefined) {
    throw new TranslationError(
      'An XLIFF file holds both languages, so it needs no --update: translate that file itself.',
    );
  }
  const root = readXmlTree(text);
  if (root.name !== 'xliff')
    throw new TranslationError(`This is no XLIFF file: it starts with <${root.name}>.`);
  const filling = new Filling(drafter, root.attribute('version')?.startsWith('2') ?? false);
  filling.visit(root, true, '');
  return applyEdits(text, filling.edits);
}

export const XLIFF: CatalogueSyntax = {
  ...XML_CHARSET,
  signature: /<(\w+:)?xliff[\s>]/,
  hasBothLanguages: true,
  translate: translateXliff,
  verify: readXmlTree,
};
