/** XML 1.0 cannot hold the control characters. */
function escape(text: string): string {
  return text
    .replace(/[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g, '')
    .replace(
      /[&<>"\r]/g,
      (character) =>
        ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[character] ?? `&#${character.charCodeAt(0)};`,
    );
}

/** A TMX 1.4 file. It has no date, so the same segments give the same bytes. */
export function writeTmx(segments: ReadonlyMap<string, string>, from: string, to: string): string {
  const variant = (language: string, text: string): string =>
    `      <tuv xml:lang="${escape(language)}"><seg>${escape(text)}</seg></tuv>\n`;
  const units = Array.from(
    segments,
    ([source, target]) => `    <tu>\n${variant(from, source)}${variant(to, target)}    </tu>\n`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>
<tmx version="1.4">
  <header creationtool="Pairsmith" creationtoolversion="1" segtype="sentence" o-tmf="Pairsmith" adminlang="en" srclang="${escape(from)}" datatype="plaintext"/>
  <body>
${units.join('')}  </body>
</tmx>
`;
}
