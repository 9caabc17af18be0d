import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { XMLParser } from "fast-xml-parser";
import { runGenerator } from "../bindings.js";
import { cachedFolder, emptyFolder } from "../cache.js";
import { execute, race, repeating } from "../measure.js";
import { BENCH, PROJECT } from "../paths.js";
import { atMost, printTable } from "../report.js";

const RULES = "schematron/EN16931-UBL-validation.sch";
const SMALL = "examples/ubl-tc434-example1.xml";
const LARGE = "large/invoice-1000-lines.xml";

/** The folder of EN 16931 for UBL; undefined without the outside data. */
function unpacked() {
  const archive = process.env.XSDBIND_DATA && path.resolve(process.env.XSDBIND_DATA, "rules.tar.gz");
  if (!archive || !fs.existsSync(archive)) return undefined;
  const folder = cachedFolder("rules", [archive], (into) =>
    execute("tar", ["xzf", archive, "-C", into, "rules/en16931/ubl"]),
  );
  return path.join(folder, "rules/en16931/ubl");
}

/** The same invoice with its lines several times over. Its totals are then wrong, which costs only a few findings. */
function multiplied(invoice, times) {
  const [start, end] = [invoice.indexOf("<cac:InvoiceLine>"), invoice.lastIndexOf("</Invoice>")];
  return invoice.slice(0, start) + invoice.slice(start, end).repeat(times) + invoice.slice(end);
}

async function checking(folder, settings) {
  const { loadRules } = await import(pathToFileURL(path.join(PROJECT, "dist/generator/index.js")).href);
  const rules = await loadRules({ rules: [path.join(folder, RULES)], offline: true });
  const [small, large] = [SMALL, LARGE].map((file) => fs.readFileSync(path.join(folder, file), "utf8"));
  const parser = new XMLParser();
  const rows = [];
  for (const invoice of [small, large, multiplied(large, 8)]) {
    const lines = invoice.split("<cac:InvoiceLine>").length - 1;
    const contenders = {
      ours: repeating(() => rules.check(invoice), settings),
      plain: repeating(() => parser.parse(invoice), settings),
    };
    const { ours, plain } = await race(contenders, settings);
    rows.push({
      "invoice lines": String(lines),
      "xsdbind, ms": ours * 1000,
      "µs a line": (ours / lines) * 1e6,
      "fast-xml-parser's plain parse, ms": plain * 1000,
      "times that": atMost(ours / plain, 1),
    });
  }
  printTable("Parsing an invoice and checking it by EN 16931", rows);
}

async function starting(folder, invoices, { processRuns }) {
  const timed = (args) => () => execute(process.execPath, args).seconds;
  const firstRead = (name, flags) => {
    const out = emptyFolder(name);
    runGenerator(invoices, out, ["--emit", "js", "--no-format", ...flags]);
    return timed([path.join(BENCH, "probes/first-read.js"), path.join(out, "index.js"), path.join(folder, SMALL)]);
  };
  const contenders = {
    ours: firstRead("bindings-rules", ["--rules", path.join(folder, RULES)]),
    plain: firstRead("bindings-no-rules", []),
    bare: timed(["--eval", ""]),
  };
  const { ours, plain, bare } = await race(contenders, { rounds: 5 * processRuns });
  printTable("Loading the bindings and checking a first invoice, as a whole process", [
    {
      "with rules, s": ours,
      "without, s": plain,
      "Node alone, s": bare,
      "added, in starts of Node": atMost((ours - plain) / bare, 3),
    },
  ]);
}

export async function rules(workloads, settings) {
  const folder = unpacked();
  if (!folder) return console.log("\nSchematron is left out: XSDBIND_DATA names no folder with rules.tar.gz in it.");
  await checking(folder, settings);
  const invoices = workloads.find(({ name }) => name === "ubl");
  if (invoices) await starting(folder, invoices, settings);
}
