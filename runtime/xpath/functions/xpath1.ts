import { double } from "../values/atomic.js";
import { firstText, numberOf } from "../evaluation/xpath1.js";
import { define, defineText, expecting, type FunctionTable, items, optionalItem, orContextItem } from "./signature.js";

/** Where converting the arguments is not enough to make a function of XPath 2.0 behave as that of 1.0. */
export const XPATH1_FUNCTIONS: FunctionTable = {
  string: defineText([orContextItem(expecting("string", firstText))], (value) => value),
  number: define([orContextItem(optionalItem)], (item) => double(item ? numberOf(item) : NaN)),
  sum: define([items], (all) => double(Array.from(all, numberOf).reduce((sum, number) => sum + number, 0))),
};
