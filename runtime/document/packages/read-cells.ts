// The cells of a spreadsheet whose text something reads, and which must therefore stay as they are.

const LAST_ROW = 2 ** 20;
const LAST_COLUMN = 2 ** 14;
/** An area with more columns is not indexed by them. */
const WIDEST_INDEXED = 64;
export const EVERY_SHEET = '*';

/** Rows and columns count from 1, and the last ones belong to it. */
export interface Area {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export const WHOLE_SHEET: Area = { top: 1, left: 1, bottom: LAST_ROW, right: LAST_COLUMN };
const ONE_CELL: Area = { top: 1, left: 1, bottom: 1, right: 1 };

/** These give the same result whatever the text in their ranges says. */
const BLIND_TO_TEXT =
  /^(SUM|SUMSQ|PRODUCT|AVERAGEA?|MEDIAN|MINA?|MAXA?|LARGE|SMALL|COUNTA?|COUNTBLANK|SUBTOTAL|STDEV.*|VAR.*|ROWS?|COLUMNS?|IS(BLANK|NUMBER|TEXT))$/i;

const SHEET = String.raw`'(?:[^']|'')+'|[\p{L}\d_.]+(?::[\p{L}\d_.]+)?`;
const AREA = String.raw`\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+`;
const NAME = String.raw`[\p{L}_\\][\p{L}\d_.]*`;
const FORMULA_TOKEN = String.raw`"(?:[^"]|"")*"|(?:(?<sheet>${SHEET})!)?(?<area>${AREA})(?![\p{L}\d_.(\[])|(?<call>${NAME})?\(|(?<name>${NAME})(?<columns>\[(?:'.|[^\[\]']|\[(?:'.|[^\]'])*\])*\])?|\)`;

function columnNumber(letters: string): number {
  return [...letters.toUpperCase()].reduce(
    (sum, letter) => sum * 26 + letter.charCodeAt(0) - 64,
    0,
  );
}

/** The area of `B2`, `$B$2:C4`, `B:C` or `2:4`, and where a formula that is copied over `spread` takes it. */
export function parseArea(text: string, spread = ONE_CELL): Area {
  const corners = text
    .split(':')
    .map((corner) => /(\$(?!\d))?([A-Z]*)(\$)?(\d*)/i.exec(corner) ?? []);
  const columns = corners.flatMap(([, isFixed, letters]) =>
    letters
      ? [columnNumber(letters), columnNumber(letters) + (isFixed ? 0 : spread.right - spread.left)]
      : [1, LAST_COLUMN],
  );
  const rows = corners.flatMap(([, , , isFixed, digits]) =>
    digits
      ? [Number(digits), Number(digits) + (isFixed ? 0 : spread.bottom - spread.top)]
      : [1, LAST_ROW],
  );
  return {
    top: Math.min(...rows),
    left: Math.min(...columns),
    bottom: Math.max(...rows),
    right: Math.max(...columns),
  };
}

export function enclosing(areas: readonly Area[]): Area {
  return areas.reduce(
    (all, { top, left, bottom, right }) => ({
      top: Math.min(all.top, top),
      left: Math.min(all.left, left),
      bottom: Math.max(all.bottom, bottom),
      right: Math.max(all.right, right),
    }),
    areas[0] ?? ONE_CELL,
  );
}

/** Ranges of rows, which are sorted and merged when they are first searched. */
class Rows {
  private ranges: [first: number, last: number][] = [];
  private isMerged = false;

  add(first: number, last: number): void {
    this.ranges.push([first, last]);
    this.isMerged = false;
  }

  meets(first: number, last: number): boolean {
    if (!this.isMerged) this.merge();
    let [low, high] = [0, this.ranges.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.ranges[middle][1] < first) low = middle + 1;
      else high = middle;
    }
    return low < this.ranges.length && this.ranges[low][0] <= last;
  }

  private merge(): void {
    const merged: [number, number][] = [];
    for (const range of this.ranges.sort(([one], [other]) => one - other)) {
      const last = merged.at(-1);
      if (last !== undefined && range[0] <= last[1] + 1) last[1] = Math.max(last[1], range[1]);
      else merged.push(range);
    }
    [this.ranges, this.isMerged] = [merged, true];
  }
}

export class ReadCells {
  /** Told of each name in a formula, with what follows it in brackets, in case it is a table's. */
  onName: ((name: string, columns: string) => void) | undefined;
  /** By sheet and column. Column 0 stands for all, which is safe for an area that is merely wide. */
  private readonly rows = new Map<string, Rows>();
  private readonly formulaToken = new RegExp(FORMULA_TOKEN, 'giu');

  add(sheet: string, { top, left, bottom, right }: Area): void {
    const [first, last] = right - left < WIDEST_INDEXED ? [left, right] : [0, 0];
    for (let column = first; column <= last; column++) {
      const key = `${sheet.toLowerCase()}!${column}`;
      const rows = this.rows.get(key) ?? new Rows();
      this.rows.set(key, rows);
      rows.add(top, bottom);
    }
  }

  meets(sheet: string, { top, left, bottom, right }: Area): boolean {
    const isRead = (column: number): boolean =>
      [sheet.toLowerCase(), EVERY_SHEET].some((name) =>
        this.rows.get(`${name}!${column}`)?.meets(top, bottom),
      );
    for (let column = left; column <= Math.min(right, LAST_COLUMN); column++)
      if (isRead(column)) return true;
    return isRead(0);
  }

  /** Adds what a formula in Excel's notation reads, in each of the cells that it is `spread` over. */
  addFormula(formula: string, ownSheet: string, spread?: Area): void {
    const calls: string[] = [];
    for (const { 0: token, groups = {}, index } of formula.matchAll(this.formulaToken)) {
      const {
        sheet,
        area,
        call = '',
        name,
        columns = '',
      } = groups as Partial<Record<string, string>>;
      const isArgument =
        /[(,;]\s*$/.test(formula.slice(Math.max(0, index - 8), index)) &&
        /^\s*[),;]/.test(formula.slice(index + token.length, index + token.length + 8));
      if (token === ')') calls.pop();
      else if (token.endsWith('(')) calls.push(call);
      else if (isArgument && BLIND_TO_TEXT.test(calls.at(-1) ?? '')) continue;
      else if (name !== undefined) this.onName?.(name, columns);
      else if (area !== undefined) {
        const named = sheet?.replace(/^'|'$/g, '').replaceAll("''", "'") ?? ownSheet;
        this.add(
          named.includes(':') ? EVERY_SHEET : named,
          calls.includes('OFFSET') ? WHOLE_SHEET : parseArea(area, spread),
        );
      }
      // What it reads is known only when it runs.
      if (call.toUpperCase() === 'INDIRECT') this.add(EVERY_SHEET, WHOLE_SHEET);
    }
  }
}

export function keptCellsWarning(count: number): string {
  const cells = count === 1 ? '1 text cell stays' : `${count} text cells stay`;
  return `${cells} untranslated, because formulas, lists, filters or tables depend on their words.`;
}
