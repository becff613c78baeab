export { connect } from "./database.js";
export type { ConnectOptions, CopyOptions, Database, TableOptions } from "./database.js";
