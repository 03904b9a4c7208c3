import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { artefactCommand, output } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { assertSame, type Check } from './suite.js';

/** Each sample is a flat OpenDocument file, which LibreOffice saves in these formats. */
const SAMPLES = { fodt: ['docx', 'odt', 'rtf'], fodp: ['pptx', 'odp'], fods: ['xlsx', 'ods'] };

const INNERMOST_PARAGRAPH = /<text:[ph][ >](?:(?!<text:[ph][ >])[^])*?<\/text:[ph]>/g;
const NOT_PROSE =
  /<(dc:\w+|meta:[\w-]+|text:note-citation|text:sender-initials|loext:[\w-]+)\b[^>/]*>[^<]*<\/\1>/g;

const tidy = (text: string) => text.replace(/\s+/g, ' ').trim();

/** The text of each paragraph with words in it, those of notes, comments and frames too. */
function paragraphsOf(flatXml: string) {
  const paragraphs: string[] = [];
  let xml = flatXml.replace(NOT_PROSE, '').replace(/<text:[ph]( [^>]*)?\/>/g, '');
  for (let before = ''; before !== xml;) {
    before = xml;
    xml = xml.replace(INNERMOST_PARAGRAPH, (paragraph) => {
      const text = paragraph.replace(/>\s*\n\s*</g, '><').replace(/<text:s\b[^>]*>/g, ' ');
      paragraphs.push(
        ...text.split(/<text:(?:line-break|tab)\/>/).map((line) => line.replace(/<[^>]*>/g, '')),
      );
      return '';
    });
  }
  const entities = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&apos;': "'" };
  return paragraphs
    .map((text) => tidy(text.replace(/&\w+;/g, (name) => entities[name as keyof typeof entities])))
    .filter((text) => /\p{L}/u.test(text) && !/^<.*>$/.test(text));
}

function convert(profile: string, files: string[], format: string) {
  const folder = folderWith();
  const settings = `-env:UserInstallation=${pathToFileURL(profile)}`;
  output(['soffice', settings, '--headless', '--convert-to', format, '--outdir', folder, ...files]);
  return folder;
}

/** The text that the flat file sets in bold. */
function boldWords(flatXml: string) {
  const styles = flatXml.matchAll(
    /<style:style style:name="(\w+)"(?:(?!<\/style:style>)[^])*?fo:font-weight="bold"/g,
  );
  return [...styles].flatMap(([, name]) =>
    [...flatXml.matchAll(new RegExp(`<text:span text:style-name="${name}">([^<]*)`, 'g'))].map(
      ([, text]) => text,
    ),
  );
}

function checkFormat(
  flat: string,
  format: string,
  mode: string,
  artefact: string,
  profile: string,
) {
  const sample = fileURLToPath(new URL(`office/sample.${flat}`, import.meta.url));
  const made = join(convert(profile, [sample], format), `sample.${format}`);
  const translated = join(folderWith(), `translated.${format}`);
  output(artefactCommand(artefact, made, translated));
  const reopened = readFileSync(
    join(convert(profile, [translated], flat), `translated.${flat}`),
    'utf8',
  );

  const source = readFileSync(sample, 'utf8');
  const formula = /<table:table-cell table:formula="([^"]*)"[^]*?<text:p>(.*?)</.exec(source);
  const lines = paragraphsOf(source).filter((text) => text !== formula?.[2]);
  const plain = join(folderWith({ 'plain.txt': lines.join('\n\n') }), 'plain.txt');
  const expected = output(['apertium', mode, plain]).split('\n\n').map(tidy);
  if (formula) expected.push(formula[2]);
  const found = new Set(
    paragraphsOf(
      reopened.replace(
        /<office:master-styles>[^]*<\/office:master-styles>/,
        flat === 'fodt' ? '$&' : '',
      ),
    ),
  );
  assertSame([...found].sort().join('\n'), [...new Set(expected)].sort().join('\n'), 'the text');
  if (formula && !reopened.includes(formula[1])) throw new Error('the formula has changed');
  if (!boldWords(reopened).includes('roja')) throw new Error('the bold type has left its word');
}

export function officeChecks(mode: string, artefact: (mode: string) => string): Check[] {
  const profile = folderWith();
  return Object.entries(SAMPLES).flatMap(([flat, formats]) =>
    formats.map((format) => ({
      name: `LibreOffice ${format}`,
      run: () => checkFormat(flat, format, mode, artefact(mode), profile),
    })),
  );
}
