// gettext's catalogues and templates.

import { TranslationError } from '../errors.js';
import { isSameLanguage } from '../text/languages.js';
import { applyEdits, lineEndOf, type Edit } from '../text/lines.js';
import { readingTarget, type CatalogueSyntax } from './catalogue-format.js';
import type { Drafter } from './drafter.js';
import { placeholdersIn } from './placeholders.js';
import { pluralFormsOf, readPluralForms, type PluralForms } from './plural-forms.js';
import {
  CHARSET,
  escapePo,
  headerField,
  poCharset,
  readPoFile,
  spellField,
  type PoEntry,
  type PoFile,
} from './po-file.js';

function keyOf({ context, id }: PoEntry): string {
  return context === undefined ? id : `${context}\x04${id}`;
}

function isTranslated({ translations }: PoEntry): boolean {
  return translations.some((each) => each !== '');
}

/** Fills one file from the messages of another, which may be the same. */
class Filling {
  private readonly lineEnd: string;
  private readonly rule: string;
  private readonly forms: PluralForms;

  constructor(
    private readonly text: string,
    private readonly file: PoFile,
    /** True where the file's own translations are the source, and give way to the drafts. */
    private readonly changesLanguage: boolean,
    private readonly drafter: Drafter,
  ) {
    this.lineEnd = lineEndOf(text);
    const own = changesLanguage ? undefined : headerField(file.header, 'Plural-Forms');
    this.rule =
      own && readPluralForms(own) ? own : pluralFormsOf(drafter.options.languages?.target ?? '');
    this.forms = readPluralForms(this.rule) as PluralForms;
  }

  fillFrom(sourceText: string, source: PoFile): string {
    const own =
      source === this.file
        ? undefined
        : new Map(this.file.entries.map((entry) => [keyOf(entry), entry]));
    const obsolete = new Set(this.file.obsoleteIds);
    const edits = this.headerEdits();
    const end = (this.file.entries.at(-1) ?? this.file.header)?.end ?? this.text.trimEnd().length;
    for (const entry of source.entries) {
      const target = own === undefined ? entry : own.get(keyOf(entry));
      const place = { offset: entry.flagsStart, id: entry.id };
      if (target !== undefined && isTranslated(target) && !this.changesLanguage) {
        this.drafter.tell(place, 'kept');
      } else if (target === undefined && obsolete.has(escapePo(entry.id))) {
        this.drafter.tell(
          place,
          'skipped',
          'the target has it as an obsolete entry, which msgmerge revives',
        );
      } else if (target === undefined) {
        const filled = applyEdits(
          sourceText,
          this.entryEdits(entry, this.draft(entry, entry, source)),
          entry.start,
          entry.end,
        );
        edits.push({ start: end, end, text: `\n\n${filled}`.replace(/\r?\n/g, this.lineEnd) });
      } else {
        const drafts = this.draft(entry, target, source);
        if (drafts !== undefined || this.changesLanguage)
          edits.push(...this.entryEdits(target, drafts));
      }
    }
    return applyEdits(this.text, edits);
  }

  private draft(entry: PoEntry, target: PoEntry, source: PoFile): string[] | undefined {
    const place = { offset: entry.flagsStart, id: entry.id };
    let one = entry.id;
    let many = entry.plural ?? one;
    if (this.drafter.options.fromTranslation) {
      const { singular = 0 } = readPluralForms(headerField(source.header, 'Plural-Forms')) ?? {};
      const { translations } = entry;
      [one, many] = [
        translations[singular] ?? translations[0],
        translations[singular + 1] ?? translations[0],
      ];
      if (one === '' || many === '')
        return void this.drafter.tell(place, 'skipped', 'it has no translation to start from');
    }
    const isFormat = target.flags.some((flag) => /^(?!no-).*(?<!brace)-format$/.test(flag));
    const { count, singular, isSingularShared } = this.forms;
    if (
      isSingularShared &&
      placeholdersIn(one, isFormat).length < placeholdersIn(many, isFormat).length
    )
      one = many;
    const doublesApostrophes = target.flags.includes('java-format');
    const texts =
      target.plural === undefined ? [one] : singular === undefined ? [many] : [one, many];
    const drafts = this.drafter.draft(
      place,
      texts.map((text) => ({ read: (atoms) => atoms.text(text), isFormat, doublesApostrophes })),
    );
    if (drafts === undefined || texts.length === 1) return drafts;
    return Array.from({ length: count }, (_, form) => drafts[form === singular ? 0 : 1]);
  }

