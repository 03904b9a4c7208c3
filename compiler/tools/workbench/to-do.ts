import { relative } from 'node:path';
import type { Coverage } from '../../../runtime/workbench/protocol.js';
import { Workspace } from '../../build/workspace.js';
import type { ModeSources } from '../shared/trace/mode-sources.js';
import { measureCoverage, streamsOf } from '../test/coverage/coverage.js';
import { testSentencesOf } from '../test/regression/sentences.js';

const MOST_WORDS = 50;

/** The coverage of a corpus, or else of the test sentences, measured once for each build. */
export class ToDo {
  private readonly known = new WeakMap<ModeSources['mode'], Promise<Coverage>>();

  constructor(
    private readonly folder: string,
    private readonly corpus?: string,
  ) {}

  of(sources: ModeSources): Promise<Coverage> {
    const coverage = this.known.get(sources.mode) ?? this.measure(sources);
    this.known.set(sources.mode, coverage);
    return coverage;
  }

  private async measure(sources: ModeSources): Promise<Coverage> {
    const { folder, corpus } = this;
    const context = new Workspace().createContext();
    const streams =
      corpus === undefined
        ? (testSentencesOf(folder, context).get(sources.mode.plan.name) ?? [])
        : streamsOf(context.readSource(corpus).text);
    const coverage = await measureCoverage(streams, sources, MOST_WORDS);
    return {
      ...coverage,
      rules: coverage.rules.map((rule) => ({ ...rule, file: relative(folder, rule.file) })),
    };
  }
}
