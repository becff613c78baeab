// Two requests are served at once, each on the engine that it asks for. A scope holds the choice, so neither sees the other's.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { createRegistry, fromGeoJSON } from "geoframe";
import "geoframe/jsts";
import "geoframe/turf";
import type { FeatureCollection } from "geojson";

const server = createServer(async (request, response) => {
  try {
    const registry = createRegistry({ default: request.url?.slice(1) });
    // Other requests run while this one waits for its body.
    const features = (await json(request)) as FeatureCollection;
    const hull = fromGeoJSON(features, { registry }).summarise({}).convexHull();
    response.end(`${hull.backend}: ${JSON.stringify(hull.bbox)}`);
  } catch (error) {
    response.writeHead(400, { "content-type": "text/plain" }).end(String(error));
  }
});
await once(server.listen(0, "127.0.0.1"), "listening");

async function ask(engine: string, ...coordinates: number[][]): Promise<string> {
  const { port } = server.address() as AddressInfo;
  const feature = { type: "Feature", properties: {}, geometry: { type: "MultiPoint", coordinates } };
  const body = JSON.stringify({ type: "FeatureCollection", features: [feature] });
  return (await fetch(`http://127.0.0.1:${port}/${engine}`, { method: "POST", body })).text();
}

const answers = await Promise.all([ask("jsts", [0, 0], [4, 0], [1, 3]), ask("turf", [5, 5], [7, 5], [6, 9])]);
console.log(answers.join("\n"));
server.close();
