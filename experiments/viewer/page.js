// It only draws: steps.py has worked out what each step changes. A name is only ever set as text.
"use strict";
const { runs, timeline } = JSON.parse(document.getElementById("data").textContent);
const WITHIN_REVISION = ["check", "validity", "removal"];
const ROW = 32;
const LETTER = 7.5;

function add(parent, tag, text = "", className = "") {
  const child = parent.appendChild(document.createElementNS(parent.namespaceURI, tag));
  child.textContent = text;
  child.setAttribute("class", className);
  return child;
}

function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

// scrollIntoView would move the whole page too.
function reveal(element) {
  const pane = element.closest(".scroll");
  const inner = element.getBoundingClientRect(), outer = pane.getBoundingClientRect();
  const beyond = (before, after) => (before < 0 ? before : Math.max(after, 0));
  pane.scrollLeft += beyond(inner.left - outer.left, inner.right - outer.left - pane.clientWidth);
  pane.scrollTop += beyond(inner.top - outer.top, inner.bottom - outer.top - pane.clientHeight);
}

const outcome = (step) => (step.passes === undefined ? "" : step.passes ? "passes" : "fails");

class Panel {
  constructor(run, section) {
    Object.assign(this, run, { at: 0, cells: [], literals: [], marked: [] });
    this.find = (selector) => section.querySelector(selector);
    this.figures = section.querySelectorAll("[data-count]");
    for (const [name, values] of run.domains) {
      const row = add(this.find(".domains"), "tr");
      add(row, "th", name);
      for (const value of values) {
        this.cells.push(add(row, "td", value));
        this.literals.push(`${name} = ${value}`);
      }
    }
    this.drawTree();
  }

  // A first child stands under its parent, and any other in a new column, so nothing moves as the tree grows.
  drawTree() {
    const width = LETTER * this.nodes.reduce((most, node) => Math.max(most, node.label.length), 0) + 24;
    let columns = 0, rows = 0;
    const edges = add(this.find(".tree"), "g");
    this.nodes.forEach((node, place) => {
      const parent = this.nodes[node.parent];
      node.row = parent ? parent.row + 1 : 0;
      columns += parent && node.parent !== place - 1 ? 1 : 0;
      rows = Math.max(rows, node.row);
      [node.x, node.y] = [(columns + 0.5) * (width + 6), (node.row + 0.5) * ROW];
      node.edge = parent && set(add(edges, "line"), { x1: parent.x, y1: parent.y, x2: node.x, y2: node.y });
      node.shape = set(add(this.find(".tree"), "g"), { transform: `translate(${node.x} ${node.y})` });
      set(add(node.shape, "rect"), { x: -width / 2, y: -10, width, height: 20, rx: 4 });
      node.text = set(add(node.shape, "text"), { y: 4 });
    });
    set(this.find(".tree"), { width: (columns + 1) * (width + 6), height: (rows + 1) * ROW });
  }

  show(place, waits) {
    const flip = (step) => (step.flipped ?? []).forEach((cell) => this.cells[cell].classList.toggle("absent"));
    while (this.at < place) flip(this.steps[++this.at]);
    while (this.at > place) flip(this.steps[this.at--]);
    const step = this.steps[place];
    this.figures.forEach((figure, index) => (figure.textContent = step.counts[index].toLocaleString("en")));
    this.find(".sentence").textContent = step.text;
    this.find(".sentence").classList.toggle("waits", waits);
    this.find(".queue").replaceChildren();
    this.queues[step.queue].forEach((item) => add(this.find(".queue"), "li", item));
    this.mark(step);
    this.showRevision();
    this.showTree(step);
  }

  mark(step) {
    this.marked.forEach((cell) => cell.classList.remove("subject", "passes", "fails"));
    this.marked = (step.others ?? []).map((cell) => this.cells[cell]);
    this.marked.forEach((cell) => cell.classList.add(outcome(step)));
    if (step.subject !== undefined) {
      this.marked.push(this.cells[step.subject]);
      this.cells[step.subject].classList.add("subject");
      reveal(this.cells[step.subject]);
    }
  }

