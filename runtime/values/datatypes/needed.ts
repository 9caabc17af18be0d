/** A part of the runtime that a descriptor cannot do without. Going on without it would skip checks in silence. */
export function needed<Slots, Name extends keyof Slots & string>(slots: Slots, name: Name): NonNullable<Slots[Name]> {
  const feature = slots[name];
  if (feature) return feature;
  throw new Error(`the bindings need the feature "${name}", which their schema does not name; generate them again`);
}
