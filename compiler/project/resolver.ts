import { dirname, join, relative, resolve, sep } from 'node:path';
import type { ProjectContext } from './context.js';
import { isFile } from '../core/host/host.js';
import { CompileError, UsageError, type Place } from '../core/source/diagnostic.js';
import { configurationHint, followRecipe } from './configured-files.js';
import type { Configuration } from './configuration-schema.js';
import { resolveByConvention } from './conventions.js';
import { circularSource, noSource } from './diagnostics.js';
import { installedFile, installedFolder } from './installed.js';
import { configuredVariables } from './make/configure.js';
import { unknownMakeCommand } from './make/diagnostics.js';
import type { Makefile, Rule } from './make/makefile.js';
import { settled, type Product } from '../core/make-command.js';
import { readMakefile } from './make/read.js';
import { RecipeReader } from './make/recipe.js';
import { PairFolder } from './pair-folder.js';
import { fileResource, type Resource } from '../core/resource.js';

/** In a makefile, stands before the name of a package. A real path might hold spaces. */
const PACKAGE = '/@package/';

/** The pair, or a language that it depends on. */
interface Checkout {
  readonly folder: PairFolder;
  readonly makefile: Makefile | undefined;
}

/**
 * Tells how each file that a mode names is made: by the configuration, else by the makefile, else
 * by the conventions, else not at all because it is there.
 */
export class Resolver {
  private readonly pair: PairFolder;
  private readonly checkouts = new Map<string, Checkout>();
  private readonly open: string[] = [];

  constructor(
    folder: string,
    private readonly configuration: Configuration,
    private readonly context: ProjectContext,
  ) {
    this.pair = new PairFolder(folder, context.host);
  }

  resolve(name: string, place: Place): Resource {
    return settled(this.productOf(this.checkoutAt(this.pair.path), name, place));
  }

  private checkoutAt(folder: string): Checkout {
    let checkout = this.checkouts.get(folder);
    if (checkout === undefined) {
      const path = join(folder, 'Makefile.am');
      const variables = configuredVariables(folder, (name) => PACKAGE + name, this.context);
      const makefile = this.context.exists(path)
        ? readMakefile(path, variables, this.context)
        : undefined;
      this.checkouts.set(
        folder,
        (checkout = { folder: new PairFolder(folder, this.context.host), makefile }),
      );
    }
    return checkout;
  }

  private languageFolder(code: string): PairFolder {
    return this.pair.language(code, this.configuration.languages);
  }

  /** The checkout that makes a file, and what it calls the file. */
  private locate(checkout: Checkout, name: string): [Checkout, string] {
    const { path } = checkout.folder;
    if (name.startsWith(PACKAGE)) {
      const [packageName, ...rest] = name.slice(PACKAGE.length).split('/');
      const sibling = this.languageFolder(packageName.replace(/^apertium-/, ''));
      const folder =
        (sibling.isPresent ? undefined : installedFolder(packageName, this.context.host)) ??
        sibling.path;
      return [this.checkoutAt(folder), rest.join('/')];
    }
    const inside = relative(path, resolve(path, name));
    const home = inside.startsWith(`..${sep}`) ? dirname(resolve(path, name)) : path;
    return [this.checkoutAt(home), relative(home, resolve(path, name)).replaceAll(sep, '/')];
  }

  /** What the configuration and the messages call a file. */
  private titleOf(from: Checkout, given: string): string {
    const [{ folder }, name] = this.locate(from, given);
    return relative(this.pair.path, join(folder.path, name)).replaceAll(sep, '/');
  }

  private productOf(from: Checkout, given: string, place: Place): Product {
    const title = this.titleOf(from, given);
    if (this.open.includes(title))
      throw new CompileError(circularSource(place, [...this.open, title]));
    this.open.push(title);
    try {
      const product =
        this.configured(title, place) ?? this.found(...this.locate(from, given), place);
      if (product !== undefined) return product;
      throw new CompileError(noSource(place, title, configurationHint(title)));
    } finally {
      this.open.pop();
    }
  }

  private configured(title: string, place: Place): Product | undefined {
    const { files = {} } = this.configuration;
    if (!Object.hasOwn(files, title)) return undefined;
    const around = {
      folder: this.pair.path,
      place,
      host: this.context.host,
      resolve: (name: string) => this.resolve(name, place),
    };
    return { resource: followRecipe(title, files[title], around), defaultsOnly: true };
  }

  private found(checkout: Checkout, name: string, place: Place): Product | undefined {
    const { host, registry } = this.context;
    const path = join(checkout.folder.path, name);
    const present = isFile(host, path) ? fileResource(path) : undefined;
    const isAtHand = (other: string): boolean =>
      other.startsWith(PACKAGE) ||
      other.startsWith('.deps/.d') ||
      isFile(host, resolve(checkout.folder.path, other));
    const rule = checkout.makefile?.ruleFor(name, isAtHand);
    const keptEnding = present && registry.keptEndingOf(name);
    const isKept = keptEnding !== undefined && !rule?.prerequisites[0]?.endsWith(keptEnding);
    if (rule !== undefined && !isKept) return this.made(checkout, rule);
    // A compiled file that lies beside its source may be stale.
    if (present !== undefined && !name.endsWith('.bin')) return { resource: present };
    const resource =
      resolveByConvention(
        name,
        {
          pair: checkout.folder,
          language: (code) => this.languageFolder(code),
          resolve: (other) => settled(this.productOf(checkout, other, place)),
          installed: (packageName, file) => installedFile(packageName, file, host),
        },
        registry,
      ) ?? present;
    return resource && { resource };
  }

  private made(checkout: Checkout, rule: Rule): Product {
    const { target, prerequisites } = rule;
    let { place } = rule;
    try {
      const reader = new RecipeReader(
        (name) => this.productOf(checkout, name, place),
        this.context.registry,
      );
      for (const line of checkout.makefile?.commandsOf(rule) ?? []) {
        place = line.place;
        reader.follow(line.text);
      }
      const product = reader.result(target);
      if (product === undefined) throw new UsageError('does not make it');
      return product;
    } catch (cause) {
      if (!(cause instanceof UsageError)) throw cause;
      const [title, source] = [target, ...prerequisites].map((name) =>
        this.titleOf(checkout, name),
      );
      throw new CompileError(
        unknownMakeCommand(place, title, cause.message, configurationHint(title, source)),
      );
    }
  }
}
