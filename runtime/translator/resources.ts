// A user's glossary and translation memory. Each is read once, and kept until another is given.

import type { FileContent, GlossaryTerm, Terminology } from '../api.js';
import { poCharset } from '../catalogue/po-file.js';
import { readTextFile } from '../document/text-file.js';
import { TranslationError } from '../errors.js';
import { readTerms } from '../glossary/read.js';
import { withGlossary, type GlossaryStages } from '../glossary/stages.js';
import { Memory } from '../memory/memory.js';
import { readMemory } from '../memory/read.js';
import type { Tables } from '../tables.js';
import { xmlCharset } from '../text/charset.js';
import { Languages } from '../text/languages.js';
import { naming } from '../text/lines.js';
import type { Pair } from './pair.js';

const LARGEST_FILE_MB = 500;

function textOf(content: string | Uint8Array): string {
  if (typeof content === 'string') return content.replace(/^\ufeff/, '');
  if (content[0] === 0x50 && content[1] === 0x4b && content[2] === 3)
    throw new TranslationError('It is a spreadsheet or a zip file; save it as CSV.');
  return readTextFile(content, (head) => xmlCharset(head) ?? poCharset(head), {}).text;
}

function reading<Value>(
  file: FileContent,
  usualName: string,
  read: (content: string | Uint8Array) => Value,
): Value {
  const { name, content } =
    typeof file === 'object' && 'content' in file ? file : { name: usualName, content: file };
  return naming(name, () => {
    if (content.length > LARGEST_FILE_MB * 1e6)
      throw new TranslationError(`It is over the limit of ${LARGEST_FILE_MB} MB.`);
    return read(content);
  });
}

function isList<Item>(value: unknown): value is readonly Item[] {
  return Array.isArray(value);
}

export class Resources {
  private glossary: { readonly given: unknown; readonly read: GlossaryStages } | undefined;
  private memory: { readonly given: readonly unknown[]; readonly read: Memory } | undefined;

  constructor(
    private readonly pair: Pair,
    private readonly tables: readonly Tables[],
  ) {}

  glossaryFor({ glossary: given }: Terminology): GlossaryStages | undefined {
    if (given === undefined) return undefined;
    if (given === this.glossary?.given) return this.glossary.read;
    const languages = Languages.ofMode(this.pair.mode);
    const terms = isList<GlossaryTerm>(given)
      ? naming('the glossary', () => readTerms(given, languages))
      : reading(given, 'the glossary', (content) => readTerms(textOf(content), languages));
    this.glossary = { given, read: withGlossary(this.pair.stages, this.tables, terms) };
    return this.glossary.read;
  }

  memoryFor({ memory, memoryDirection = this.pair.mode }: Terminology): Memory | undefined {
    if (memory === undefined) return undefined;
    const files = isList<FileContent>(memory) ? memory : [memory];
    const given = [memoryDirection, ...files];
    const known = this.memory;
    if (
      known?.given.length === given.length &&
      given.every((each, index) => each === known.given[index])
    )
      return known.read;
    const [read, languages] = [new Memory(), Languages.ofMode(memoryDirection)];
    for (const file of files)
      reading(file, 'the memory', (content) =>
        read.add(readMemory(content, () => textOf(content), languages)),
      );
    this.memory = { given, read };
    return read;
  }
}
