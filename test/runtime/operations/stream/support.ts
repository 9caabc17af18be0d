import { fileURLToPath } from "node:url";
import v8 from "node:v8";
import vm from "node:vm";
import type { Bound } from "../../../support/bind.js";
import { loadContext } from "xsdbind/generator";

const loaded = await loadContext({ schemas: [fileURLToPath(new URL("city.xsd", import.meta.url))], offline: true });
export const { context, t }: Bound = { context: loaded, t: loaded.modules.t };

export const NS = 'xmlns="urn:t"';
export const building = (id: string, content = ""): string =>
  content ? `<building id="${id}">${content}</building>` : `<building id="${id}"/>`;
export const member = (content: string): string => `<member>${content}</member>`;
export const city = (...children: string[]): string => `<city ${NS} version="2">${children.join("")}</city>`;

export async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

export async function idsOf(features: AsyncIterable<unknown>): Promise<string[]> {
  return (await collect(features)).map((feature) => (feature as { getId(): string }).getId());
}

export function* split<T extends string | Uint8Array>(whole: T, size: number): Generator<T> {
  for (let at = 0; at < whole.length; at += size) yield whole.slice(at, at + size) as T;
}

/** Lets timers and stream events happen. */
export const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 5));

export async function collectGarbage(): Promise<void> {
  // A WeakRef holds its target until the end of the task in which it was used.
  await pause();
  v8.setFlagsFromString("--expose-gc");
  vm.runInNewContext("gc")();
}

export function textSink(): ((piece: string) => void) & { text: string } {
  const sink = Object.assign((piece: string) => void (sink.text += piece), { text: "" });
  return sink;
}
