// Draws the sections read and write: npm run -s bench -- read write | node test/bench/chart.js > docs/images/speed.svg
import fs from "node:fs";

const FILES = { citygml: "CityGML", musicxml: "MusicXML", ubl: "UBL" };
const [LABELS, COLUMN, BAR, ROW, MARGIN] = [215, 205, 150, 24, 16];
const UNIT = ", MB/s";

/** The tables of the benchmark's output, each with its rows of speeds. */
function tablesIn(output) {
  return output
    .split(/^## /m)
    .slice(1)
    .map((section) => {
      const lines = section.split("\n").filter((line) => line.startsWith("|"));
      const [heads, , ...rows] = lines.map((line) =>
        line
          .split("|")
          .slice(1, -1)
          .map((cell) => cell.trim()),
      );
      return {
        title: section.split(/[,\n]/)[0],
        files: heads.slice(1),
        rows: rows.filter(([name]) => name.endsWith(UNIT)),
      };
    });
}

const text = (x, y, content, more = "") => `<text x="${x}" y="${y}"${more}>${content}</text>`;

function drawTable({ title, files, rows }, top, fastest) {
  const left = (column) => MARGIN + LABELS + column * COLUMN;
  const heads = [
    text(MARGIN, top, `${title}${UNIT}`, ' font-weight="bold"'),
    ...files.map((file, column) => text(left(column), top, FILES[file] ?? file, ' font-weight="bold"')),
  ];
  const bars = rows.flatMap(([name, ...speeds], index) => {
    const y = top + (index + 1) * ROW;
    const colour = name.startsWith("xsdbind") ? "#2563eb" : "#a8b0bc";
    const cells = speeds.flatMap((speed, column) => {
      const width = Math.round((Number(speed) / fastest) * BAR) || 0;
      const bar = `<rect x="${left(column)}" y="${y - 12}" width="${width}" height="15" fill="${colour}"/>`;
      return speed ? [bar, text(left(column) + width + 5, y, speed)] : [];
    });
    return [text(MARGIN, y, name.slice(0, -UNIT.length)), ...cells];
  });
  return [...heads, ...bars];
}

const tables = tablesIn(fs.readFileSync(0, "utf8")).filter(({ rows }) => rows.length);
if (!tables.length) throw new Error("The input has no table of speeds.");
const fastest = Math.max(...tables.flatMap(({ rows }) => rows.flat().map((cell) => Number(cell) || 0)));
let top = MARGIN + 14;
const shapes = tables.flatMap((table) => {
  const drawn = drawTable(table, top, fastest);
  top += (table.rows.length + 2) * ROW;
  return drawn;
});
const [width, height] = [2 * MARGIN + LABELS + tables[0].files.length * COLUMN, top - ROW - 4];
console.log(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13" fill="#1f2937">
<title>The speed of reading and writing, by library. Longer bars are faster.</title>
<rect width="100%" height="100%" rx="8" fill="#fff"/>
${shapes.join("\n")}
</svg>`);
