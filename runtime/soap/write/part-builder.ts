import type { ComplexType } from "../../model/complex-type.js";
import type { Placement } from "../../model/components.js";
import { createPlacement, ROOT } from "../../model/placement.js";
import { typedValueOf } from "../../model/typed-value.js";
import { fieldsOf } from "../../objects/fields.js";
import { TypedValue } from "../../objects/generic.js";
import { Builder, type Made } from "../../operations/data/builder.js";
import { type At, into } from "../../operations/json/json-reader.js";
import type { LinkedService } from "../model/linked-service.js";

/** Takes what `create` takes, and a JavaScript array for an encoded array. */
export class PartBuilder extends Builder {
  readonly #service: LinkedService;

  constructor(service: LinkedService) {
    super(service.registry);
    this.#service = service;
  }

  protected override element(placement: Placement, given: unknown, at: At): Made {
    const item = Array.isArray(given) ? this.#service.itemOf(placement.element.type) : undefined;
    if (!item) return super.element(placement, given, at);
    const type = placement.element.type as ComplexType;
    const property = type.layout.properties[0]!;
    const itemPlacement = property.only ?? createPlacement(item, ROOT);
    const items = Array.from(given as unknown[], (one, index) => this.element(itemPlacement, one, into(at, index))[0]);
    const array = fieldsOf(new type.class());
    array[property.field] =
      property.shape === "any" ? items.map((value) => this.#wildcardEntry(itemPlacement, value)) : items;
    return [array];
  }

  /** Under the array's wildcard, only its `xsi:type` can say what a simple value is. */
  #wildcardEntry({ element }: Placement, value: unknown): object {
    const isBare = element.type.kind === "simple" && !(value instanceof TypedValue);
    return {
      name: `{}${element.name.local}`,
      value: isBare ? typedValueOf(this.#service.registry, element.type, value) : value,
    };
  }
}
