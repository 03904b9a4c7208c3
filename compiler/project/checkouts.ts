import { dirname, join, relative, resolve, sep } from 'node:path';
import type { Configuration } from './configuration-schema.js';
import type { ProjectContext } from './context.js';
import { installedFolder } from './installed.js';
import { PACKAGE, readConfigure, type Configured } from './make/configure.js';
import type { Makefile } from './make/makefile.js';
import { readMakefile } from './make/read.js';
import { PairFolder } from './pair-folder.js';

const MAKEFILES = ['Makefile.am', 'GNUmakefile', 'Makefile'];
/** Where a language of GiellaLT keeps the files that it makes for Apertium. */
const GIELLA_FOLDER = join('tools', 'mt', 'apertium');

/** The pair, or a language that it depends on. */
export interface Checkout {
  readonly folder: PairFolder;
  readonly makefile: Makefile | undefined;
  /** True for a makefile that is not Automake's, which may do all sorts of other things. */
  readonly isPlain: boolean;
  readonly configured: Configured;
}

/** The checkouts that a pair reaches, each read once. */
export class Checkouts {
  readonly pair: PairFolder;
  private readonly known = new Map<string, Checkout>();

  constructor(
    folder: string,
    private readonly configuration: Configuration,
    private readonly context: ProjectContext,
  ) {
    this.pair = new PairFolder(folder, context.host);
  }

  at(folder: string): Checkout {
    const { context } = this;
    let checkout = this.known.get(folder);
    if (checkout === undefined) {
      const path = MAKEFILES.map((name) => join(folder, name)).find((each) => context.exists(each));
      const configured = readConfigure(folder, context);
      checkout = {
        folder: new PairFolder(folder, context.host),
        makefile: path === undefined ? undefined : readMakefile(path, configured, context),
        isPlain: path?.endsWith('.am') === false,
        configured,
      };
      this.known.set(folder, checkout);
    }
    return checkout;
  }

  language(code: string): PairFolder {
    return this.pair.language(code, this.configuration.languages);
  }

  /** The folder of a package such as `apertium-spa`: its checkout, or else where it is installed. */
  packageFolder(name: string): string {
    const { host } = this.context;
    const named = this.language(name.replace(/^apertium-/, ''));
    const beside = resolve(this.pair.path, '..', name);
    const others = name.startsWith('apertium-') ? [] : [join(beside, GIELLA_FOLDER), beside];
    const checkout = [named.path, ...others].find((folder) => host.list(folder).length > 0);
    return checkout ?? installedFolder(name, host) ?? others.at(-1) ?? named.path;
  }

  /** The folders of the pair and of its languages. */
  roots(): string[] {
    const { path } = this.pair;
    const languages = this.at(path).configured.packages.map((name) => this.packageFolder(name));
    return [path, ...languages];
  }

  /** The checkout that makes a file, and what it calls the file. */
  locate({ folder: { path } }: Checkout, name: string): [Checkout, string] {
    if (name.startsWith(PACKAGE)) {
      const [packageName, ...rest] = name.slice(PACKAGE.length).split('/');
      return [this.at(this.packageFolder(packageName)), rest.join('/')];
    }
    const file = resolve(path, name);
    const isOutside = !`${file}${sep}`.startsWith(join(path, sep));
    const home = isOutside ? dirname(file) : path;
    return [this.at(home), relative(home, file).replaceAll(sep, '/')];
  }

  pathOf(from: Checkout, given: string): string {
    const [{ folder }, name] = this.locate(from, given);
    return join(folder.path, name);
  }

  /** What the configuration and the messages call a file. */
  titleOf(from: Checkout, given: string): string {
    return relative(this.pair.path, this.pathOf(from, given)).replaceAll(sep, '/');
  }
}
