// Moving about the grid and filling it, as in a spreadsheet. Nothing here judges a value.
export const cellsOf = (row) => [...row.querySelectorAll("input")];
export const rowOf = (cell) => cell.closest("tr");
export const isCell = (element) => element.matches?.("tr[data-line] input");
const columnOf = (cell) => cellsOf(rowOf(cell)).indexOf(cell);

function rowsFrom(cell) {
  const shown = [...document.querySelectorAll("tr[data-line]")].filter(
    (row) => row.offsetParent && !row.closest("details:not([open])"),
  );
  return [shown, shown.indexOf(rowOf(cell))];
}

export function neighbour(cell, down, right) {
  const [rows, at] = rowsFrom(cell);
  const cells = rows[at + down] ? cellsOf(rows[at + down]) : [];
  return cells[Math.max(0, Math.min(cells.length - 1, columnOf(cell) + right))];
}

// Left and right move the caret while a value is being edited, and leave the cell otherwise.
export function destination(cell, event) {
  const { selectionStart: start, selectionEnd: end, value } = cell;
  const whole = start === 0 && end === value.length;
  const step = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    Enter: [event.shiftKey ? -1 : 1, 0],
    ArrowLeft: whole || end === 0 ? [0, -1] : null,
    ArrowRight: whole || start === value.length ? [0, 1] : null,
    Home: [0, -24],
    End: [0, 24],
  }[event.key];
  return step ? neighbour(cell, ...step) ?? cell : null;
}

function setRow(cell, valueAt) {
  cellsOf(rowOf(cell)).forEach((each, column) => (each.value = valueAt(column, each)));
}

export const tools = {
  right(cell) {
    const [from, value] = [columnOf(cell), cell.value];
    setRow(cell, (column, each) => (column > from ? value : each.value));
  },
  above(cell) {
    const source = neighbour(cell, -1, 0);
    const values = source ? cellsOf(rowOf(source)).map((each) => each.value) : [];
    setRow(cell, (column, each) => values[column] ?? each.value);
  },
  most(cell) {
    setRow(cell, (column, each) => each.dataset.most ?? each.value);
  },
  zero(cell) {
    setRow(cell, () => "0");
  },
  clear(cell) {
    setRow(cell, () => "");
  },
};

// A block copied from a spreadsheet lands with its first cell on this one. Says whether all of it fits.
export function pasteBlock(cell, text) {
  const lines = text.replace(/[\r\n]+$/, "").split(/\r\n|\r|\n/);
  const [rows, top] = rowsFrom(cell);
  const left = columnOf(cell);
  const moves = lines.flatMap((line, down) => {
    const targets = rows[top + down] ? cellsOf(rows[top + down]) : [];
    const values = line.replace(/\t+$/, "").split("\t");
    return values.map((value, right) => [targets[left + right], value.trim()]);
  });
  if (moves.some(([target]) => !target)) return false;
  for (const [target, value] of moves) target.value = value;
  return true;
}
