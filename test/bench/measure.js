import { spawnSync } from "node:child_process";

export const MB = 1e6;

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** In seconds. Processor time counts every thread, and is steadier on a busy machine. */
export function now({ cpu }) {
  if (!cpu) return performance.now() / 1000;
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** A round of `action`: given a time, it repeats the action for that long and returns the seconds for one. */
export function repeating(action, settings) {
  return (seconds) => {
    const start = now(settings);
    let count = 0;
    do {
      action();
      count++;
    } while (now(settings) - start < seconds);
    return (now(settings) - start) / count;
  };
}

/** The median round of each contender, after a warm-up. They take turns, so that a change of load hits them alike. */
export async function race(contenders, { warmUp, rounds, roundTime }) {
  const entries = Object.entries(contenders).map(([name, round]) => ({ name, round, times: [] }));
  for (const { round } of entries) await round(warmUp);
  for (let i = 0; i < rounds; i++) for (const { round, times } of entries) times.push(await round(roundTime));
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)]));
}

/** Runs a program to its end, and returns what it printed and the seconds that it took. */
export function execute(program, args, options = {}) {
  const start = performance.now();
  const { status, error, stdout, stderr } = spawnSync(program, args, { encoding: "utf8", maxBuffer: 1e9, ...options });
  if (error) throw error;
  if (status !== 0) throw new Error(`${program} ${args.slice(0, 3).join(" ")} failed:\n${stdout}${stderr}`);
  return { stdout, seconds: (performance.now() - start) / 1000 };
}

/** The bytes that live objects hold, in the heap and outside it. */
export function heldMemory() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return { heap: heapUsed, outside: external, total: heapUsed + external };
}
