import { join } from 'node:path';
import { escapePo, readPoFile } from '../../runtime/catalogue/po-file.js';
import { output } from './command.js';
import { folderWith, writeFiles } from './files.js';

/**
 * The template and the Spanish catalogue of an installed program. A compiled catalogue has lost its
 * format flags, so xgettext is shown the messages again, and sets them as it would in the sources.
 */
export function installedCatalogue(domain: string) {
  const cwd = folderWith();
  const compiled = output([
    'sh',
    '-c',
    'msgunfmt "$0" | msgconv -t UTF-8',
    `/usr/share/locale/es/LC_MESSAGES/${domain}.mo`,
  ]);
  const calls = readPoFile(compiled).entries.map(({ context, id, plural }) => {
    const name = `${plural === undefined ? '' : 'n'}${context === undefined ? '' : 'p'}gettext`;
    const strings = [context, id, plural].flatMap((text) =>
      text === undefined ? [] : `"${escapePo(text)}"`,
    );
    return `${name}(${strings.join(', ')}${plural === undefined ? '' : ', n'});\n`;
  });
  writeFiles(cwd, { 'compiled.po': compiled, 'messages.c': calls.join('') });
  output(['xgettext', '--from-code=UTF-8', '--no-location', '-o', 'app.pot', 'messages.c'], '', {
    cwd,
  });
  output(['msgmerge', '--no-fuzzy-matching', '-o', 'es.po', 'compiled.po', 'app.pot'], '', { cwd });
  return { cwd, template: join(cwd, 'app.pot'), spanish: join(cwd, 'es.po') };
}
