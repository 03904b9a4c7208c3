import type { Suite } from './suite.js';

/** The slowest come first, so that the run ends evenly on all cores. */
export const SUITES: Record<string, () => Promise<Suite>> = {
  installed: async () => (await import('./installed.js')).installed,
  long: async () => (await import('./installed.js')).longTexts,
  'newer-modes': async () => (await import('./newer-modes.js')).newerModes,
  sources: async () => (await import('./sources.js')).sources,
  checkouts: async () => (await import('./checkouts.js')).checkouts,
  documents: async () => (await import('./documents.js')).documents,
  formats: async () => (await import('./formats.js')).formats,
  apy: async () => (await import('./apy.js')).apy,
  deployment: async () => (await import('./deployment.js')).deployment,
  frameworks: async () => (await import('./frameworks.js')).frameworks,
  browser: async () => (await import('./browser.js')).inBrowser,
  workbench: async () => (await import('./workbench.js')).workbench,
  'word-form': async () => (await import('./word-form.js')).wordForm,
  editor: async () => (await import('./editor.js')).editor,
  package: async () => (await import('./package.js')).packaging,
  localise: async () => (await import('./localise.js')).localise,
  morphology: async () => (await import('./morphology.js')).morphology,
  mapper: async () => (await import('./mapper.js')).mapper,
  lookup: async () => (await import('./lookup.js')).lookup,
  separable: async () => (await import('./separable.js')).separable,
  stages: async () => (await import('./stages.js')).stages,
  bundled: async () => (await import('./bundled.js')).bundled,
  cases: async () => (await import('./cases.js')).cases,
  transfer: async () => (await import('./transfer.js')).transfer,
  'rules-3.9': async () => (await import('./newer-rules.js')).newerRules,
  tree: async () => (await import('./tree.js')).tree,
  grammar: async () => (await import('./grammar.js')).grammar,
  selection: async () => (await import('./selection.js')).selection,
  tagger: async () => (await import('./tagger.js')).tagger,
  proofing: async () => (await import('./proofing.js')).proofing,
  dictionaries: async () => (await import('./dictionaries.js')).dictionaries,
  authoring: async () => (await import('./authoring.js')).authoring,
};

/** These install much and take minutes, so they run only by name or under `--all`. */
export const ON_REQUEST = ['frameworks'];
