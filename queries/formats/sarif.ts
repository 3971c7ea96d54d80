import { inGraph, isAbsolutePath } from "../../base/paths.ts";
import type { Place } from "../../schema/diagnostic.ts";
import type { Finding } from "../../schema/finding.ts";

export interface SarifRun {
  /** Absolute. The paths of findings are relative to it. */
  readonly root: string;
  /** A sentence for each code. */
  readonly rules: Readonly<Record<string, string>>;
  /** Tells this run from others on one commit. Of runs that share it, GitHub keeps only the last. */
  readonly category?: string;
  /** The repository's top, from which GitHub reads the log's paths. By default, the root. */
  readonly top?: string;
  /** The file to show a finding in that has no place, for which GitHub would refuse the whole log. */
  readonly fallbackPath?: string;
}

/** A SARIF 2.1.0 log. */
export function toSarif(findings: readonly Finding[], run: SarifRun): object {
  const { root, rules, category, top = root, fallbackPath = "." } = run;
  const fromTop = <At extends Place>(at: At): At => ({
    ...at,
    path: inGraph(top, isAbsolutePath(at.path) ? at.path : `${root.replace(/\/$/, "")}/${at.path}`),
  });
  const placed = findings.map(({ place = { path: fallbackPath, line: null }, trail = [], ...finding }) => ({
    ...finding,
    place: fromTop(place),
    trail: trail.map(fromTop),
  }));
  const codes = [...new Set([...Object.keys(rules), ...findings.map((finding) => finding.code)])];
  const driver = {
    name: "includemap",
    rules: codes.map((id) => ({ id, shortDescription: { text: Object.hasOwn(rules, id) ? rules[id] : id } })),
  };
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver },
        ...(category !== undefined && { automationDetails: { id: `includemap/${category}/` } }),
        originalUriBaseIds: { SRCROOT: { uri: fileUri(top).replace(/\/?$/, "/") } },
        results: placed.map((finding) => resultOf(finding, codes.indexOf(finding.code))),
      },
    ],
  };
}

function resultOf(
  {
    code,
    key,
    severity,
    message,
    place,
    notes = [],
    remedy,
    trail = [],
  }: Finding & { readonly place: Place },
  ruleIndex: number,
): object {
  const steps = trail.map((step) => ({ location: { ...locationOf(step), message: messageOf(step.text) } }));
  return {
    ruleId: code,
    ruleIndex,
    level: severity,
    message: messageOf([message, ...notes, ...(remedy === undefined ? [] : [remedy])].join("\n")),
    locations: [locationOf(place)],
    partialFingerprints: { "includemap/v1": key },
    ...(steps.length > 0 && { codeFlows: [{ threadFlows: [{ locations: steps }] }] }),
  };
}

/** In SARIF, square brackets make a link and braces a placeholder. */
function messageOf(text: string): { text: string } {
  return { text: text.replace(/[[\]\\]/g, "\\$&").replace(/[{}]/g, "$&$&") };
}

function locationOf({ path, line }: Place): object {
  return {
    physicalLocation: {
      artifactLocation: isAbsolutePath(path)
        ? { uri: fileUri(path) }
        : { uri: encoded(path), uriBaseId: "SRCROOT" },
      region: { startLine: line || 1 },
    },
  };
}

function fileUri(path: string): string {
  const [, drive, rest = ""] = /^([A-Za-z]:)?(.*)$/s.exec(path) ?? [];
  return drive === undefined
    ? `file://${encoded(rest)}`
    : `file:///${drive}${encoded(rest.replaceAll("\\", "/"))}`;
}

/** A lone surrogate has no encoding. */
function encoded(path: string): string {
  return path
    .replace(/\p{Cs}/gu, "\ufffd")
    .split("/")
    .map(encodeURIComponent)
    .join("/");
}
