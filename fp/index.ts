export { attempt, attemptAsync, tryCrs, tryFrame, tryFromGeoJSON, tryRead, tryWrite } from "./attempts.js";
export { boxCodec, frameCodec, geometryCodec, wkbCodec, wktCodec } from "./codecs.js";
export { boxEq, boxMonoid, getCombineSemigroup, getGeometryEq, getUnionSemigroup } from "./instances.js";
export { byEq, byOrd, distinctBy } from "./keys.js";
export * from "./generated/index.js";
