export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

/** The element of a panel that has this `data-part`. */
export function part<Found extends HTMLElement = HTMLElement>(panel: HTMLElement, name: string): Found {
  return panel.querySelector<Found>(`[data-part="${name}"]`)!;
}

/** Strings among the children become text nodes, so the user's text is never read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: readonly (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function button(className: string, onClick: () => void, ...children: readonly (Node | string)[]): HTMLElement {
  const made = element("button", className, ...children);
  made.addEventListener("click", onClick);
  return made;
}

/** Leaves the same options in place, since replacing them would close an open list. */
export function setOptions(select: HTMLSelectElement, names: readonly string[], chosen: string): void {
  const isSame = select.length === names.length && names.every((name, index) => select.options[index]!.value === name);
  if (!isSame) select.replaceChildren(...names.map((name) => new Option(name, name)));
  select.value = chosen;
}
