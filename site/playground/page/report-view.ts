import type { MissingFile, Problem, Report } from "../protocol.js";
import { button, element, part } from "./dom.js";

const PROBLEMS_LISTED = 100;

interface Actions {
  readonly goTo: (problem: Problem) => void;
  readonly createFile?: (name: string | undefined) => void;
}

function missingFileHelp({ name }: MissingFile, { createFile }: Actions): HTMLElement {
  return element(
    "p",
    "help",
    "The playground never downloads a schema. Add ",
    ...(name ? ["a file named ", element("code", "", name)] : ["the schema of that namespace"]),
    ": drop it here, pick it with “Open files”, or ",
    button("link", () => createFile?.(name), "create it and paste its text"),
    ".",
  );
}

function listItem(problem: Problem, actions: Actions): HTMLElement {
  const { severity, file, line, column, path, message, missingFile } = problem;
  const place = [file, line, column].filter((piece) => piece !== undefined).join(":");
  const label = [place, path, severity === "warning" && "warning"].filter(Boolean).join(" ");
  const link = button("problem", () => actions.goTo(problem), element("span", "place", label), " ", message);
  return element("li", severity, link, missingFile === undefined ? "" : missingFileHelp(missingFile, actions));
}

/** Shows the verdict and the list of problems under an editor. */
export function showReport(panel: HTMLElement, { verdict, summary, problems }: Report, actions: Actions): void {
  const status = part(panel, "status");
  status.dataset.verdict = verdict;
  status.textContent = summary + (problems.length > PROBLEMS_LISTED ? `; the first ${PROBLEMS_LISTED} are listed` : "");
  const items = problems.slice(0, PROBLEMS_LISTED).map((problem) => listItem(problem, actions));
  part(panel, "problems").replaceChildren(...items);
}

export function failureReport(message: string): Report {
  return { verdict: "invalid", summary: message, problems: [] };
}
