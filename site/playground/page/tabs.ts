import { byId } from "./dom.js";

/** Makes a `tablist` work by mouse, and by the arrow keys, Home and End. */
export function setUpTabs(list: HTMLElement, onSelect: () => void): void {
  const tabs = [...list.querySelectorAll<HTMLElement>('[role="tab"]')];
  const select = (chosen: HTMLElement): void => {
    for (const tab of tabs) {
      tab.ariaSelected = String(tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      byId(tab.getAttribute("aria-controls")!).hidden = tab !== chosen;
    }
    chosen.focus();
    onSelect();
  };
  for (const [index, tab] of tabs.entries()) {
    const targets: Readonly<Record<string, number>> = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 };
    tab.addEventListener("click", () => select(tab));
    tab.addEventListener("keydown", (event) => {
      const target = targets[event.key];
      if (target === undefined || event.altKey || event.metaKey) return;
      event.preventDefault();
      select(tabs.at(target % tabs.length)!);
    });
  }
}
