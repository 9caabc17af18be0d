import { isOrdinaryXsi } from "./kept-attributes.js";
import { spellNamespaces } from "./spell-namespaces.js";
import { TagNamespaces } from "./tag-namespaces.js";
import { ValidatedView } from "./validated-view.js";

export interface Dtds {
  readonly TagNamespaces: typeof TagNamespaces;
  readonly ValidatedView: typeof ValidatedView;
  readonly isOrdinaryXsi: typeof isOrdinaryXsi;
  readonly spellNamespaces: typeof spellNamespaces;
}

export const dtds: Dtds = { TagNamespaces, ValidatedView, isOrdinaryXsi, spellNamespaces };
