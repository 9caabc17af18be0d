import type { WriteOptions } from "../../engine/write/options.js";

/** These ask for a spelling or a prolog, which is up to whoever serialises the DOM. */
export function refuseTextOptions({ cdata, instructions, selfClosing, standalone }: WriteOptions): void {
  const asked = {
    cdata: cdata?.length,
    instructions: instructions?.length,
    selfClosing: selfClosing === false,
    standalone,
  };
  for (const [option, isAsked] of Object.entries(asked))
    if (isAsked) throw new TypeError(`a DOM element cannot hold what the option ${option} asks for; use marshal`);
}
