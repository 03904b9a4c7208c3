import type { BuiltStage } from '../core/program.js';
import { quote } from '../core/codegen/quote.js';

function stagePath({ role }: BuiltStage, index: number): string {
  return `stages/${String(index + 1).padStart(2, '0')}-${role}`;
}

/**
 * The stages' modules, and `pair.ts`, which lists them.
 * `formats` are the generated format modules; without any, only stream text is translated.
 */
export function pairSources(
  mode: string,
  stages: readonly BuiltStage[],
  formats: ReadonlyMap<string, string> = new Map(),
): Map<string, string> {
  const paths = stages.map(stagePath);
  const pair = [
    `import type { Pair } from './runtime/translator/pair.js';`,
    ...(formats.size > 0 ? [`import { formats } from './formats/index.js';`] : []),
    ...paths.map(
      (path, index) => `import { createStage as stage${index + 1} } from './${path}.js';`,
    ),
    '',
    'export const pair: Pair = {',
    `  mode: ${quote(mode)},`,
    formats.size > 0 ? '  formats,' : '  formats: {},',
    '  stages: [',
    ...stages.map(
      ({ role, command }, index) =>
        `    { role: ${quote(role)}, command: ${quote(command)}, create: stage${index + 1} },`,
    ),
    '  ],',
    '};',
    '',
  ];
  return new Map([
    ['pair.ts', pair.join('\n')],
    ...stages.map(({ code }, index): [string, string] => [`${paths[index]}.ts`, code]),
    ...formats,
  ]);
}
