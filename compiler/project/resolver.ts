import { join, posix, resolve } from 'node:path';
import { isFile } from '../core/host/host.js';
import { settled, type Product } from '../core/make-command.js';
import { fileResource, type Resource } from '../core/resource.js';
import { CompileError, type Place } from '../core/source/diagnostic.js';
import { Checkouts, type Checkout } from './checkouts.js';
import type { Configuration } from './configuration-schema.js';
import { configurationHint, followRecipe } from './configured-files.js';
import type { ProjectContext } from './context.js';
import { resolveByConvention } from './conventions.js';
import { circularSource, missingLanguage, noSource } from './diagnostics.js';
import { installedFile } from './installed.js';
import { filledIn, PACKAGE } from './make/configure.js';
import { idleRule } from './make/diagnostics.js';
import type { Rule } from './make/makefile.js';
import { RecipeReader } from './make/recipe.js';
import { refuseScripts } from './script-consent.js';

/**
 * Tells how each file that a mode names is made: by the configuration, else by the makefile, else
 * by the conventions, else not at all because it is there.
 */
export class Resolver {
  private readonly checkouts: Checkouts;
  private readonly products = new Map<string, Product>();
  private readonly open: string[] = [];

  constructor(
    folder: string,
    private readonly configuration: Configuration,
    private readonly context: ProjectContext,
  ) {
    this.checkouts = new Checkouts(folder, configuration, context);
  }

  resolve(name: string, place: Place): Resource {
    const resource = this.resourceOf(name, place);
    if (!this.context.runsScripts) refuseScripts(resource, this.context);
    return resource;
  }

  private resourceOf(name: string, place: Place): Resource {
    const { checkouts } = this;
    return settled(this.productOf(checkouts.at(checkouts.pair.path), name, place));
  }

  private productOf(from: Checkout, given: string, place: Place): Product {
    const title = this.checkouts.titleOf(from, given);
    if (this.open.includes(title)) {
      throw new CompileError(circularSource(place, [...this.open, title]));
    }
    this.open.push(title);
    try {
      const [checkout, name] = this.checkouts.locate(from, given);
      const product =
        this.products.get(title) ??
        this.configured(title, place) ??
        this.found(checkout, name, place);
      if (product !== undefined) return (this.products.set(title, product), product);
      const [, packageName] = given.split('/').slice(1);
      const isAbsent = given.startsWith(PACKAGE) && !checkout.folder.isPresent;
      if (isAbsent) throw new CompileError(missingLanguage(place, packageName));
      throw new CompileError(noSource(place, title, configurationHint(title)));
    } finally {
      this.open.pop();
    }
  }

  private configured(title: string, place: Place): Product | undefined {
    const { files = {} } = this.configuration;
    if (!Object.hasOwn(files, title)) return undefined;
    const around = {
      folder: this.checkouts.pair.path,
      place,
      host: this.context.host,
      resolve: (name: string) => this.resourceOf(name, place),
    };
    return { resource: followRecipe(title, files[title], around), defaultsOnly: true };
  }

  private ruleFor({ folder, makefile, configured }: Checkout, name: string): Rule | undefined {
    const isAtHand = (other: string): boolean =>
      other.startsWith(PACKAGE) ||
      other.startsWith('.deps/.d') ||
      configured.templates.has(other) ||
      this.context.registry.makeCommands.has(other) ||
      isFile(this.context.host, resolve(folder.path, other));
    return makefile?.ruleFor(name, isAtHand);
  }

  private found(checkout: Checkout, name: string, place: Place): Product | undefined {
    const template = checkout.configured.templates.get(name);
    if (template !== undefined) {
      return filledIn(this.productOf(checkout, template, place), checkout.configured);
    }
    const path = join(checkout.folder.path, name);
    const present = this.context.exists(path) ? { resource: fileResource(path) } : undefined;
    const rule = this.ruleFor(checkout, name);
    const keptEnding = present && this.context.registry.keptEndingOf(name);
    const isKept = keptEnding !== undefined && !rule?.prerequisites[0]?.endsWith(keptEnding);
    const otherwise = (): Product | undefined => {
      // A compiled file that lies beside its source may be stale.
      if (present !== undefined && !name.endsWith('.bin')) return present;
      return (
        this.inSubfolder(checkout, name, place) ??
        this.conventional(checkout, name, place) ??
        present
      );
    };
    if (rule === undefined || isKept) return otherwise();
    try {
      return this.made(checkout, rule, otherwise);
    } catch (cause) {
      const product = checkout.isPlain && cause instanceof CompileError ? otherwise() : undefined;
      if (product === undefined) throw cause;
      return product;
    }
  }

  /** As by `cd FOLDER && make`, or Automake's `SUBDIRS`. */
  private inSubfolder({ folder }: Checkout, name: string, place: Place): Product | undefined {
    const [first, ...rest] = name.split('/');
    if (rest.length === 0 || first === '.deps') return undefined;
    const inner = this.checkouts.at(join(folder.path, first));
    const innerName = posix.join(...rest);
    const isMadeThere = this.ruleFor(inner, innerName) !== undefined;
    return isMadeThere
      ? this.found(inner, innerName, place)
      : this.inSubfolder(inner, innerName, place);
  }

  private conventional(checkout: Checkout, name: string, place: Place): Product | undefined {
    const { host, registry } = this.context;
    const around = {
      pair: checkout.folder,
      language: (code: string) => this.checkouts.language(code),
      resolve: (other: string) => settled(this.productOf(checkout, other, place)),
      installed: (packageName: string, file: string) => installedFile(packageName, file, host),
    };
    const resource = resolveByConvention(name, around, registry);
    return resource && { resource };
  }

  private made(checkout: Checkout, rule: Rule, otherwise: () => Product | undefined): Product {
    const { checkouts, context } = this;
    const { target, prerequisites } = rule;
    const [title, source] = [target, ...prerequisites].map((name) =>
      checkouts.titleOf(checkout, name),
    );
    const hint = configurationHint(title, source);
    let { place } = rule;
    const reader = new RecipeReader({
      folder: checkout.folder.path,
      target,
      prerequisites,
      configuredFiles: [...checkout.configured.templates.keys()],
      context,
      title,
      hint,
      productOf: (name) => this.productOf(checkout, name, place),
      pathOf: (name) => checkouts.pathOf(checkout, name),
      has: (name) => this.has(checkout, name),
      roots: () => [...new Set([checkout.folder.path, ...checkouts.roots()])],
    });
    for (const line of checkout.makefile?.commandsOf(rule) ?? []) {
      place = line.place;
      reader.follow(line);
    }
    // A rule that only checks its target, or that calls `make`, leaves the file to other means.
    const isLeft = reader.delegates || (!target.endsWith('.bin') && this.has(checkout, target));
    const product = reader.result() ?? (isLeft ? otherwise() : undefined);
    if (product === undefined) throw new CompileError(idleRule(place, title, hint));
    return product;
  }

  private has(from: Checkout, given: string): boolean {
    // Any word of a script is asked about, and most are no names of files.
    if (/[\s\0]|^\/(?!@)/.test(given) || given.length > 250) return false;
    const [checkout, name] = this.checkouts.locate(from, given);
    const isBuilt = given.startsWith(PACKAGE) && this.ruleFor(checkout, name) !== undefined;
    return (
      isBuilt ||
      checkout.configured.templates.has(name) ||
      this.context.exists(join(checkout.folder.path, name))
    );
  }
}
