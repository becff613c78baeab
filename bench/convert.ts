// Converts one file to another in batches, and prints the process's peak memory in KiB.
import { onWarning, readBatches, write } from "geoframe";

const [source, target, batchSize] = process.argv.slice(2);
onWarning(() => undefined);
await write(readBatches(source, { batchSize: Number(batchSize) }), target);
console.log(process.resourceUsage().maxRSS);
