import fs from "node:fs";
import path from "node:path";
import { GROWTH_CASES } from "../../limits/growth-cases.js";
import { emptyFolder } from "../cache.js";
import { CONTROLS } from "../controls.js";
import { race, repeating } from "../measure.js";
import { atMost, printTable } from "../report.js";

/** Linear cost gives 10 and quadratic cost 100. The rest allows for caches and the garbage collector. */
const LINEAR = 15;
const TIMES = [1, 10, 100];

/** The cases that make up a name for each item. */
const OF_NEW_NAMES = /new name|^attributes|^namespaces/;
/** This many small documents have more names than stay cached. */
const RENAMINGS = 20;

/** Reads the text under other names each time, so that none is left from the document before. */
function readRenamed(context, text, count) {
  const texts = Array.from({ length: count }, (_, i) =>
    Buffer.from(text.replace(/\b[aep](?=\d)/g, `$&${i}_`)).toString(),
  );
  let turn = 0;
  return () => context.unmarshal(texts[turn++ % count], { limits: { attributes: Infinity } });
}

async function actionsFor(growthCase, times) {
  const { loadContext } = await import("xsdbind/generator");
  const file = path.join(emptyFolder("scaling"), "t.xsd");
  const size = growthCase.size * times;
  fs.writeFileSync(file, growthCase.schema(size));
  const context = await loadContext({ schemas: [file], offline: true });
  const { text, read, write } = growthCase.prepare(context, size);
  const renamed = OF_NEW_NAMES.test(growthCase.name) && readRenamed(context, text, Math.ceil(RENAMINGS / times));
  return { read, write, renamed };
}

/** The seconds that each action takes. */
async function time(actions, settings) {
  const { warmUp, rounds, roundTime } = settings;
  const contenders = actions.map((action) => repeating(action, settings));
  return Object.values(await race(contenders, { warmUp: warmUp / 10, rounds, roundTime: roundTime / 10 }));
}

function steps(what, [small, middle, large], judge = (step) => atMost(step, LINEAR)) {
  return {
    [`${what}, ms`]: small * 1000,
    [`${what} × 10`]: judge(middle / small),
    [`${what} × 10 again`]: judge(large / middle),
  };
}

/** Reading the clock would outlast the smallest controls. */
const BATCH = 20;

async function controlRow({ name, size, prepare }, settings) {
  const batches = TIMES.map((times) => prepare(size * times)).map((action) => () => {
    for (let i = 0; i < BATCH; i++) action();
  });
  const seconds = (await time(batches, settings)).map((batch) => batch / BATCH);
  return { control: name, size: String(size), ...steps("time", seconds, Number) };
}

export async function scaling(_, settings) {
  const [rows, renamedRows, controlRows] = [[], [], []];
  for (const growthCase of GROWTH_CASES.filter(({ name }) => name.includes(settings.only))) {
    const actions = [];
    for (const times of TIMES) actions.push(await actionsFor(growthCase, times));
    const head = { case: growthCase.name, size: String(growthCase.size) };
    const timesOf = (what) =>
      time(
        actions.map((one) => one[what]),
        settings,
      );
    rows.push({ ...head, ...steps("read", await timesOf("read")), ...steps("write", await timesOf("write")) });
    if (actions[0].renamed) renamedRows.push({ ...head, ...steps("read", await timesOf("renamed")) });
  }
  for (const control of CONTROLS) controlRows.push(await controlRow(control, settings));
  if (rows.length) printTable("Time at ten times the size, and at ten times that: 10 is linear, 100 quadratic", rows);
  if (renamedRows.length) printTable("The same where the small document's names are not cached either", renamedRows);
  printTable("The same steps in plain JavaScript, without xsdbind", controlRows);
}