  showRevision() {
    let first = this.at;
    while (WITHIN_REVISION.includes(this.steps[first].event)) first--;
    this.find(".revision").textContent = this.steps[first].event === "revision" ? this.steps[first].text : "";
    this.find(".work").replaceChildren();
    let chips, subject;
    for (const step of this.steps.slice(first + 1, this.at + 1)) {
      if (!chips || (step.subject !== undefined && step.subject !== subject)) {
        const row = add(this.find(".work"), "tr");
        add(row, "th", this.literals[(subject = step.subject)] ?? "");
        chips = add(row, "td");
      }
      add(chips, "span", step.label, `chip ${step.event} ${outcome(step)}`);
    }
    if (chips) reveal(chips.lastChild);
  }

  showTree(step) {
    const made = step.counts.at(-1);
    this.nodes.forEach((node, place) => {
      const end = node.ended <= this.at ? node.end : "";
      const look = place > made ? null : `${end} ${place === step.node ? "current" : ""}`;
      if (look === node.look) return;
      node.look = look;
      node.text.textContent = node.label + ({ "wipe-out": " ✗", solution: " ✓" }[end] ?? "");
      node.shape.setAttribute("class", look ?? "");
      for (const part of [node.shape, node.edge]) part?.setAttribute("display", look === null ? "none" : "inline");
    });
    reveal(this.nodes[step.node].shape);
  }
}

const sections = document.querySelectorAll("section");
const panels = runs.map((run, side) => new Panel(run, sections[side]));
const slider = document.querySelector("nav input");
const last = timeline.length - 1;
let now = 0;

const hasMoved = (place, side) => !place || timeline[place][side] !== timeline[place - 1][side];

function go(place) {
  slider.value = now = Math.max(0, Math.min(place, last));
  document.getElementById("place").textContent = `step ${now.toLocaleString("en")} of ${last.toLocaleString("en")}`;
  panels.forEach((panel, side) => panel.show(timeline[now][side], !hasMoved(now, side)));
}

function seek(direction, isWanted) {
  let place = now + direction;
  while (place > 0 && place < last && !isWanted(place)) place += direction;
  go(place);
}

const eventsAt = (place) =>
  runs.flatMap((run, side) => (hasMoved(place, side) ? [run.steps[timeline[place][side]].event] : []));
const nodesAt = (place) => runs.map((run, side) => run.steps[timeline[place][side]].counts.at(-1)).join();
const isNode = (place) => nodesAt(place) !== nodesAt(place - 1);
// At its last step, a revision shows all its work.
const endsRevision = (place) => eventsAt(place + 1).some((event) => !WITHIN_REVISION.includes(event));

const ACTIONS = new Map(Object.entries({
  Home: () => go(0),
  End: () => go(last),
  ArrowLeft: () => go(now - 1),
  ArrowRight: () => go(now + 1),
  "Shift+ArrowLeft": () => seek(-1, endsRevision),
  "Shift+ArrowRight": () => seek(1, endsRevision),
  PageUp: () => seek(-1, isNode),
  PageDown: () => seek(1, isNode),
}));

for (const button of document.querySelectorAll("nav button")) {
  button.addEventListener("click", ACTIONS.get(button.getAttribute("aria-keyshortcuts")));
}
slider.addEventListener("input", () => go(slider.valueAsNumber));
document.addEventListener("keydown", (event) => {
  const action = ACTIONS.get((event.shiftKey ? "Shift+" : "") + event.key);
  // A pane that was reached by Tab keeps the keys, to scroll.
  if (action && !(event.altKey || event.ctrlKey || event.metaKey || event.target.matches(".scroll.tabbed"))) {
    event.preventDefault();
    action();
  }
});
document.addEventListener("keyup", (event) => event.key === "Tab" && event.target.classList.add("tabbed"));
document.addEventListener("focusout", (event) => event.target.classList.remove("tabbed"));
go(0);
