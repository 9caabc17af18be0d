import type {
  BrokenOperation,
  MessageDescriptor,
  OperationDescriptor,
  PartDescriptor,
  ServiceDescriptor,
} from "../../runtime/soap/model/descriptors.js";
import { defaultAction, defaultFaultAction } from "../../runtime/soap/model/namespaces.js";
import type { ComplexTypeDefinition, TypeDefinition } from "../schema/components.js";
import type { WsdlMessage, WsdlOperation, WsdlPart, WsdlService, WsdlServices } from "../wsdl/services.js";
import type { ClassBinding, MappingChoice, ValueType } from "./bindings.js";
import { isAnyType } from "./components.js";
import type { BindingOptions } from "./options.js";
import { sparse } from "./references.js";
import { nameServices, type ServiceNames } from "./service-names.js";
import { builtin, union } from "./value-type.js";
import type { ValueTypes } from "./value-types.js";

export interface BoundService {
  readonly constant: string;
  readonly source: WsdlService;
  /** By method, without the broken ones and what `roots` has pruned. */
  readonly operations: ReadonlyMap<string, WsdlOperation>;
  readonly data: ServiceDescriptor;
  /** Those that its parts need. */
  readonly mappings: ReadonlyMap<string, MappingChoice>;
}

export interface BoundServices {
  readonly services: readonly BoundService[];
  readonly names: ServiceNames;
  /** The classes of encoded arrays, with the type that `itemsOf` gives; undefined where that may be anything. */
  readonly arrays: ReadonlyMap<ClassBinding, ValueType | undefined>;
  /** What a program gets for a part. */
  typeOf(part: WsdlPart, isFault?: boolean): ValueType;
}

/** What the binder knows by now. */
export interface ServiceSetting {
  readonly types: ValueTypes;
  readonly classes: ReadonlyMap<TypeDefinition, ClassBinding>;
  readonly isKept: (component: object) => boolean;
}

const table = <T extends WsdlPart, D>(parts: readonly T[], describe: (part: T) => D): Record<string, D> =>
  Object.fromEntries(parts.map((part) => [part.key, describe(part)]));

function describePart({ key, name, component }: WsdlPart): PartDescriptor {
  if (component.kind === "element") return { element: name.key };
  return { type: component.name!.key, ...(name.key !== key && { name: name.key }) };
}

const describeAlone = (part: WsdlPart): PartDescriptor => ({
  ...describePart(part),
  ...sparse({ encoding: part.encoding }),
});

function describeMessage(
  { wrapper, encoding, parts, headers, action }: WsdlMessage,
  usualAction: string,
): MessageDescriptor {
  return {
    ...sparse({ wrapper: wrapper?.key, encoding }),
    parts: table(parts, describePart),
    ...(headers.length > 0 && { headers: table(headers, describeAlone) }),
    ...(action !== usualAction && { action }),
  };
}

function describeOperation(
  { name, soapAction, input, output, faults }: WsdlOperation,
  base: string,
): OperationDescriptor {
  const describeFault = (fault: (typeof faults)[number]): PartDescriptor => ({
    ...describeAlone(fault),
    ...(fault.action !== defaultFaultAction(base, name, fault.key) && { action: fault.action }),
  });
  return {
    name,
    ...(soapAction && { soapAction }),
    input: describeMessage(input, soapAction || defaultAction(base, name, output ? "input" : "one-way")),
    ...(output && { output: describeMessage(output, defaultAction(base, name, "output")) }),
    ...(faults.length > 0 && { faults: table(faults, describeFault) }),
  };
}

const partsOf = ({ input, output, faults }: WsdlOperation): WsdlPart[] =>
  [input, output].flatMap((message) => (message ? [...message.parts, ...message.headers] : [])).concat(faults);

/** An operation stays if its bodies do. A header or a fault that has been pruned counts as undeclared. */
function pruned(operation: WsdlOperation, isKept: (component: object) => boolean): WsdlOperation | undefined {
  const stays = ({ component }: WsdlPart): boolean =>
    (component.kind !== "element" && component.builtin) || isKept(component);
  const prune = (message: WsdlMessage): WsdlMessage => ({ ...message, headers: message.headers.filter(stays) });
  const { input, output, faults } = operation;
  if (![...input.parts, ...(output?.parts ?? [])].every(stays)) return undefined;
  return { ...operation, input: prune(input), output: output && prune(output), faults: faults.filter(stays) };
}

/** Names and describes the SOAP services, and gives their parts their types. */
export function bindServices(
  { services, arrays: allArrays }: WsdlServices,
  options: BindingOptions,
  setting: ServiceSetting,
): BoundServices {
  const { types, classes, isKept } = setting;
  const { mappings = new Map<string, MappingChoice>(), naming = "jaxb", keptServiceNames } = options;
  const arrays = new Map([...allArrays].filter(([array, item]) => isKept(array) && (item.builtin || isKept(item))));
  const orNull = (type: ValueType): ValueType => union([type, builtin("null")]);
  // Items say their types by xsi:type, and such values are never mapped.
  const itemType = (array: ComplexTypeDefinition): ValueType => {
    const declared = classes.get(array)?.properties[0];
    return declared?.shape === "value"
      ? declared.valueType
      : orNull(types.ofType(arrays.get(array)!, { mappings: new Map() }));
  };

  // Pruning comes after naming, so that it renames nothing.
  const names = nameServices(services, naming, keptServiceNames);
  const bound = [...names.values()].map(({ constant, methods }, index): BoundService => {
    const source = services[index]!;
    const { name, version, endpoint, actionBase, addressing, mtom } = source;
    const operations = new Map<string, WsdlOperation>();
    const described: Record<string, OperationDescriptor | BrokenOperation> = {};
    for (const [at, method] of [...methods.values()].entries()) {
      const whole = source.operations[at]!;
      const operation = "isBroken" in whole ? undefined : pruned(whole, isKept);
      if ("isBroken" in whole) described[method] = { name: whole.name, isBroken: true };
      if (!operation) continue;
      operations.set(method, operation);
      described[method] = describeOperation(operation, actionBase);
    }
    const parts = [...operations.values()].flatMap(partsOf);
    const items = parts.some(({ encoding }) => encoding)
      ? [...arrays].filter(([, item]) => item.name && !isAnyType(item))
      : [];
    const data = {
      name,
      version,
      ...sparse({ endpoint, addressing, mtom }),
      actionBase,
      ...(items.length > 0 && {
        arrays: Object.fromEntries(items.map(([array, item]) => [array.name!.key, item.name!.key])),
      }),
      operations: described,
    };
    const needsMappings = parts.some(({ component }) => component.kind === "simple");
    return { constant, source, operations, data, mappings: needsMappings ? mappings : new Map() };
  });

  const isEncoded = bound.some(({ operations }) =>
    [...operations.values()].flatMap(partsOf).some(({ encoding }) => encoding),
  );
  return {
    services: bound,
    names,
    arrays: new Map(
      (isEncoded ? [...arrays] : []).flatMap(([array, item]) =>
        classes.has(array) ? [[classes.get(array)!, isAnyType(item) ? undefined : itemType(array)]] : [],
      ),
    ),
    typeOf({ component, encoding }, isFault) {
      if (component.kind === "element") return types.ofElement(component, { mappings });
      const isArray = encoding && component.kind === "complex" && arrays.has(component);
      const type: ValueType = isArray
        ? { kind: "array", item: itemType(component) }
        : types.ofType(component, { mappings });
      return encoding && !isFault ? orNull(type) : type;
    },
  };
}
