import { afterEach, describe, expect, it, vi } from 'vitest';

/** The settings that the command gives an engine, whose young heap then has each of `sizes`. */
async function settingsOn(versions: object, sizes: number[] = []) {
  const given: string[] = [];
  const exits: (() => void)[] = [];
  let megabytes = 0;
  const engine = {
    setFlagsFromString: (settings: string) => given.push(settings),
    getHeapSpaceStatistics: () => [
      { space_name: 'new_space', space_used_size: 0, space_available_size: megabytes * 2 ** 20 },
    ],
  };
  vi.resetModules();
  const { holdYoungHeap, tuneEngine } = await import('../../templates/command/engine.js');
  const once = (_event: string, listener: () => void) => exits.push(listener);
  vi.stubGlobal('process', { versions, once, getBuiltinModule: () => engine });
  tuneEngine();
  for (megabytes of sizes) holdYoungHeap();
  for (const exit of exits) exit();
  vi.unstubAllGlobals();
  return given;
}

afterEach(() => vi.unstubAllGlobals());

describe("the command's settings for V8", () => {
  it.each([{ node: '27.0.0' }, { node: '24.3.0', bun: '1.3' }, { node: '22.0.0', deno: '2.5' }])(
    'are not given to %j',
    async (versions) => expect(await settingsOn(versions, [2])).toEqual([]),
  );

  it('name nothing that Node 20 lacks', async () => {
    expect(await settingsOn({ node: '20.19.0' })).toEqual([
      expect.not.stringContaining('invocation-count'),
    ]);
  });

  it('name nothing that Node 22 has dropped', async () => {
    expect(await settingsOn({ node: '22.1.0' })).toEqual([
      expect.not.stringContaining('interrupt-budget'),
    ]);
  });

  it.each([
    ['20.19.0', [1, 12, 12], [1, 12]],
    ['26.1.0', [2, 2, 12, 12], [6, 1, 2]],
  ])('stop the young heap of Node %s, and end as they began', async (node, sizes, factors) => {
    const [, ...later] = await settingsOn({ node }, sizes);
    expect(later).toEqual(factors.map((factor) => `--semi-space-growth-factor=${factor}`));
  });
});
