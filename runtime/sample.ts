// Valid instances of any class or element, for tests and examples.
import { type Context, registryOf } from "./context.js";
import { isWarning } from "./model/document-rules.js";
import { describeValue } from "./model/messages.js";
import type { Entry, Root } from "./objects/generic.js";
import type { XmlClass } from "./objects/origin.js";
import type { XmlElement } from "./objects/xml-element.js";
import { XmlObject } from "./objects/xml-object.js";
import { reflectionOf } from "./operations/reflect/reflection.js";
import { FILLS, type Request, Search } from "./sample/attempts.js";
import type { SampleOptions } from "./sample/options.js";
import { sampleElement } from "./sample/sample-element.js";
import { sampleAnswers } from "./soap/mock/sample-answers.js";
import type { ServiceOf } from "./soap/model/descriptors.js";
import { linkService } from "./soap/model/linked-service.js";
import type { Implementation } from "./soap/model/implementation.js";

export type { SampleOptions };

/**
 * Returns a valid instance of a class or a global element, filled with made-up values. The same `seed` returns the same
 * sample. Use `data` to fix the values that matter to your test.
 *
 * @throws `ValidationError` if no valid instance is found.
 *
 * @example
 * ```ts
 * import { sample } from "xsdbind/sample";
 * import { context, shop } from "./generated/index.js";
 *
 * const order = sample(context, shop.Order, { seed: 7, data: { customer: { name: "Ada" } } });
 * console.log(order.getCustomer().getName(), context.validate(order)); // => Ada []
 * ```
 */
export function sample<T extends XmlObject>(
  context: Context,
  subject: XmlClass<T> | XmlElement<T>,
  options?: SampleOptions<T>,
): T;
/** For an element of simple type, returns a `{ name, value }` entry, which `marshal` accepts. */
export function sample<T>(
  context: Context,
  subject: XmlElement<T>,
  options?: SampleOptions<T>,
): XmlObject extends T ? Root : Entry<string, T>;
export function sample(context: Context, subject: XmlClass | XmlElement, options: SampleOptions = {}): Root {
  const { data, ...others } = options;
  const registry = registryOf(context);
  const choices = checkedChoices(others, "sample", "seed, fill or data");
  if (subject instanceof XmlObject)
    throw new TypeError("found an instance; expected its class, with the instance as data");
  return new Search({
    ...choices,
    reflection: reflectionOf(registry),
    subject,
    data,
    validate: (root, rootOptions) => context.validate(root, rootOptions).filter((issue) => !isWarning(issue)),
  }).run();
}

/**
 * Returns an implementation of a SOAP service that answers every call with a valid sample. Pass it to `createHandler`
 * to get a mock server.
 *
 * @example
 * ```ts
 * import { sampleService } from "xsdbind/sample";
 * import { createClient, createHandler } from "xsdbind/soap";
 * import { Ferry } from "./ferry/soap-services.js";
 *
 * const mock = createHandler(Ferry, sampleService(Ferry));
 * const client = createClient(Ferry, { fetch: (url, init) => mock(new Request(url, init)) });
 * const booking = await client.book({ day: "2026-05-01", passenger: ["Ada"] });
 * console.log(/^[A-Z]{2}\d{4}$/.test(booking.getReference())); // => true
 * ```
 */
export function sampleService<Operations>(
  service: ServiceOf<Operations, Context>,
  options: Choices = {},
): Implementation<Operations> {
  const linked = linkService(service, registryOf);
  const { seed, fill } = checkedChoices(options, "sampleService", "seed or fill");
  const answers = sampleAnswers(linked, (element, onlyRequired) =>
    sampleElement(linked.registry, element, seed, onlyRequired ? "required" : fill),
  );
  return answers as Implementation<Operations>;
}

type Choices = Omit<SampleOptions, "data">;

function checkedChoices(options: Choices, owner: string, expected: string): Pick<Request, "seed" | "fill"> {
  const { seed = 1, fill = "random", ...others } = options;
  for (const key in others) throw new TypeError(`${owner} has no option "${key}"; expected ${expected}`);
  if (!Number.isFinite(seed)) throw new TypeError(`seed is ${describeValue(seed)}; expected a finite number`);
  if (!Object.hasOwn(FILLS, fill))
    throw new TypeError(`fill is ${describeValue(fill)}; expected "required", "random" or "all"`);
  return { seed, fill };
}
