// Compiled, not run, by standard-schema.test.ts.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { shop } from "../../../../generated/index.js";

declare function parse<Schema extends StandardSchemaV1>(schema: Schema): StandardSchemaV1.InferOutput<Schema>;

export const order: shop.Order = parse(shop.Order);
export const payment: shop.Payment = parse(shop.Payment);
// @ts-expect-error -- the output is not `any`
export const item: shop.Item = parse(shop.Order);
