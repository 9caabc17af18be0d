import type { ElementDeclaration } from "../../model/components.js";
import { isAccessor, type LinkedService, type Message, type Part } from "../model/linked-service.js";
import type { Implementation } from "../model/implementation.js";

/** Makes the value of an element. `onlyRequired` leaves out all that is optional. */
export type Sampler = (element: ElementDeclaration, onlyRequired: boolean) => unknown;

/** An implementation that answers each call with a new sample of its output and its response headers. */
export function sampleAnswers(service: LinkedService, draw: Sampler): Implementation {
  function valueOf(part: Part): unknown {
    const { element, encoding } = part;
    // The optional parts of the encoding's types, such as `href` and `offset`, would change what a message means.
    if (!encoding) return draw(element, false);
    const item = isAccessor(part) ? service.itemOf(element.type) : undefined;
    if (!item) return draw({ ...element, nillable: false }, true);
    return item.type.kind === "complex" && item.type.isAnyType
      ? []
      : [valueOf({ ...part, element: { ...item, nillable: false } })];
  }
  const keyed = (parts: readonly Part[]): object => Object.fromEntries(parts.map((part) => [part.key, valueOf(part)]));
  const messageOf = ({ bare, parts }: Message): unknown => (bare ? valueOf(bare) : keyed(parts));

  const methods = service.usable.map(([method]): [string, Implementation[string]] => [
    method,
    (_, call) => {
      const { output } = service.operation(method);
      if (output && call) Object.assign(call.response.headers, keyed(output.headers));
      return output && messageOf(output);
    },
  ]);
  return Object.fromEntries(methods);
}
