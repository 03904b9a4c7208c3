import { PACKAGE_VERSION } from '../core/package-root.js';

/** By a generation preference's name, its descriptions by their language. */
export type Preferences = Readonly<Record<string, Readonly<Record<string, string>>>>;

/** What marks a folder as an artefact, in its `package.json`. */
export interface ArtefactMark {
  readonly mode: string;
  readonly kind: string;
  readonly compiler: string;
  readonly preferences?: Preferences;
}

export function packageNameOf(mode: string): string {
  return `pairsmith-${mode.toLowerCase().replace(/[^a-z0-9_.-]+/g, '-')}`;
}

export function manifestText(
  { mode, kind, preferences }: Omit<ArtefactMark, 'compiler'>,
  entries: readonly string[],
): string {
  const name = packageNameOf(mode);
  const pairsmith: ArtefactMark = { mode, kind, compiler: PACKAGE_VERSION, preferences };
  const manifest = {
    name,
    version: '0.0.0',
    description: `The ${mode} ${kind}, compiled by Pairsmith`,
    license: 'SEE LICENSE IN NOTICE.md',
    type: 'module',
    main: './index.mjs',
    types: './index.d.mts',
    exports: {
      '.': { types: './index.d.mts', default: './index.mjs' },
      ...Object.fromEntries([...entries, 'package.json'].map((file) => [`./${file}`, `./${file}`])),
    },
    bin: { [name]: './cli.mjs' },
    engines: { node: '>=20.19' },
    pairsmith,
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}
