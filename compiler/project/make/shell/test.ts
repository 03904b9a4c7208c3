/** What `test` can ask about. */
export interface TestedFiles {
  has(name: string): boolean;
  hasFolder(name: string): boolean;
}

/** What `test ARGS` would answer; undefined where that depends on times, sizes or the machine. */
export function evaluateTest(args: readonly string[], files: TestedFiles): boolean | undefined {
  const joiner = ['-o', '-a'].find((word) => args.length > 3 && args.includes(word));
  if (joiner !== undefined) {
    const at = args.indexOf(joiner);
    const sides = [args.slice(0, at), args.slice(at + 1)].map((side) => evaluateTest(side, files));
    if (sides.includes(undefined)) return undefined;
    return joiner === '-o' ? sides.some(Boolean) : sides.every(Boolean);
  }
  const [first = '', second, third] = args;
  if (args.length <= 1) return first !== '';
  if (args.length === 3 && /^(==?|!=)$/.test(second))
    return (first === third) !== (second === '!=');
  if (first === '!') {
    const inner = evaluateTest(args.slice(1), files);
    return inner === undefined ? undefined : !inner;
  }
  if (args.length > 2) return undefined;
  if (first === '-n' || first === '-z') return (second === '') === (first === '-z');
  if (/^\/(?!@)/.test(second)) return undefined;
  if (first === '-d') return files.hasFolder(second);
  if (first === '-e' || first === '-r') return files.has(second) || files.hasFolder(second);
  if (first === '-f') return files.has(second);
  return /^-[xs]$/.test(first) && !files.has(second) ? false : undefined;
}
