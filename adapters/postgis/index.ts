export { connect } from "./database.js";
export type { CopyOptions, Database, TableOptions } from "./database.js";
