import {
  createHandler,
  type Handler,
  type HandlerOptions,
  type Invocation,
  type Service,
  SoapFault,
} from "xsdbind/soap";
import { field, hex, listOf, plainParcel } from "./values.js";

export interface Seen {
  /** The input, in the form in which the peers report values. */
  readonly values: object;
  readonly call: Invocation;
}

/** xsdbind's implementation of the service. */
export function depotHandler(service: Service, record: (seen: Seen) => void, options: HandlerOptions): Handler {
  const isBare = service.name.startsWith("Bare");
  return createHandler(
    service,
    {
      ship(input, call) {
        const [parcel, copies] = [field(input, "parcel"), field(input, "copies") as number];
        const token = field(call.headers.account, "token");
        record({ values: { parcel: plainParcel(parcel), copies, token }, call });
        if (copies < 0) throw new Error("The conveyor has jammed");
        if (copies > 9)
          throw new SoapFault({
            reason: "Too many",
            faultName: "Refused",
            detail: { why: field(parcel, "label"), limit: 9 },
          });
        call.response.headers.quota = { holder: token };
        return { receipt: parcel, total: copies * 2 };
      },
      notify(input, call) {
        record({ values: { text: isBare ? input : field(input, "text") }, call });
      },
      scan(input, call) {
        const image = (isBare ? input : field(input, "image")) as Uint8Array;
        record({ values: { image: hex(image) }, call });
        return isBare ? image.toReversed() : { mirrored: image.toReversed() };
      },
      pack(input, call) {
        const [parcels, grid] = [listOf(field(input, "parcels")), listOf(field(input, "grid")).map(listOf)];
        record({ values: { parcels: parcels.map(plainParcel), grid }, call });
        return { packed: parcels, rows: grid.toReversed() };
      },
    },
    options,
  );
}
