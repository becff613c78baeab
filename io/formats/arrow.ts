import { scanIpc } from "../arrow/reader.js";
import { readersOf } from "../columnar/scan.js";
import { chooseLayer } from "../format.js";

export { writeIpc as write } from "../arrow/writer.js";

export const { read, readBatches } = readersOf((input, pass) => {
  chooseLayer([input.stem], pass.options);
  return scanIpc(input, pass, false);
});
