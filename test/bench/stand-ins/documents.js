// Documents with the size and the make-up of the three real ones.
import fs from "node:fs";
import path from "node:path";
import { emptyFolder } from "../cache.js";
import { BENCH } from "../paths.js";

const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("");

function city(buildings) {
  const corner = (n) =>
    [458870 + (n % 977) / 7, 5438350 + (n % 883) / 3, (n % 97) / 9].map((x) => x.toFixed(6)).join(" ");
  const surface = (building, i) => `
      <boundedBy>
        <${i % 5 ? "Wall" : "Roof"} id="surface-${building}-${i}">
          <polygon id="polygon-${building}-${i}">
            <exterior dimension="3">${repeat(5, (k) => `${corner(building * 131 + i * 17 + (k % 4))} `).trim()}</exterior>
          </polygon>
        </${i % 5 ? "Wall" : "Roof"}>
      </boundedBy>`;
  const building = (i) => `
  <member>
    <Building id="building-${i}">
      <name>House ${i}</name>
      <height unit="m">${5 + (i % 20)}.5</height>${repeat(40, (k) => surface(i, k))}
    </Building>
  </member>`;
  return `<City xmlns="urn:bench:city">${repeat(buildings, building)}\n</City>\n`;
}

function score(measures) {
  const pitch = (i) =>
    `<pitch>\n        <step>${"CDEFGAB"[i % 7]}</step>\n        <octave>${2 + (i % 5)}</octave>\n      </pitch>`;
  const note = (i) => `
    <note x="${(i * 13) % 400}">
      ${i % 6 ? pitch(i) : "<rest/>"}
      <duration>${1 + (i % 8)}</duration>
      <voice>${1 + (i % 2)}</voice>
      <type>${["half", "quarter", "eighth"][i % 3]}</type>
    </note>${i % 4 === 3 ? "\n    <backup>8</backup>" : ""}`;
  const measure = (i) => `\n  <measure number="${i + 1}">${repeat(8, (k) => note(i * 8 + k))}\n  </measure>`;
  return `<score xmlns="urn:bench:score">${repeat(measures, measure)}\n</score>\n`;
}

function invoice(lines) {
  const line = (i) => `
  <Line>
    <Article>AB-${1000 + i}</Article>
    <Description>Paper &amp; ink, lot ${i}</Description>
    <Delivered>2024-03-${10 + (i % 19)}</Delivered>
    <Quantity>${1 + (i % 9)}</Quantity>
    <Price currency="EUR">${10 + i}.50</Price>
  </Line>`;
  return `<Invoice xmlns="urn:bench:invoice">\n  <Issued>2024-04-02T09:30:00Z</Issued>${repeat(lines, line)}\n</Invoice>\n`;
}

export function standIns() {
  const folder = emptyFolder("stand-ins");
  const save = (name, text) => {
    fs.writeFileSync(path.join(folder, name), text);
    return path.join(folder, name);
  };
  const workload = (name, text) => ({
    name,
    schemas: [path.join(BENCH, `stand-ins/${name}.xsd`)],
    document: save(`${name}.xml`, text),
  });
  const members = { element: "member", module: "city", className: "BuildingType" };
  return [
    { ...workload("city", city(220)), smallDocument: save("village.xml", city(1)), members },
    workload("score", score(850)),
    workload("invoice", invoice(90)),
  ];
}
