const ITEMS_SHOWN = 5;

export function listed(items: readonly string[]): string {
  const hidden = items.length - ITEMS_SHOWN;
  return hidden > 1 ? `${items.slice(0, ITEMS_SHOWN).join(", ")} and ${hidden} more` : items.join(", ");
}

export function quoted(text: string): string {
  return JSON.stringify(text);
}

/** `maxLength 70 → 35`, or nothing where the two are the same. */
export function changed(subject: string, old: string | number | undefined, fresh: typeof old): string[] {
  if (old === fresh) return [];
  if (old === undefined) return [`new ${subject} ${fresh}`];
  return [fresh === undefined ? `${subject} ${old} removed` : `${subject} ${old} → ${fresh}`];
}

export function missingFrom(others: readonly string[], items: readonly string[]): string[] {
  const present = new Set(others);
  return items.filter((item) => !present.has(item));
}
