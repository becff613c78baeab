import { type Frame, onWarning, type PredicateName, PREDICATES } from "geoframe";
import { analyse, ENGINES } from "./analysis.js";
import { readFiles, readSample } from "./data.js";
import { clearProblems, showMap, showProblem, showStatus, showTable } from "./display.js";

const NONE = "(none)";

const form = document.forms[0];
const controls = form.querySelector("fieldset") as HTMLFieldSetElement;
const select = (name: string): HTMLSelectElement => form.elements.namedItem(name) as HTMLSelectElement;
const input = (name: string): HTMLInputElement => form.elements.namedItem(name) as HTMLInputElement;
const chosenColumn = (name: string): string[] => (select(name).selectedIndex > 0 ? [select(name).value] : []);

const frames = new Map<string, Frame>();
let shown: Frame | undefined;

function offer(name: string, choices: readonly string[], wanted = select(name).value): void {
  select(name).replaceChildren(
    ...choices.map((choice) => new Option(choice, choice, false, choice === wanted)),
  );
}

function offerColumns(name: string, frame: Frame): void {
  offer(name, [NONE, ...frame.columnNames.filter((column) => frame.columnTypes[column] !== "geometry")]);
}

function updateControls(): void {
  const left = frames.get(select("left").value);
  if (left) offerColumns("by", left);
  for (const label of form.querySelectorAll<HTMLElement>("[data-operation]"))
    label.hidden = label.dataset.operation !== select("operation").value;
}

/** Does one thing at a time, and shows what goes wrong. */
async function attempt(work: () => Promise<void>): Promise<void> {
  if (controls.disabled) return;
  controls.disabled = true;
  clearProblems();
  showStatus("Working…");
  // The page must paint before the work holds it up.
  await new Promise((resolve) => setTimeout(resolve, 30));
  try {
    await work();
  } catch (error) {
    showStatus("That did not work.");
    showProblem("error", error instanceof Error ? error.message : String(error));
  } finally {
    controls.disabled = false;
  }
}

async function load(found: AsyncIterable<[name: string, frame: Frame]>): Promise<void> {
  const start = performance.now();
  for await (const [name, frame] of found) {
    frames.set(name, frame);
    offer("right", [...frames.keys()], select("left").value);
    offer("left", [...frames.keys()], name);
  }
  select("operation").value = "view";
  updateControls();
  await run(`, read in ${Math.round(performance.now() - start)} ms`);
}

async function run(note = ""): Promise<void> {
  const [left, right] = ["left", "right"].map((name) => frames.get(select(name).value));
  if (!left || !right) throw new Error("There is no data yet. Drop a file, or load the sample.");
  const engine = select("engine").value;
  const { result, milliseconds } = await analyse({
    operation: select("operation").value,
    engine,
    left,
    right,
    predicate: select("predicate").value as PredicateName,
    by: chosenColumn("by"),
    repair: input("repair").checked,
  });
  shown = result;
  offerColumns("fill", result);
  showTable(result);
  const time = milliseconds === null ? note : ` in ${milliseconds.toFixed(1)} ms on ${engine}`;
  showStatus(`${result.length.toLocaleString("en")} rows${time}. CRS: ${result.crs ?? "none"}`);
  draw();
}

function draw(): void {
  try {
    if (shown) showMap(shown, chosenColumn("fill")[0]);
  } catch (error) {
    showProblem("error", (error as Error).message);
  }
}

function loadFiles(list: FileList | null | undefined): void {
  const files = [...(list ?? [])];
  if (files.length > 0) void attempt(() => load(readFiles(files)));
  // So that the same file can be chosen again.
  input("files").value = "";
}

onWarning(({ message }) => showProblem("warning", message));
offer("engine", Object.keys(ENGINES));
offer("predicate", PREDICATES);
form.addEventListener("change", updateControls);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  void attempt(run);
});
select("fill").addEventListener("change", draw);
input("sample").addEventListener("click", () => attempt(() => load(readSample())));
input("files").addEventListener("change", () => loadFiles(input("files").files));
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  loadFiles(event.dataTransfer?.files);
});
controls.disabled = false;
