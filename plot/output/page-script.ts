/** What the HTML page runs. It is text, as a function's source would change with the user's bundler. */
export const PAGE_SCRIPT = `
const values = JSON.parse(document.getElementById("values").textContent);
const picture = document.querySelector("body > svg");
const view = picture.querySelector(".view");
const marks = view.querySelector(".marks");
const layers = [...marks.children];
const tip = document.getElementById("tip");
const [left, top, width, height] = ["x", "y", "width", "height"].map((name) => Number(view.getAttribute(name)));
const pointers = new Map();
let [x, y, zoom] = [0, 0, 1];

function place(event) {
  const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(picture.getScreenCTM().inverse());
  return { x: point.x - left, y: point.y - top };
}

function move(dx, dy, factor = 1, about = { x: width / 2, y: height / 2 }) {
  const next = Math.min(Math.max(zoom * factor, 0.5), 1000);
  x = about.x - ((about.x - x) * next) / zoom + dx;
  y = about.y - ((about.y - y) * next) / zoom + dy;
  zoom = next;
  marks.setAttribute("transform", "translate(" + x + " " + y + ") scale(" + zoom + ")");
  marks.style.setProperty("--shrink", 1 / zoom);
  tip.hidden = true;
}

function describe(event) {
  const row = event.target.dataset.row;
  const columns = row === undefined ? [] : values[layers.indexOf(event.target.closest(".layer"))];
  tip.hidden = columns.length === 0;
  tip.replaceChildren();
  for (const [name, cells] of columns) {
    const line = tip.insertRow();
    line.insertCell().textContent = name;
    line.insertCell().textContent = cells[row] ?? "\\u2014";
  }
  const beside = (at, size, room) => Math.max(0, at + 14 + size > room ? at - 14 - size : at + 14) + "px";
  tip.style.left = beside(event.clientX, tip.offsetWidth, innerWidth);
  tip.style.top = beside(event.clientY, tip.offsetHeight, innerHeight);
}

picture.addEventListener("pointerdown", (event) => {
  if (event.button === 0) pointers.set(event.pointerId, place(event));
  describe(event);
});
addEventListener("pointermove", (event) => {
  const before = pointers.get(event.pointerId);
  if (!before) return describe(event);
  const now = place(event);
  const other = [...pointers.values()].find((point) => point !== before);
  pointers.set(event.pointerId, now);
  const gap = (point) => Math.hypot(point.x - other.x, point.y - other.y) || 1;
  if (other) move(0, 0, gap(now) / gap(before), other);
  else move(now.x - before.x, now.y - before.y);
});
for (const type of ["pointerup", "pointercancel"]) addEventListener(type, (event) => pointers.delete(event.pointerId));
picture.addEventListener("pointerleave", (event) => (tip.hidden ||= event.pointerType === "mouse"));
picture.addEventListener("dblclick", (event) => move(0, 0, 2, place(event)));
picture.addEventListener("wheel", (event) => {
  event.preventDefault();
  move(0, 0, 2 ** (-event.deltaY * (event.deltaMode ? 0.05 : 0.003)), place(event));
}, { passive: false });

const actions = {
  "+": () => move(0, 0, 2),
  "=": () => move(0, 0, 2),
  "-": () => move(0, 0, 0.5),
  0: () => move(-x, -y, 1 / zoom, { x, y }),
  ArrowLeft: () => move(60, 0),
  ArrowRight: () => move(-60, 0),
  ArrowUp: () => move(0, 60),
  ArrowDown: () => move(0, -60),
};
addEventListener("keydown", (event) => event.ctrlKey || event.metaKey || actions[event.key]?.());
for (const button of document.querySelectorAll("button")) button.addEventListener("click", actions[button.value]);
`;
