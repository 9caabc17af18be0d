// The values that the tests exchange. The peers' programs spell the same ones in their own languages.
import { XmlObject } from "xsdbind";
import { itemsOf } from "xsdbind/soap";

export const TEXT = 'Zoë <b>&amp; "東京" 𝄞 ]]>';
export const TOKEN = "clé & <1>";
export const LOGIN = { username: "Zoë", password: "pä<ß>&wörd" };
export const IMAGE = Uint8Array.from({ length: 3000 }, (_, index) => index % 256);
export const GRID = [[1, 2], [], [3]];

/** As the peers report it. A double cannot hold the serial. */
export const PARCEL = {
  label: TEXT,
  weight: "1234.56",
  serial: "9007199254740993",
  fragile: true,
  note: null,
  tags: ["größe", "a<b"],
};

export const hex = (bytes: unknown): string => Buffer.from(bytes as Uint8Array).toString("hex");

/** A property of an instance, or a part of a message in rpc style. */
export function field(owner: unknown, name: string): unknown {
  if (!(owner instanceof XmlObject)) return (owner as Record<string, unknown> | undefined)?.[name];
  const capitalized = name[0]!.toUpperCase() + name.slice(1);
  const getter = Reflect.get(owner, `get${capitalized}`) ?? Reflect.get(owner, `is${capitalized}`);
  return (getter as () => unknown).call(owner);
}

export const listOf = (list: unknown): unknown[] => (Array.isArray(list) ? list : itemsOf(list as XmlObject));

/** A parcel that xsdbind has read, in the form of `PARCEL`. */
export function plainParcel(parcel: unknown): object | null {
  if (parcel === null) return null;
  return {
    label: field(parcel, "label"),
    weight: String(field(parcel, "weight")),
    serial: String(field(parcel, "serial")),
    fragile: field(parcel, "fragile"),
    note: field(parcel, "note"),
    tags: listOf(field(parcel, "tags")),
  };
}
