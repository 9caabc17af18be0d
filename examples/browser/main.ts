import { check, type Problem } from "./check.js";
import { dataOf, inputsAt } from "./form-data.js";

const part = (id: string): HTMLElement => document.getElementById(id)!;
const form = part("invoice") as HTMLFormElement;
const lines = part("lines") as HTMLTableSectionElement;

/** A message may quote what the user typed, so it goes into the page as text, never as markup. */
function create(tag: string, className: string, ...content: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...content);
  return element;
}

/** Marks a problem's inputs, and gives its item for the list. */
function show({ message, rule, isWarning, fields }: Problem, index: number): HTMLElement {
  const inputs = inputsAt(form, fields);
  const button = create(
    "button",
    isWarning ? "issue warning" : "issue",
    create("span", "rule", rule ?? "Schema"),
    create("span", "message", message),
  );
  button.id = `issue-${index}`;
  button.addEventListener("click", () => inputs[0]?.focus());
  for (const input of inputs) {
    if (isWarning) input.classList.add("warning");
    else input.ariaInvalid = "true";
    input.setAttribute("aria-describedby", `${input.getAttribute("aria-describedby") ?? ""} ${button.id}`.trim());
  }
  return create("li", "", button);
}

function update(): void {
  const inputs = [...form.querySelectorAll("input")];
  for (const input of inputs)
    for (const mark of ["class", "aria-invalid", "aria-describedby"]) input.removeAttribute(mark);
  const { problems, xml } = check(dataOf(inputs));
  part("issues").replaceChildren(...problems.map(show));
  part("verdict").textContent = xml ? "Ready to send" : "Not valid";
  part("verdict").className = xml ? "valid" : "invalid";
  part("xml").textContent = xml;
}

function addLine(values: readonly string[] = []): void {
  const row = (part("line") as HTMLTemplateElement).content.cloneNode(true) as DocumentFragment;
  const index = lines.rows.length;
  row.querySelectorAll("input").forEach((input, column) => {
    input.name = `line.${index}.${input.name}`;
    input.ariaLabel += ` of line ${index + 1}`;
    input.value = values[column] ?? "";
  });
  lines.append(row);
  update();
}

form.addEventListener("input", update);
part("add").addEventListener("click", () => addLine());
part("remove").addEventListener("click", () => {
  if (lines.rows.length > 1) lines.deleteRow(-1);
  update();
});
addLine(["Green tea", "3", "4.50", "19", "13.50"]);
addLine(["Cup", "2", "6.00", "19", "21.00"]);
