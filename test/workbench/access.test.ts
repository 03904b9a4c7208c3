import { describe, expect, it } from 'vitest';
import { Access } from '../../compiler/tools/workbench/access.js';
import { draftOf, openBench } from './bench.js';

describe('tokens', () => {
  it.each(['127.0.0.1', 'localhost', '::1'])('are not needed on %s', (host) => {
    expect(new Access({ host }).tokens).toBeUndefined();
  });

  it.each([
    { host: '0.0.0.0' },
    { host: '::' },
    { host: '127.0.0.1', allowedHosts: ['pair.example'] },
    { host: '127.0.0.1', demandTokens: true },
  ])('are needed with %j', (options) => {
    expect(() => new Access(options).roleOf(new Request('http://localhost/'))).toThrow('token');
  });

  it('must be long, and differ', () => {
    const given = (contributor: string, maintainer: string) => () =>
      new Access({ host: '0.0.0.0', tokens: { contributor, maintainer } });
    expect(given('', 'm'.repeat(20))).toThrow('16 or more');
    expect(given('m'.repeat(20), 'm'.repeat(20))).toThrow('of its own');
  });

  it('give each role its own rights', { timeout: 60_000 }, async () => {
    const bench = await openBench({}, { host: 'pair.example' });
    const send = (token: string, route: string, body?: object) =>
      bench.request(`http://pair.example/api/${route}`, body, { authorization: `Bearer ${token}` });
    const { contributor, maintainer } = bench.tokens;
    try {
      expect((await send('wrong', 'state')).status).toBe(401);
      expect((await (await send(contributor, 'state')).json()).role).toBe('contributor');
      const asked = { mode: 'aa-bb', draft: draftOf('gato', 'cat') };
      const { xml } = await (await send(contributor, 'propose', asked)).json();
      const word = await (await send(contributor, 'queue', { ...asked, xml })).json();
      const decisions = ['accept', 'edit', 'reject'].map((action) => `queue/${word.id}/${action}`);
      for (const route of ['words', ...decisions]) {
        expect((await send(contributor, route, word)).status).toBe(403);
      }
      expect((await send(maintainer, decisions[0], word)).status).toBe(200);
    } finally {
      await bench.close();
    }
  });
});
