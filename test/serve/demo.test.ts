import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { build } from '../../compiler/index.js';
import { PUBLIC_FILES } from '../../compiler/link/browser-files.js';
import { TranslationError } from '../../runtime/errors.js';
import { answer } from '../../runtime/worker/answer.js';
import type { Call } from '../../runtime/worker/protocol.js';
import { formatOfFile } from '../../runtime/worker/uploaded-file.js';
import { headingsOf } from '../../templates/demo/languages.js';
import { adviceOn } from '../../templates/demo/refusals.js';
import { unknownWords } from '../../templates/demo/unknown-words.js';
import { folderWith } from '../support/files.js';
import { TINY_MODE, tinyPair } from '../support/tiny-pair.js';

describe('build --demo', () => {
  it('adds the page to an artefact that was built without it', async () => {
    const options = { dir: tinyPair(), out: folderWith(), formats: ['txt', 'xml'] };
    const [{ folder }] = await build(options);
    const present = () => PUBLIC_FILES.filter((file) => existsSync(join(folder, file)));
    expect(present()).toEqual(PUBLIC_FILES.slice(PUBLIC_FILES.indexOf('worker.mjs')));
    await build({ ...options, demo: true });
    expect(present()).toEqual(PUBLIC_FILES);
    const page = readFileSync(join(folder, 'index.html'), 'utf8');
    expect(page).toContain("default-src 'none'");
    expect(page).not.toMatch(/unsafe-|<script>|<style| style=| on\w+=/);
  });

  it('keeps one page above the artefacts, and never over a file of the user', async () => {
    const modes = `<modes>${TINY_MODE}${TINY_MODE.replace('"aa-bb"', '"aa-cc"')}</modes>`;
    const options = { dir: tinyPair({ 'modes.xml': modes }), out: folderWith(), formats: ['txt'] };
    const page = join(options.out, 'index.html');
    await build({ ...options, demo: true });
    expect(readFileSync(page, 'utf8')).toContain('data-modes="aa-bb aa-cc"');
    await build({ ...options, modes: ['aa-bb'] });
    expect(readFileSync(page, 'utf8')).toContain('data-modes="aa-cc"');
    writeFileSync(page, 'mine');
    await build({ ...options, modes: ['aa-bb'], demo: true });
    expect(readFileSync(page, 'utf8')).toBe('mine');
  });

  it.each([
    ['a.docx', '', /empty/],
    ['a.docx', 'text', /damaged.*save it as/],
    ['a.doc', '\xd0\xcf\x11\xe0\0', /older Office format.*save it as \.docx/],
    ['a.pdf', '%PDF-1.4', /Paste its text/],
  ])('tells a visitor what to do with %s, %j', (name, content, advice) => {
    const refusal = () => {
      try {
        return formatOfFile(name, Buffer.from(content, 'latin1'));
      } catch (cause) {
        return adviceOn(cause as Error, true);
      }
    };
    expect(refusal()).toMatch(advice);
  });

  it.each([
    'The format of this document cannot be told; name it in the options.',
    'Line 2 is not valid UTF-8; mend it, or name the encoding.',
  ])('does not tell a visitor: %s', (message) => {
    expect(adviceOn(new TranslationError(message), false)).toMatch(/^This file could not be read/);
  });

  it('marks unknown words, and not what the writer starred', () => {
    const plain = "*casa* d'Hogwarts, col·le #tema";
    const spans = unknownWords('*casa* de *Hogwarts, #col·le #tema', plain);
    const words = spans.map(({ offset, length }) => plain.slice(offset, offset + length));
    expect(words).toEqual(['Hogwarts', 'col·le']);
  });

  it.each([
    ['es-pt_BR', 'Spanish to Portuguese (BR)'],
    ['qqa-cat', 'qqa to Catalan'],
    ['spa-cat-morphtrans', 'spa-cat-morphtrans'],
  ])('calls %s "%s"', (mode, title) => {
    expect(headingsOf(mode).title).toBe(title);
  });

  it.each([
    ['a.txt', 'BMW <b>', 'txt'],
    ['a.md', '<p>x</p>', 'markdown'],
    ['blob', '\ufeff\n<!DOCTYPE html>', 'html'],
    ['blob', '<?xml version="1.0"?>\n<html>', 'html'],
    ['blob', '<?xml version="1.0"?>\n<a/>', 'xml'],
    ['a.doc', '{\\rtf1 x}', 'rtf'],
    ['a.docx', 'PK\x03\x04', undefined],
    ['empty', '', 'txt'],
  ])('takes %s with %j for %s', (name, content, format) => {
    expect(formatOfFile(name, Buffer.from(content))).toBe(format);
  });
});

describe("the worker's replies", () => {
  const engine = Promise.resolve({
    mode: 'aa-bb',
    translate: (text: string) => text.toUpperCase(),
  });

  it('carry the id of the call', async () => {
    const call: Call = { id: 7, method: 'translate', args: ['a'] };
    expect(await answer(engine, call)).toEqual({ id: 7, result: 'A' });
  });

  it.each(['check', 'constructor'])('refuse the method %s', async (method) => {
    const { error } = await answer(engine, { method } as Call);
    expect(error?.message).toBe(`aa-bb has no method "${method}". It has: describe, translate.`);
  });

  it('tell of a failure to load', async () => {
    const { error } = await answer(Promise.reject(new Error('no tables')), { method: 'describe' });
    expect(error).toEqual({ name: 'Error', message: 'no tables' });
  });
});
