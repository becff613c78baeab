import { frame } from "geoframe";
import { atMost } from "../harness.js";
import { counties } from "../inputs.js";
import { heapBytes } from "../peers/geos-wasm.js";

const ROUNDS = 200;

const areas = frame({ geometry: counties().slice(0, 20) }, { backend: "geos" }).makeValid();

function round(): void {
  areas.buffer(0.05).simplify(0.01).spatialJoin(areas.centroid()).summarise({});
}

round();
const before = heapBytes();
for (let i = 0; i < ROUNDS; i++) round();
atMost(
  `Bytes that the WebAssembly heap grew in ${ROUNDS} rounds of buffer, simplify, join and union`,
  heapBytes() - before,
  0,
);
