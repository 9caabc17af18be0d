import { expect, test } from "vitest";
import { threadsForWork } from "../../../../generator/cli/documents/thread-count.js";

const MB = 1e6;
const start = { loadingSeconds: 4, checkingSeconds: 0, bytesChecked: 0 };

test("at the start, the files' sizes decide", () => {
  expect(threadsForWork({ ...start, bytesLeft: 400 * MB })).toBe(1);
  expect(threadsForWork({ ...start, bytesLeft: 800 * MB })).toBe(5);
});

test("once the code is warm, its pace decides", () => {
  const progress = { ...start, checkingSeconds: 2, bytesLeft: 400 * MB };
  expect(threadsForWork({ ...progress, bytesChecked: 20 * MB })).toBe(10);
  expect(threadsForWork({ ...progress, bytesChecked: 200 * MB })).toBe(1);
});

test("neither cold code nor input of unknown size counts as a pace", () => {
  expect(threadsForWork({ ...start, checkingSeconds: 0.5, bytesChecked: 0.01 * MB, bytesLeft: 10 * MB })).toBe(1);
  expect(threadsForWork({ ...start, checkingSeconds: 9, bytesLeft: 10 * MB })).toBe(1);
});
