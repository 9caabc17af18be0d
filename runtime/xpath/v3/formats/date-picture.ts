// The picture string of a date or time (Functions and Operators 3.1, 9.8.4.1 and 9.8.4.2).
import { fail, quote } from "../../core/error.js";

export const BAD_PICTURE = "FOFD1340";

/** A width becomes padding, so without a limit a short picture could fill the memory. */
const WIDEST = 1000;

/** A variable marker, such as `[D01o,2-2]`. */
export interface Marker {
  readonly component: string;
  /** The first presentation modifier; empty for the component's default. */
  readonly token: string;
  /** The second presentation modifier, or the empty string. */
  readonly modifier: string;
  readonly hasWidth: boolean;
  readonly min: number;
  readonly max: number;
}

function parseMarker(source: string): Marker {
  const refuse = (reason: string): never => fail(BAD_PICTURE, `the marker ${quote(`[${source}]`)} ${reason}`);
  const text = source.replace(/[ \t\r\n]/g, "");
  if (!/^[YMDdFWwHhPmsfZzCE]/.test(text)) refuse("names no component of a date or time");
  const comma = text.lastIndexOf(",");
  const hasWidth = comma >= 0;
  const presentation = text.slice(1, hasWidth ? comma : undefined);
  const [, least, most = "*"] =
    /^(\*|\d+)(?:-(\*|\d+))?$/.exec(hasWidth ? text.slice(comma + 1) : "*") ?? refuse("has an invalid width");
  const [min, max] = [least === "*" ? 1 : Number(least), most === "*" ? Infinity : Number(most)];
  if (min < 1 || max < min) refuse("has an invalid width");
  if (min > WIDEST) fail("XPDY0130", `a marker's minimum width cannot exceed ${WIDEST}`);
  const modifier = /(?<=.)[atco]$|^o$/.exec(presentation)?.[0] ?? "";
  const token = presentation.slice(0, presentation.length - modifier.length);
  return { component: text[0]!, token, modifier: token && modifier, hasWidth, min, max };
}

/** Replaces each variable marker, and each doubled bracket. */
export function fillPicture(picture: string, fill: (marker: Marker) => string): string {
  return picture.replace(/\[\[|\]\]|\[([^\]]*)\]|[[\]]/g, (found, marker: string | undefined) => {
    if (marker !== undefined) return fill(parseMarker(marker));
    return found[1] ?? fail(BAD_PICTURE, `the picture ${quote(picture)} has an unmatched ${quote(found)}`);
  });
}
