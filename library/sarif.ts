import { localCheckout } from "../base/host/checkout.ts";
import { type SarifRun, toSarif } from "../queries/formats/sarif.ts";
import type { Finding } from "../schema/finding.ts";

/** A SARIF log with paths from the top of the git repository around the root, or from the root if there is none. */
export async function sarifLog(findings: readonly Finding[], run: Omit<SarifRun, "top">): Promise<object> {
  const repository = await localCheckout(run.root)
    .repository()
    .catch(() => undefined);
  return toSarif(findings, { ...run, top: repository?.top });
}
