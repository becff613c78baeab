import type { FormatOptions } from "../options.js";
import { nameColumns } from "./header.js";
import type { DecimalMark } from "./numbers.js";
import { plainCell, type Sheet } from "./sheet.js";

/** Gathers the records under a header into sheets. */
export class SheetBuilder {
  private readonly header: readonly string[];
  private readonly names: readonly string[];
  private cells: string[][];
  private places: number[] = [];

  /** `used` holds the positions of the columns known to have a value. One with neither that nor a name is dropped. */
  constructor(
    header: readonly string[],
    private readonly unit: "line" | "row",
    private readonly used: Set<number>,
    { warn }: FormatOptions,
    private readonly usualDecimal: DecimalMark | undefined,
  ) {
    this.header = header.map(plainCell);
    this.names = nameColumns(this.header, warn);
    this.cells = header.map(() => []);
  }

  get length(): number {
    return this.places.length;
  }

  add(record: readonly string[], place: number): void {
    const { cells } = this;
    for (let i = 0; i < cells.length; i++) cells[i].push(record[i] ?? "");
    this.places.push(place);
  }

  /** The records added since the last call. */
  take(): Sheet {
    const { cells, places, header, names, used, unit, usualDecimal } = this;
    [this.cells, this.places] = [header.map(() => []), []];
    const columns = new Map<string, string[]>();
    cells.forEach((column, i) => {
      if (header[i].trim() !== "" || column.some((cell) => cell !== "")) used.add(i);
      if (used.has(i)) columns.set(names[i], column);
    });
    return { columns, length: places.length, usualDecimal, place: (row) => `${unit} ${places[row]}` };
  }
}
