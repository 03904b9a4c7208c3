import type { Benchmark } from './suite.js';

export const BENCHMARKS: Record<string, () => Promise<Benchmark>> = {
  long: async () => (await import('./translators.js')).longText,
  news: async () => (await import('./translators.js')).newsText,
  start: async () => (await import('./translators.js')).oneSentence,
  size: async () => (await import('./translators.js')).downloadSize,
  latency: async () => (await import('./latency.js')).latency,
  memory: async () => (await import('./memory.js')).memory,
  profile: async () => (await import('./profile.js')).profile,
  jobs: async () => (await import('./translators.js')).twoJobs,
  build: async () => (await import('./builds.js')).builds,
  watch: async () => (await import('./builds.js')).edits,
  server: async () => (await import('./server.js')).server,
  handbook: async () => (await import('./handbook.js')).handbook,
  tree: async () => (await import('./tree.js')).treeTranslators,
  grammar: async () => (await import('./grammar.js')).largeGrammars,
  selection: async () => (await import('./selection.js')).selectionRules,
  selector: async () => (await import('./selection.js')).selector,
  speller: async () => (await import('./proofing.js')).speller,
  tagger: async () => (await import('./tagger.js')).taggerTraining,
  dictionary: async () => (await import('./dictionaries.js')).dictionarySize,
  vocabulary: async () => (await import('./vocabulary.js')).vocabulary,
};
