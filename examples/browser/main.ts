import order from "../documents/order.xml?raw";
import { type Finding, inspect } from "./inspect.js";

const SAMPLES = {
  valid: order,
  faulty: order.replace("TE-104", "tea").replace(">6<", ">six<").replace("<note>", "<wrapping/>\n  <note>"),
};
const ISSUES_SHOWN = 200;

const part = (id: string): HTMLElement => document.getElementById(id)!;
const input = part("input") as HTMLTextAreaElement;

/** What the user pasted goes into the page as text, never as markup. */
function create(tag: string, className: string, ...content: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...content);
  return element;
}

function selectLine(line: number): void {
  const lines = input.value.split("\n", line);
  const end = lines.join("\n").length;
  input.focus();
  input.setSelectionRange(end - lines.at(-1)!.trimStart().length, end);
  input.scrollTop = (line - 1) * parseFloat(getComputedStyle(input).lineHeight) - input.clientHeight / 2;
}

function issueItem({ line, column, path, message }: Finding): HTMLElement {
  const button = create(
    "button",
    "issue",
    create("span", "place", line ? `${line}:${column}` : ""),
    create("span", "message", message),
    create("code", "path", path ?? ""),
  );
  if (line) button.addEventListener("click", () => selectLine(line));
  return create("li", "", button);
}

function showLineNumbers(faulty: ReadonlySet<number | undefined>): void {
  const numbers = document.createDocumentFragment();
  for (let line = 1, count = input.value.split("\n").length; line <= count; line++)
    numbers.append(faulty.has(line) ? create("mark", "", String(line)) : `${line}\n`);
  numbers.normalize();
  part("gutter").replaceChildren(numbers);
}

function update(): void {
  const { issues, json, xml } = inspect(input.value);
  const byLine = [...issues].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  const count = `${issues.length} issue${issues.length === 1 ? "" : "s"}`;
  part("verdict").textContent = !issues.length
    ? "Valid"
    : issues.length > ISSUES_SHOWN
      ? `${ISSUES_SHOWN} of ${count}`
      : count;
  part("verdict").className = issues.length ? "invalid" : "valid";
  part("issues").replaceChildren(...byLine.slice(0, ISSUES_SHOWN).map(issueItem));
  part("json").textContent = json;
  part("xml").textContent = xml;
  showLineNumbers(new Set(issues.map(({ line }) => line)));
}

function show(text: string): void {
  input.value = text;
  update();
}

input.addEventListener("input", update);
input.addEventListener("scroll", () => (part("gutter").scrollTop = input.scrollTop));
for (const [id, text] of Object.entries(SAMPLES)) part(id).addEventListener("click", () => show(text));
show(SAMPLES.faulty);
