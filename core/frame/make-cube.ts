import { makeCube as makeCubeTable } from "../roles/cube/create.js";
import type { MakeCubeOptions } from "../roles/cube/create.js";
import { tableOf } from "../table/table.js";
import { asVerb } from "../warnings.js";
import { Frame } from "./frame.js";
import type { JoinBy } from "./join-types.js";
import type { Name } from "./row-types.js";

/** Makes a cube of sites and their observations. Those that match nothing are left out, with a warning. */
export function makeCube<Site, Observation>(
  sites: Frame<Site>,
  observations: Frame<Observation>,
  options: { readonly key: JoinBy<Site, Observation>; readonly index: Name<Observation> },
): Frame {
  return asVerb("makeCube", () => {
    const [x, y] = [tableOf(sites, "the sites"), tableOf(observations, "the observations")];
    return new Frame(makeCubeTable(x, y, options as MakeCubeOptions, (table) => new Frame(table)));
  });
}
