import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { StreamDecoder } from '../../runtime/text/stream-decoder.js';
import { artefactCommand, attempt, type Input } from '../support/command.js';
import { contentsOf, folderWith } from '../support/files.js';
import { tinyArtefact } from './built.js';

const folder = await tinyArtefact();
const run = (args: string[], input: Input = '', cwd?: string) =>
  attempt(artefactCommand(folder, ...args), input, { cwd });

describe('cli.mjs', () => {
  it.each([
    ['a byte-order mark', Buffer.from('\ufeffniño rojo\n'), /^$/],
    ['UTF-16', Buffer.from('\ufeffniño rojo\n', 'utf16le'), /^$/],
    ['unmarked UTF-16', Buffer.from('niño rojo\n', 'utf16le').swap16(), /UTF-16BE/],
    ['Windows-1252', Buffer.from('niño rojo\n', 'latin1'), /Windows-1252/],
    ['decomposed accents', Buffer.from('niño rojo\n'.normalize('NFD')), /^$/],
  ])('reads %s', (_, input, announcement) => {
    const { stdout, stderr } = run([], input);
    expect(stdout).toBe('red child\n');
    expect(stderr).toMatch(announcement);
  });

  it('takes --encoding at its word', () => {
    const result = run(['--encoding', 'iso-8859-2', '-u'], Buffer.from([0x61, 0xb1]));
    expect(result).toMatchObject({ stdout: 'aą', stderr: '' });
  });

  it('loses no character', () => {
    const text = `[^$/\\@<>{}*#+~] 😀\r\n\r\n${'zz '.repeat(300_000)}`;
    expect(run(['-f', 'txtu'], text).stdout === text).toBe(true);
    expect(run([])).toMatchObject({ status: 0, stdout: '' });
  });

  it('keeps lines apart under -f line', () => {
    expect(run(['-f', 'line'], 'casa\nrojo\n\nniño rojo').stdout).toBe('house\nred\n\nred child');
  });

  it.each([[['-z']], [['-z', '-f', 'html']], [['-z', '--jobs', '2']]])(
    'answers a document at once under %j',
    async (flags) => {
      const [node, ...args] = artefactCommand(folder, ...flags);
      const child = spawn(node, args);
      child.stdin.write('niño rojo\0');
      let answer = '';
      while (!answer.endsWith('\0')) answer += (await once(child.stdout, 'data'))[0];
      child.stdin.end();
      expect([answer, await once(child, 'exit')]).toEqual(['red child\0', [0, null]]);
    },
  );

  it('gives the same bytes on many threads', () => {
    const text = Array.from({ length: 8000 }, (_, index) => `niño rojo ${index} casa`).join('\n');
    const [one, three] = ['1', '3'].map((jobs) => run(['-f', 'line', '--jobs', jobs], text).stdout);
    expect(one).toMatch(/^red child \*?0 house\n/);
    expect(three === one).toBe(true);
  });

  it.each(['1', '2'])('translates many files on %s thread(s), past a bad one', (jobs) => {
    const cwd = folderWith({
      'a/x.txt': 'casa',
      'b/x.html': '<p>niño</p>',
      'b/bad.docx': 'no archive',
    });
    const result = run(
      ['-j', jobs, '--out-dir', 'to', 'b/bad.docx', 'a/x.txt', 'b/x.html'],
      '',
      cwd,
    );
    expect(result).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^b\/bad\.docx: error/),
    });
    expect(contentsOf(join(cwd, 'to'))).toEqual({ 'a/x.txt': 'house', 'b/x.html': '<p>child</p>' });
  });

  it('names unknown words under --strict, and leaves the old output', () => {
    const cwd = folderWith({ in: 'casa gato rojo perro gato', out: 'old' });
    const stderr = 'error: Unknown words: gato, perro\n';
    expect(run(['--strict', 'in', 'out'], '', cwd)).toMatchObject({ status: 1, stderr });
    expect(contentsOf(cwd)).toEqual({ in: 'casa gato rojo perro gato', out: 'old' });
  });

  it('translates a file over itself', () => {
    const cwd = folderWith({ text: 'casa' });
    run(['text', 'text'], '', cwd);
    expect(contentsOf(cwd)).toEqual({ text: 'house' });
  });

  it.each([
    [['-f', 'nope'], 2, /no format "nope"/],
    [['--jobs', '0'], 2, /--jobs/],
    [['--what'], 2, /--what/],
    [['absent.txt'], 1, /absent\.txt/],
  ])('refuses %j', (args, status, stderr) => {
    expect(run(args)).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(stderr) });
  });
});

describe('the input decoder', () => {
  const decode = (bytes: Buffer, cuts: number[]) => {
    const decoder = new StreamDecoder(undefined, () => undefined);
    const ends = [...new Set(cuts.map((cut) => cut % bytes.length)), bytes.length].sort(
      (one, other) => one - other,
    );
    const pieces = ends
      .map((end, index) => bytes.subarray(ends[index - 1] ?? 0, end))
      .filter(({ length }) => length);
    return pieces.map((piece) => decoder.write(piece)).join('') + decoder.end();
  };

  it('reads UTF-8 and marked UTF-16 however they are cut', () => {
    const texts = fc.string({ unit: 'grapheme', minLength: 1 });
    fc.assert(
      fc.property(texts, fc.array(fc.nat()), (text, cuts) => {
        expect(decode(Buffer.from(text), cuts)).toBe(text);
        expect(decode(Buffer.from(`\ufeff${text}`, 'utf16le'), cuts)).toBe(text);
      }),
    );
  });

  it('keeps UTF-8 around a stray byte', () => {
    const bytes = Buffer.concat([
      Buffer.from('niño año '),
      Buffer.from([0x80]),
      Buffer.from(' señal'),
    ]);
    expect(decode(bytes, [])).toBe('niño año € señal');
  });
});
