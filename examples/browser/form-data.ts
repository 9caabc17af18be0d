// Each input is named by its data path, such as `line.0.price`, so no table is needed between the form and the data.
import type { DataPath } from "xsdbind";

type Data = Record<string, unknown>;

/** An empty input is an absent property. */
export function dataOf(inputs: Iterable<HTMLInputElement>): Data {
  const data: Data = {};
  for (const { name, value } of inputs) {
    const keys = name.split(".");
    let owner = data;
    for (const [index, key] of keys.slice(0, -1).entries())
      owner = (owner[key] ??= /^\d+$/.test(keys[index + 1]!) ? [] : {}) as Data;
    if (value.trim()) owner[keys.at(-1)!] = value.trim();
  }
  return data;
}

export function inputsAt(form: HTMLFormElement, fields: readonly DataPath[]): HTMLInputElement[] {
  return fields
    .map((field) => form.elements.namedItem(field.join(".")))
    .filter((one) => one instanceof HTMLInputElement);
}
