const ADAPTERS: Readonly<Record<string, () => Promise<unknown>>> = {
  geoarrow: () => import("geoframe/geoarrow"),
  geos: () => import("geoframe/geos"),
  jsts: () => import("geoframe/jsts"),
  s2: () => import("geoframe/s2"),
  turf: () => import("geoframe/turf"),
  wkx: () => import("geoframe/wkx"),
};

/** The backends that come with geoframe. */
export const OUR_BACKENDS = Object.keys(ADAPTERS);

/** Registers one of our backends. Another name is left for the registry to refuse. */
export async function loadBackend(name: string): Promise<void> {
  if (Object.hasOwn(ADAPTERS, name)) await ADAPTERS[name]();
}
