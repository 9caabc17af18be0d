import {
  defineMetered,
  type FunctionDefinition,
  type FunctionTable,
  omissible,
  oneString,
  optional,
  optionalInteger,
  optionalString,
} from "../../functions/signature.js";
import type { PointKind } from "../../values/moment.js";
import { checkLocale, formatPoint } from "./format-date.js";
import { formatInteger } from "./format-integer.js";

/** These take two arguments or five, and nothing between. */
function pointFunctions(kind: PointKind): [string, FunctionDefinition][] {
  const point = optional(kind);
  const short = defineMetered(
    [point, oneString],
    ([value, picture], meter) => value && formatPoint(value, picture, meter),
  );
  const long = defineMetered(
    [point, oneString, optionalString, optionalString, optionalString],
    ([value, picture, ...locale], meter) => {
      if (!value) return undefined;
      checkLocale(...locale);
      return formatPoint(value, picture, meter);
    },
  );
  return [
    [`format-${kind}#2`, short],
    [`format-${kind}`, long],
  ];
}

export function formatFunctions(): FunctionTable {
  return {
    ...Object.fromEntries((["dateTime", "date", "time"] as const).flatMap(pointFunctions)),
    "format-integer": defineMetered(
      [optionalInteger, oneString, omissible(optionalString)],
      ([value, picture, language], meter) => {
        const text = value === undefined ? "" : formatInteger(value, picture, language);
        meter.spend(picture.length + text.length);
        return text;
      },
    ),
  };
}
