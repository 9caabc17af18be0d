import type { XmlAttributes } from "../xml/events.js";
import { XSI_NAMESPACE } from "../xml/expanded-name.js";

export const XSI_TYPE: string = `{${XSI_NAMESPACE}}type`;

export function valueOf({ names, values, count }: XmlAttributes, key: string): string | undefined {
  for (let i = 0; i < count; i++) if (names[i]!.key === key) return values[i];
  return undefined;
}
