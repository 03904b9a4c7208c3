import { attribute, findAll, type Found } from './package.js';
import { enclosing, EVERY_SHEET, parseArea, ReadCells, type Area } from './read-cells.js';

const ADDRESS =
  /(?:\$?('(?:[^']|'')+'|[^\s.:'[\]$]+))?\.([$A-Z\d]+)(?::(?:\$?('(?:[^']|'')+'|[^\s.:'[\]$]+))?\.([$A-Z\d]+))?/g;

/** `$Sheet1.A1:.B2` in Excel's notation. */
function asExcel(addresses: string): string {
  return addresses.replace(
    ADDRESS,
    (_, sheet?: string, first?: string, lastSheet?: string, last?: string) => {
      const name = lastSheet && lastSheet !== sheet ? 'a:b' : sheet?.replace(/^[^'].*/, "'$&'");
      return `${name ? `${name}!` : ''}${first}${last ? `:${last}` : ''}`;
    },
  );
}

function formulaOf(written: string): string {
  return written.replace(/"(?:[^"]|"")*"|\[([^\]]*)\]/g, (text, addresses?: string) =>
    addresses === undefined ? text : asExcel(addresses),
  );
}

function areasIn(element: Found, name: string): [sheet: string, area: Area][] {
  return [...attribute(element, name).matchAll(ADDRESS)].map(
    ([, sheet = EVERY_SHEET, first, , last = first]) => [
      sheet.replace(/^'|'$/g, '').replaceAll("''", "'"),
      parseArea(`${first}:${last}`),
    ],
  );
}

function addRules(xml: string, cells: ReadCells): void {
  for (const name of findAll(xml, 'named-range|source-cell-range')) {
    const isForLayout = /print-range|repeat-/.test(attribute(name, 'range-usable-as'));
    for (const [sheet, area] of isForLayout ? [] : areasIn(name, 'cell-range-address'))
      cells.add(sheet, area);
  }
  for (const rule of findAll(xml, 'named-expression|content-validation')) {
    const formula = attribute(rule, 'expression') || attribute(rule, 'condition');
    const [[sheet] = [EVERY_SHEET]] = areasIn(rule, 'base-cell-address');
    cells.addFormula(formulaOf(formula).replaceAll('INDIRECT(', '('), sheet);
  }
  for (const format of findAll(xml, 'conditional-format')) {
    const targets = areasIn(format, 'target-range-address');
    for (const value of findAll(format.inner, 'condition').map((each) =>
      attribute(each, 'value'),
    )) {
      cells.addFormula(
        formulaOf(value),
        targets[0]?.[0] ?? EVERY_SHEET,
        enclosing(targets.map(([, area]) => area)),
      );
      if (!value.startsWith('formula-is') && /["[]|duplicate|unique/.test(value))
        for (const [sheet, area] of targets) cells.add(sheet, area);
    }
  }
  for (const range of findAll(xml, 'database-range')) {
    for (const [sheet, area] of areasIn(range, 'target-range-address')) {
      for (const condition of findAll(range.inner, 'filter-condition')) {
        const left = area.left + Number(attribute(condition, 'field-number'));
        cells.add(sheet, { ...area, top: area.top + 1, left, right: left });
      }
    }
  }
}

/** Visits each cell, with its place in `xml`. One element may stand for a block of equal cells. */
function visitCells(xml: string, visit: (cell: Found, sheet: string, area: Area) => void): void {
  for (const table of findAll(xml, 'table')) {
    const sheet = attribute(table, 'name');
    let bottom = 0;
    for (const row of findAll(table.inner, 'table-row')) {
      const offset = table.start + table.tag.length + row.start + row.tag.length;
      const top = bottom + 1;
      let right = 0;
      bottom += Number(attribute(row, 'number-rows-repeated') || 1);
      for (const cell of findAll(row.inner, 'table-cell|covered-table-cell')) {
        const left = right + 1;
        right += Number(attribute(cell, 'number-columns-repeated') || 1);
        visit({ ...cell, start: cell.start + offset, end: cell.end + offset }, sheet, {
          top,
          left,
          bottom,
          right,
        });
      }
    }
  }
}

/** The paragraphs of the cells whose words a formula, a list or a filter reads. */
export function readCellsIn(xml: string): Found[] {
  const cells = new ReadCells();
  addRules(xml, cells);
  visitCells(xml, (cell, sheet) => cells.addFormula(formulaOf(attribute(cell, 'formula')), sheet));
  const read: Found[] = [];
  visitCells(xml, (cell, sheet, area) => {
    if (attribute(cell, 'value-type') !== 'string' || attribute(cell, 'formula') !== '') return;
    if (attribute(cell, 'content-validation-name') === '' && !cells.meets(sheet, area)) return;
    // A comment comes before the cell's own text, and is translated.
    const start = cell.start + cell.tag.length;
    const skipped = findAll(cell.inner, 'annotation').at(0)?.end ?? 0;
    read.push({ ...cell, start: start + skipped, end: start + cell.inner.length });
  });
  return read;
}
