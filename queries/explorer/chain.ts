import type { Chain } from "../../graph/routes/chains.ts";
import { intersect, isEmpty, narrowedTo, subtract } from "../../graph/unit-set.ts";
import type { GraphView } from "../../store/store.ts";
import { fileAt } from "../names/file.ts";
import { type IncludeName, includesIfAny } from "../names/include.ts";

/** The chain that takes these steps, if one unit executed them all. Where a name fits several, the first that do. */
export async function chainNamed(
  view: GraphView,
  names: readonly IncludeName[],
  unit?: number | null,
): Promise<Chain | null> {
  let chains: Chain[] | undefined;
  for (const name of names) {
    const target = name.among == null ? undefined : await fileAt(view, name.to ?? "");
    const choices = (await includesIfAny(view, name)).filter((edge) => edge.to === (target?.id ?? edge.to));
    const longer = choices.flatMap((edge) =>
      (chains ?? [{ steps: [], units: narrowedTo(edge.units, unit) }])
        .filter(({ steps }) => (steps.at(-1)?.to ?? edge.from) === edge.from)
        .map(({ steps, units }) => ({ steps: [...steps, edge], units: intersect(units, edge.units) })),
    );
    chains = oneForEachUnit(longer);
  }
  return chains?.[0] ?? null;
}

/** Drops each chain whose units an earlier one to the same file has, so that choices do not multiply. */
function oneForEachUnit(chains: readonly Chain[]): Chain[] {
  const kept: Chain[] = [];
  for (const chain of chains) {
    const rivals = kept.filter(({ steps }) => steps.at(-1)?.to === chain.steps.at(-1)?.to);
    if (!isEmpty(rivals.reduce((rest, { units }) => subtract(rest, units), chain.units))) kept.push(chain);
  }
  return kept;
}
