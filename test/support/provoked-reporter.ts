import type { Reporter, TestModule, Vitest } from 'vitest/node';
import { definedCodes } from './diagnostic-codes.js';

/** Fails a whole run in which no test provoked some diagnostic. */
export default class ProvokedReporter implements Reporter {
  private vitest!: Vitest;

  onInit(vitest: Vitest) {
    this.vitest = vitest;
  }

  async onTestRunEnd(modules: readonly TestModule[]) {
    const tests = modules.flatMap((module) => [...module.children.allTests()]);
    const files = await this.vitest.globTestSpecifications();
    if (modules.length < files.length || this.vitest.config.testNamePattern) return;
    const provoked = new Set(tests.flatMap((test) => test.meta()['provoked'] ?? []));
    const missing = definedCodes().filter((code) => !provoked.has(code));
    if (missing.length === 0) return;
    console.error(`No test provokes these diagnostics: ${missing.join(', ')}`);
    process.exitCode = 1;
  }
}
