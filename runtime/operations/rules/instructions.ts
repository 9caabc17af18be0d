// The sequence constructors of XSLT 2.0, section 5.7: the bodies of functions, variables, keys and messages.
import type { Evaluate } from "../../xpath/evaluation/context.js";
import { concatenation } from "../../xpath/expressions/control.js";
import { itemText } from "../../xpath/functions/strings.js";
import { qualifiedName } from "../../xpath/evaluation/nodes.js";
import { append, EMPTY, type Item, type Sequence } from "../../xpath/evaluation/sequence.js";
import { string } from "../../xpath/values/atomic.js";
import { firstText } from "../../xpath/evaluation/xpath1.js";
import { copyOf, documentHolding, elementHolding, joined, textNode } from "./construct.js";
import type { Content, Instruction, LetDescriptor } from "./descriptors.js";
import type { Environment } from "./environment.js";
import { Activation, activationOf } from "./session.js";

export function compileLet(variable: LetDescriptor, environment: Environment): Evaluate {
  const { value, content, as } = variable;
  const convert = environment.conversion(variable, as, `the variable $${variable.let}`);
  if (value === undefined && content === undefined) return () => convert(as ? EMPTY : [string("")]);
  const evaluate = value === undefined ? compileContent(content!, environment) : environment.sequence(variable, value);
  if (value !== undefined || as) return (context) => convert(evaluate(context));
  return (context) => [documentHolding(evaluate(context), activationOf(context).session)];
}

function asTextNode(text: Evaluate<string>): Evaluate {
  return (context) => [textNode(text(context), activationOf(context).session)];
}

function compileChoose({ choose }: Extract<Instruction, { choose: unknown }>, environment: Environment): Evaluate {
  const branches = choose.map((branch) => ({
    holds: branch.when === undefined ? undefined : environment.condition(branch, branch.when),
    result: compileContent(branch.content, environment),
  }));
  return (context) => branches.find(({ holds }) => !holds || holds(context))?.result(context) ?? EMPTY;
}

function compileForEach(loop: Extract<Instruction, { forEach: unknown }>, environment: Environment): Evaluate {
  const select = environment.sequence(loop, loop.forEach);
  const body = compileContent(loop.content, environment.inner());
  return (context) => {
    const outer = activationOf(context);
    const items = select(context);
    const results: Item[] = [];
    let position = 0;
    for (const item of items) {
      const result = body(new Activation(outer.session, item, outer, ++position, items.length).context);
      outer.session.spend(1 + result.length);
      append(results, result);
    }
    return results;
  };
}

function nameOrValue(items: Sequence): string {
  const item = items.at(0);
  return !item ? "" : item.kind === "element" ? qualifiedName(item) : itemText(item);
}

function compileInstruction(instruction: Exclude<Instruction, LetDescriptor>, environment: Environment): Evaluate {
  if (typeof instruction === "string") return asTextNode(() => instruction);
  if ("xsl" in instruction) return environment.unit.extension!.instruction(instruction, environment);
  if ("sequence" in instruction) {
    const select = environment.sequence(instruction, instruction.sequence);
    if (!instruction.copies) return select;
    return (context) => Array.from(select(context), (item) => copyOf(item, activationOf(context).session));
  }
  if ("choose" in instruction) return compileChoose(instruction, environment);
  if ("forEach" in instruction) return compileForEach(instruction, environment);
  if ("nameOf" in instruction) {
    const select = environment.sequence(instruction, instruction.nameOf);
    return asTextNode((context) => nameOrValue(select(context)));
  }
  if ("element" in instruction) {
    const content = compileContent(instruction.content, environment);
    return (context) => [elementHolding(instruction, content(context), activationOf(context).session)];
  }
  const { separator } = instruction;
  const select =
    "textOf" in instruction
      ? environment.sequence(instruction, instruction.textOf)
      : compileContent(instruction.text, environment);
  if (separator === undefined && environment.unit.xpath1) return asTextNode((context) => firstText(select(context)));
  return asTextNode((context) => joined(select(context), separator ?? " "));
}

export function compileContent(content: Content, environment: Environment): Evaluate {
  const parts: Evaluate[] = [];
  for (const instruction of typeof content === "string" ? [content] : content) {
    if (typeof instruction === "object" && "let" in instruction) {
      environment = environment.with(instruction.let, compileLet(instruction, environment));
    } else parts.push(compileInstruction(instruction, environment));
  }
  return parts.length === 1 ? parts[0]! : concatenation(parts);
}
