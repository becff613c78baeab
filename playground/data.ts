import { type Frame, listLayers, read } from "geoframe";

const CONTIGUOUS_STATES = [-125, 24, -66, 50] as const;

/** Reads each layer of each file. Files that share a name with a .shp are its parts. */
export async function* readFiles(files: readonly File[]): AsyncGenerator<[name: string, frame: Frame]> {
  const stem = ({ name }: File): string => name.replace(/\.[^.]*$/, "").toLowerCase();
  const shapefiles = files.filter(({ name }) => /\.shp$/i.test(name));
  const isPart = ({ name }: File): boolean => /\.(dbf|shx|prj|cpg|sbn|sbx|qix|shp\.xml)$/i.test(name);
  for (const file of files) {
    if (isPart(file) && shapefiles.length > 0) continue;
    const parts = shapefiles.includes(file)
      ? files.filter((other) => isPart(other) && stem(other) === stem(file))
      : [];
    const source = parts.length > 0 ? [file, ...parts] : file;
    const layers = await listLayers(source);
    if (layers.length <= 1) yield [file.name, await read(source)];
    else for (const layer of layers) yield [`${file.name}: ${layer}`, await read(source, { layer })];
  }
}

export async function* readSample(): AsyncGenerator<[name: string, frame: Frame]> {
  // Vite finds these files by the form of the expression, and copies them into the bundle.
  const airports = new URL("../node_modules/vega-datasets/data/airports.csv", import.meta.url);
  const atlas = new URL("../node_modules/us-atlas/counties-10m.json", import.meta.url);
  const counties = await read(atlas, { layer: "counties", bbox: CONTIGUOUS_STATES });
  yield ["counties", counties.mutate({ state_code: (county) => county.id.slice(0, 2) })];
  yield ["airports", await read(airports, { bbox: CONTIGUOUS_STATES })];
}
