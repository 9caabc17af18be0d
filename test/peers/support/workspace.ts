import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadContext } from "xsdbind/generator";
import type { Service } from "xsdbind/soap";
import { type Binding, depotWsdl } from "./depot-wsdl.js";

/** A temporary folder in which a peer runs, with the WSDL files that both sides use. */
export class Workspace {
  readonly folder = mkdtempSync(join(tmpdir(), "xsdbind-peer-"));
  readonly #services = new Map<string, Service>();

  async addWsdl(file: string, bindings: readonly Binding[], headersInMessages: boolean = false): Promise<void> {
    const path = join(this.folder, file);
    writeFileSync(path, depotWsdl(bindings, headersInMessages));
    const { services } = await loadContext({ schemas: [path], offline: true });
    for (const service of Object.values(services)) this.#services.set(service.name, service);
  }

  /** For peers that use only the first binding of a file. */
  async addWsdlForEach(bindings: readonly Binding[]): Promise<void> {
    for (const binding of bindings) await this.addWsdl(`${binding.name}.wsdl`, [binding]);
  }

  service({ name }: Binding): Service {
    return this.#services.get(name)!;
  }

  /** What the peer's server has decoded from the last call. Undefined if no call has reached its code. */
  seen(): unknown {
    return JSON.parse(readFileSync(join(this.folder, "seen.json"), "utf8")) ?? undefined;
  }

  setSeen(seen: object | null): void {
    writeFileSync(join(this.folder, "seen.json"), JSON.stringify(seen));
  }

  remove(): void {
    rmSync(this.folder, { recursive: true });
  }
}
