export function figure(value) {
  return value >= 100 ? value.toFixed(0) : value.toPrecision(3);
}

/** A figure beside its target. */
export function atLeast(value, target) {
  return `${figure(value)} (≥ ${target}: ${value >= target ? "met" : "SHORT"})`;
}

export function atMost(value, target) {
  return `${figure(value)} (≤ ${target}: ${value <= target ? "met" : "OVER"})`;
}

/** Prints a Markdown table. Each row is an object, whose keys are the column heads; numbers are rounded. */
export function printTable(title, rows) {
  const heads = [...new Set(rows.flatMap((row) => Object.keys(row).filter((key) => row[key] !== undefined)))];
  const text = (cell = "") => (typeof cell === "number" ? figure(cell) : cell);
  const lines = [heads, ...rows.map((row) => heads.map((head) => text(row[head])))];
  const widths = heads.map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  lines.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  console.log(`\n## ${title}\n`);
  for (const line of lines) console.log(`| ${line.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`);
}

/** The same with the rows as columns, for few cases with many figures. */
export function printColumns(title, columns) {
  const labels = new Set(Object.values(columns).flatMap((column) => Object.keys(column).filter((key) => column[key])));
  const cells = (label) => Object.entries(columns).map(([name, column]) => [name, column[label] ?? ""]);
  printTable(
    title,
    [...labels].map((label) => ({ " ": label, ...Object.fromEntries(cells(label)) })),
  );
}
