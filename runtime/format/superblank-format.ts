import type { Format } from '../stream/format.js';
import { Deformatter } from './deformatter.js';
import { withSegments } from './recalling-stream.js';
import { Reformatter } from './reformatter.js';
import { Shelf, type SuperblankSyntax } from './superblanks.js';

/** `define` runs when the format is first used, so that the others cost nothing at start. */
export function superblankFormat(define: () => SuperblankSyntax): Format {
  let syntax: SuperblankSyntax | undefined;
  return {
    connect(translate, output, { closeSentences, segments }) {
      syntax ??= define();
      const shelf = new Shelf();
      const stream = withSegments(translate, segments)(new Reformatter(syntax, output, shelf));
      return new Deformatter(syntax, stream, { closeSentences, shelf });
    },
  };
}
