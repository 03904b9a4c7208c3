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

const FORMULA = /<table:table-cell [^>]*table:formula="([^"]*)"[^]*?<text:p>(.*?)</;
const MASTER_PAGES = /<office:master-styles>[^]*<\/office:master-styles>/;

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
    /<style:style style:name="(\w+)"(?:(?!<\/?style:style[ >])[^])*?fo:font-weight="bold"/g,
  );
  return [...styles].flatMap(([, name]) =>
    [...flatXml.matchAll(new RegExp(`<text:span text:style-name="${name}">([^<]*)`, 'g'))].map(
      ([, text]) => text,
    ),
  );
}

const samplePath = (flat: string) =>
  fileURLToPath(new URL(`office/sample.${flat}`, import.meta.url));

/** For each format: what LibreOffice reads in the translation of the sample saved in it. */
function roundTrip(flat: string, formats: string[], artefact: string, profile: string) {
  const folder = folderWith();
  const translated = formats.map((format) => {
    const made = join(convert(profile, [samplePath(flat)], format), `sample.${format}`);
    const path = join(folder, `${format}.${format}`);
    output(artefactCommand(artefact, made, path));
    return path;
  });
  const reopened = convert(profile, translated, flat);
  return (format: string) => readFileSync(join(reopened, `${format}.${flat}`), 'utf8');
}

/** The reference's translation of each paragraph as plain text, and a formula's value as it is. */
function expectedText(source: string, mode: string) {
  const value = FORMULA.exec(source)?.[2];
  const lines = paragraphsOf(source).filter((text) => text !== value);
  const plain = join(folderWith({ 'plain.txt': lines.join('\n\n') }), 'plain.txt');
  const translated = output(['apertium', mode, plain]).split('\n\n').map(tidy);
  return value === undefined ? translated : [...translated, value];
}

function checkReopened(reopened: string, flat: string, mode: string) {
  const source = readFileSync(samplePath(flat), 'utf8');
  // Outside text documents, these hold only LibreOffice's own defaults.
  const body = flat === 'fodt' ? reopened : reopened.replace(MASTER_PAGES, '');
  const asSet = (lines: string[]) => [...new Set(lines)].sort().join('\n');
  assertSame(asSet(paragraphsOf(body)), asSet(expectedText(source, mode)), 'the text');
  if (FORMULA.exec(reopened)?.[1] !== FORMULA.exec(source)?.[1])
    throw new Error('a formula has changed');
  if (!boldWords(reopened).includes('roja')) throw new Error('the bold type has left its word');
}

/** Without this, LibreOffice shows the values that the file has stored. */
const ALWAYS_RECALCULATE = `<?xml version="1.0"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop>
<prop oor:name="ODFRecalcMode" oor:op="fuse"><value>0</value></prop>
</item></oor:items>`;

/** Formulas keep their values, listed words stay, and the same word elsewhere is translated. */
function checkRecalculation(artefact: string, profile: string) {
  const source = fileURLToPath(new URL('office/formulas.fods', import.meta.url));
  const folder = folderWith();
  const translated = ['xlsx', 'ods'].map((format) => {
    const path = join(folder, `${format}.${format}`);
    output(
      artefactCommand(
        artefact,
        join(convert(profile, [source], format), `formulas.${format}`),
        path,
      ),
    );
    return path;
  });
  const reopened = convert(profile, translated, 'fods');
  for (const format of ['xlsx', 'ods']) {
    const body = readFileSync(join(reopened, `${format}.fods`), 'utf8')
      .split('<table:table ')
      .slice(1)
      .join('');
    assertSame(
      [...body.matchAll(/<text:p>(.*?)</g)].map(([, text]) => text).join('|'),
      'El animal|La respuesta|El precio|La puerta|El color|dog|Yes|10|open|red|cat|No|20|closed|green|' +
        'horse|Yes|30|open|red|Perro|40|20|60|the small house|15|the!|2',
      format,
    );
  }
}

export function officeChecks(mode: string, artefact: (mode: string) => string): Check[] {
  const profile = folderWith({ 'user/registrymodifications.xcu': ALWAYS_RECALCULATE });
  const recalculation = {
    name: 'LibreOffice recalculates',
    run: () => checkRecalculation(artefact(mode), profile),
  };
  const samples = Object.entries(SAMPLES).flatMap(([flat, formats]) => {
    let reopen: ((format: string) => string) | undefined;
    return formats.map((format) => ({
      name: `LibreOffice ${format}`,
      run() {
        reopen ??= roundTrip(flat, formats, artefact(mode), profile);
        checkReopened(reopen(format), flat, mode);
      },
    }));
  });
  return [...samples, recalculation];
}
