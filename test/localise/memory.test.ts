import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { writeTmx } from '../../runtime/memory/write-tmx.js';
import { draft, message, tmx, translator } from './support.js';

const memory = tmx({
  'El perro come.': 'Vet aquí el gos [que] &lt;dina&gt;.',
  'Hola. Adiós.': 'Ei, a reveure.',
  Casa: 'Llar',
  'Usa ls y <ph>{x}</ph>el gato.': 'El mix, i ls.',
  '%d perros': '%d cans',
  '%s gatos': 'mixos',
});

const recalling = (text: string, format = 'txt') => translator.translate(text, { memory, format });

describe('a memory', () => {
  it('does not depend on its bytes once it has been read', () => {
    const bytes = Buffer.from(memory);
    const session = translator.createSession({ memory: bytes });
    bytes.fill(0);
    expect(session.write('Casa') + session.end()).toBe('Llar');
  });

  it.each([
    ['txt', 'El gato. El perro\ncome. El gato.', 'El gat. Vet aquí el gos [que] <dina>. El gat.'],
    ['txt', 'Hola. Adiós. Hola.', 'Ei, a reveure. Hola.'],
    [
      'txt',
      'Casa\nEl gato y la\nCasa\ny el perro come.\n\nCasa\n',
      'Llar\nEl gat i la\nCasa\ni el gos menja.\n\nLlar\n',
    ],
    ['txt', 'Casa. La casa.', 'Llar. La casa.'],
    ['line', 'Casa\nLa casa\n', 'Llar\nLa casa\n'],
    [
      'html',
      '<h1>Casa</h1><p>El gato. El perro come.</p>',
      '<h1>Llar</h1><p>El gat. Vet aquí el gos [que] &lt;dina&gt;.</p>',
    ],
    [
      'html',
      '<p>El <a href="x">perro</a> come.</p>',
      '<p>Vet aquí el <a href="x">gos</a> [que] &lt;dina&gt;.</p>',
    ],
    ['html', '<p>Usa <code>ls</code> y el gato.</p>', '<p>El mix, i <code>ls</code>.</p>'],
    ['markdown', '# Casa\n\n*Hola. Adiós.*\n', '# Llar\n\n*Ei, a reveure.*\n'],
    ['srt', '1\n00:00:01,000 --> 00:00:02,000\nCasa\n', '1\n00:00:01,000 --> 00:00:02,000\nLlar\n'],
  ])('wins in %s: %j', (format, text, expected) => {
    expect(recalling(text, format)).toBe(expected);
  });

  it('keeps all the markup of a segment, even where its words cannot be found', () => {
    const translated = recalling('<p><b>Hola</b>. <img src="a"><a href="x">Adiós</a>.</p>', 'html');
    expect(translated.replace(/<[^>]*>/g, '')).toBe('Ei, a reveure.');
    expect(translated).toMatch(/<b>\w.*<\/b>.*<a href="x">\w+.*<\/a>/);
    expect(translated).toContain('<img src="a">');
  });

  it('wins in a catalogue, unless it would lose a placeholder', () => {
    expect(message(' %d perros\n', { memory })).toBe(' %d cans\n');
    expect(draft('json', '{"a": "Casa", "b": "%s gatos"}', { memory })).toMatchObject({
      output: '{"a": "Llar", "b": "%s gats"}',
      outcomes: ['recalled', 'translated'],
    });
  });

  it('finds the same segments in a long text as in its parts', () => {
    const part = 'El gato come en casa. Hola. Adiós. El perro come.\n';
    expect(recalling(part.repeat(4000))).toBe(recalling(part).repeat(4000));
  });

  it('may be a PO file, less its fuzzy entries, and the first file wins', () => {
    const po = 'msgid "Casa"\nmsgstr "Casal"\n\n#, fuzzy\nmsgid "Perro"\nmsgstr "Ca"\n';
    expect(translator.translate('Casa\n\nPerro\n\nHola. Adiós.', { memory: [po, memory] })).toBe(
      'Casal\n\nGos\n\nEi, a reveure.',
    );
  });

  it('takes other languages on request, and else says which it has', () => {
    const other = tmx({ Casa: 'Llar' }, ['an', 'oc']);
    expect(translator.translate('Casa', { memory: other, memoryDirection: 'an-oc' })).toBe('Llar');
    expect(() => translator.translate('', { memory: other })).toThrow('its languages are an, oc');
    expect(() => translator.translate('', { memory: '<tmx>\n<tu>' })).toThrow(
      'In the memory: Line 2',
    );
  });
});

describe('the segments of a run', () => {
  function segmentsOf(text: string, format: string) {
    const segments = new Map<string, string>();
    const output = translator.translate(text, {
      format,
      onSegment: (source, target) => segments.set(source, target),
    });
    expect(output).toBe(translator.translate(text, { format }));
    return Object.fromEntries(segments);
  }

  it.each([
    ['txt', 'El perro & Zork. El\ngato.\n\nCasa'],
    ['html', '<p>El <b>perro</b> &amp; Zork. El gato.</p><p>Casa</p>'],
    ['json', '{"a": "El perro & Zork.", "b": "El gato.", "c": "Casa"}'],
  ])('are its sentences in %s, with no marks', (format, text) => {
    expect(segmentsOf(text, format)).toEqual({
      'El perro & Zork.': 'El gos & Zork.',
      'El gato.': 'El gat.',
      Casa: 'Casa',
    });
  });

  it('come back from the TMX file that holds them', () => {
    const text = fc
      .string({ unit: fc.constantFrom(...'aé<>&"[]\\^$@/ '), minLength: 1 })
      .map((each) => `x${each}x`);
    fc.assert(
      fc.property(text, text, (source, target) => {
        const written = writeTmx(new Map([[source, target]]), 'es', 'ca');
        expect(translator.translate(source, { memory: written })).toBe(target);
      }),
    );
  });
});
