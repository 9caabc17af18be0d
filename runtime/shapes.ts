import { Registry } from "./model/registry.js";
import { ReadFrame } from "./engine/read/read-frame.js";
import { Reader } from "./engine/read/reader.js";
import { References } from "./engine/validate/references.js";
import { WriteFrame } from "./engine/write/write-frame.js";
import { Writer } from "./engine/write/writer.js";

const specimens: object[] = [];

/**
 * Keeps one empty instance of each working class alive. When a full garbage collection finds none, as it does between
 * two documents, V8 forgets their shapes and throws away all the code that it has optimised for them.
 */
export function keepEngineShapes(): void {
  if (specimens.length) return;
  const registry = new Registry([]);
  const reader = new Reader(registry, {});
  specimens.push(reader, new ReadFrame(), new References(reader), new Writer(registry, {}), new WriteFrame());
}
