import { badInput, quote } from "../core/errors.js";
import { chooseLayer } from "./format.js";
import type { FormatOptions } from "./options.js";
import { allFormats, namedFormat } from "./registry.js";
import { siblingAmong, splitName, type Stored } from "./storage/stored.js";

/** What macOS adds to a zip, and other hidden files. */
const HIDDEN = /(?:^|\/)(?:__MACOSX\/|\.[^./])/;
const MOST_NAMES_SHOWN = 10;

/** The data files among the members of an archive, by layer name. Each can reach its sidecars. */
export function archiveLayers(members: readonly Stored[], options: FormatOptions): Map<string, Stored> {
  const visible = new Map(
    members.flatMap((file) => (HIDDEN.test(file.name ?? "") ? [] : [[file.name ?? "", file]])),
  );
  const paths = [...visible.keys()];
  const formats = options.format === undefined ? allFormats() : [namedFormat(options.format)];
  const rank = (path: string): number => {
    const { extension } = splitName(path);
    // A table or a JSON file beside spatial data is usually its documentation.
    if (formats.some(({ extensions }) => extensions.includes(extension)))
      return /^(?:json|[ctp]sv|tab|xlsx|dbf)$/.test(extension) ? 1 : 0;
    return extension === "zip" ? 2 : -1;
  };
  const sidecars = new Set(
    paths.flatMap((path) => {
      const { folder, stem, extension } = splitName(path);
      const owner = formats.find(({ extensions }) => extensions[0] === extension);
      return (owner?.sidecars ?? []).map((other) => `${folder}${stem}.${other}`.toLowerCase());
    }),
  );
  const known = paths.filter((path) => rank(path) >= 0 && !sidecars.has(path.toLowerCase()));
  const data = known.length === 0 && paths.length === 1 ? paths : known.sort((a, b) => rank(a) - rank(b));
  if (data.length === 0) {
    const names = paths.slice(0, MOST_NAMES_SHOWN).map(quote).join(", ") || "nothing";
    throw badInput(`there is no file of ${options.format ?? "a known format"} in it. It holds ${names}.`);
  }
  const stems = new Map<string, number>();
  for (const { stem } of data.map(splitName)) stems.set(stem, (stems.get(stem) ?? 0) + 1);
  return new Map(
    data.map((path) => {
      const { stem } = splitName(path);
      const sibling = async (extension: string): Promise<Stored | null> =>
        visible.get(siblingAmong(paths, path, extension) ?? "") ?? null;
      return [stems.get(stem) === 1 ? stem : path, { ...(visible.get(path) as Stored), sibling }];
    }),
  );
}

/** The file to read. `layer` names one of several files, or else a layer inside the only one. */
export function chooseMember(
  layers: ReadonlyMap<string, Stored>,
  options: FormatOptions,
): { member: Stored; layer: string | undefined } {
  if (layers.size === 1) return { member: [...layers.values()][0], layer: options.layer };
  const { layer } = options;
  const file =
    layer === undefined || layers.has(layer)
      ? layer
      : [...layers.keys()].find((name) => layer.startsWith(`${name}/`));
  const name = chooseLayer([...layers.keys()], { ...options, layer: file ?? layer });
  return { member: layers.get(name) as Stored, layer: layer?.slice(name.length + 1) || undefined };
}