  /** With no drafts, the entry is left empty. */
  private entryEdits(entry: PoEntry, drafts: readonly string[] | undefined): Edit[] {
    const { flags, flagsStart, plural } = entry;
    const texts = drafts ?? Array<string>(plural === undefined ? 1 : this.forms.count).fill('');
    const fields = texts.map((text, form) =>
      spellField(
        plural === undefined ? 'msgstr' : `msgstr[${form}]`,
        text,
        this.lineEnd,
        !flags.includes('no-wrap'),
      ),
    );
    const edits = [
      { start: entry.translationsStart, end: entry.end, text: fields.join(this.lineEnd) },
    ];
    if (entry.isFuzzy || drafts === undefined) return edits;
    const mark =
      flags.length > 0
        ? { end: flagsStart + '#,'.length, text: '#, fuzzy,' }
        : { end: flagsStart, text: `#, fuzzy${this.lineEnd}` };
    return [{ start: flagsStart, ...mark }, ...edits];
  }

  private headerEdits(): Edit[] {
    const { header, language } = this.file;
    const target = this.drafter.options.languages?.target;
    const before =
      header?.translations[0] ??
      'MIME-Version: 1.0\nContent-Type: text/plain; charset=UTF-8\nContent-Transfer-Encoding: 8bit\n';
    const setField = (fields: string, name: string, value: string): string => {
      const line = new RegExp(`^${name}:.*$`, 'mi');
      if (headerField(header, name) === value) return fields;
      return line.test(fields)
        ? fields.replace(line, `${name}: ${value}`)
        : `${fields.replace(/(?<=[^\n])$/, '\n')}${name}: ${value}\n`;
    };
    let after = setField(before, 'Plural-Forms', this.rule);
    if (!/charset=(?!CHARSET|(US-)?ASCII)/i.test(after))
      after = setField(after, 'Content-Type', 'text/plain; charset=UTF-8');
    if (target && !(language && isSameLanguage(language, target)))
      after = setField(after, 'Language', target.replace('-', '_'));
    if (header !== undefined && after === before) return [];
    const field = spellField('msgstr', after, this.lineEnd);
    if (header !== undefined)
      return [{ start: header.translationsStart, end: header.end, text: field }];
    return [{ start: 0, end: 0, text: `msgid ""${this.lineEnd}${field}${this.lineEnd.repeat(2)}` }];
  }
}

function assertLanguage(
  { language, entries }: PoFile,
  wanted: readonly string[],
  advice: string,
): void {
  if (
    language === undefined ||
    wanted.length === 0 ||
    wanted.some((each) => isSameLanguage(language, each))
  )
    return;
  if (!entries.some(isTranslated)) return;
  throw new TranslationError(
    `The catalogue holds translations into ${language}, and not into ${wanted[0]}. ${advice}`.trim(),
  );
}

function translatePo(text: string, drafter: Drafter): string {
  const { update, fromTranslation = false, languages } = drafter.options;
  const source = readPoFile(text);
  const targets = languages === undefined ? [] : [languages.target];
  const isDone = targets.some((each) => isSameLanguage(source.language ?? '', each));
  if (fromTranslation && !(isDone && update === undefined))
    assertLanguage(source, languages?.sources ?? [], '');
  if (update === undefined) {
    if (!fromTranslation)
      assertLanguage(source, targets, 'To translate those, give --from-translation.');
    return new Filling(text, source, fromTranslation && !isDone, drafter).fillFrom(text, source);
  }
  const target = readingTarget(() => {
    const file = readPoFile(update);
    assertLanguage(file, targets, '');
    return file;
  });
  return new Filling(update, target, false, drafter).fillFrom(text, source);
}

export const PO: CatalogueSyntax = {
  signature: /^msgid\s+"/m,
  hasBothLanguages: true,
  translate: translatePo,
  verify: readPoFile,
  charsetOf: poCharset,
  inUtf8: (text) =>
    text.replace(CHARSET, (line, charset: string) => `${line.slice(0, -charset.length)}UTF-8`),
};
