// One row of the form: its boxes, or a table of two columns beside its graph.
import { html, iconButton, say, spans, svg } from "./dom.js";

export const keyOf = ({ path }) => path.join(".");
const GRAPH = [112, 84];

/** The arrow keys change a number's last digit. */
function nudged(text, sense) {
  const match = /^[-−]?\d+(?:([.,])(\d+))?$/.exec(text.trim());
  if (!match) return text;
  const places = match[2]?.length ?? 0;
  const value = parseFloat(text.replace(",", ".").replace("−", "-")) + sense * 10 ** -places;
  return value.toFixed(places).replace(".", match[1]);
}

function control(entry, id) {
  if ("checked" in entry) return html("input", { id, type: "checkbox" });
  if (entry.choices) {
    const options = entry.choices.map(([value, label]) => html("option", { value }, label));
    return html("select", { id }, options);
  }
  return html("input", { id, type: "text", placeholder: entry.hint, autocomplete: "off", spellcheck: "false" });
}

export function remover(path, change) {
  return iconButton("close", say("page.remove"), () => change({ do: "remove", path }), { class: "remove" });
}

export class Row {
  constructor(row, change) {
    const { path, shape, optional } = row;
    const key = keyOf(row);
    this.inputs = row.inputs.map((entry, index) => control(entry, `field:${key}${index ? `:${index}` : ""}`));
    this.label = html("label", { for: this.inputs[0].id, id: `label:${key}` }, spans(row.label));
    this.unit = html("span", { class: "unit" });
    this.send = (texts = this.texts) => change({ do: "set", path, shape, optional, texts });
    const [kind, body] = row.columns ? ["grid", this.grid(row, change)] : [this.kind(row), this.boxes(row)];
    const end = row.removable && remover(path, change);
    this.element = html("div", { class: `row ${kind}` }, this.label, body, this.unit, end);
    for (const input of this.inputs) input.addEventListener(input.options ? "change" : "input", () => this.send());
    this.element.addEventListener("keydown", (event) => {
      const sense = { ArrowUp: 1, ArrowDown: -1 }[event.key];
      if (!sense || event.target.type !== "text" || nudged(event.target.value, sense) === event.target.value) return;
      event.preventDefault();
      event.target.value = nudged(event.target.value, sense);
      this.send();
    });
  }

  get texts() {
    return this.inputs.map((input) => (input.type === "checkbox" ? String(input.checked) : input.value));
  }

  kind({ inputs, path, shape }) {
    const isText = ["title", "stamp"].includes(path[0]) || ["description", "department"].includes(path.at(-1));
    if ("checked" in inputs[0]) return "flag";
    if (["sources", "hide", "figures"].includes(path.at(-1))) return "wide items texts";
    if (String(shape).startsWith("items") && (inputs.length > 2 || inputs[0].choices)) return "wide items";
    return isText || inputs.some(({ caption }) => caption.length > 1) ? "wide" : inputs[0].choices ? "choice" : "";
  }

  boxes(row) {
    const boxes = this.inputs.map((input, index) => {
      const { caption } = row.inputs[index];
      if (caption || index) input.ariaLabel = `${this.label.textContent}, ${caption || index + 1}`;
      return html("span", { class: "box" }, caption ? html("small", {}, caption) : null, input);
    });
    return html("span", { class: "boxes" }, boxes);
  }

  grid({ columns, path, shape }, change) {
    const reshape = (index, removed, ...added) =>
      change({ do: "set", path, shape, texts: this.texts.toSpliced(2 * index, removed, ...added), isWhole: true });
    const between = (index) => {
      const [here, next] = [this.points[index], this.points[index + 1] ?? this.points[index]];
      const middle = (n) => String(Number(((here[n] + next[n]) / 2).toPrecision(4)));
      const [x, y] = this.texts.slice(2 * index);
      return [here[0] === null ? x : middle(0), here[1] === next[1] || here[1] === null ? y : middle(1)];
    };
    const lines = Array.from({ length: this.inputs.length / 2 }, (_, index) => {
      const cells = this.inputs.slice(2 * index, 2 * index + 2);
      cells.forEach((cell, n) => (cell.ariaLabel = `${columns[n]}, ${index + 1}`));
      const add = iconButton("plus", say("page.add_row"), () => reshape(index + 1, 0, ...between(index)));
      const drop = iconButton("minus", say("page.remove_row"), () => reshape(index, 2), {
        disabled: this.inputs.length <= 4,
      });
      return [...cells, add, drop];
    });
    const headings = [...columns.map((text) => html("small", {}, text)), html("span"), html("span")];
    this.graph = svg("svg", { class: "graph", viewBox: `0 0 ${GRAPH.join(" ")}`, "aria-hidden": "true" });
    return [html("div", { class: "cells" }, headings, lines.flat()), this.graph];
  }

  plot(points) {
    this.points = points;
    const known = points.filter((point) => !point.includes(null));
    const scales = [0, 1].map((axis) => {
      const values = [0, ...known.map((point) => point[axis])];
      const [low, high] = [Math.min(...values), Math.max(...values)];
      return (value) => 6 + ((value - low) / (high - low || 1)) * (GRAPH[axis] - 12);
    });
    const at = ([x, y]) => [scales[0](x), GRAPH[1] - scales[1](y)];
    const [x, y] = at([0, 0]);
    this.graph.replaceChildren(
      svg("path", { class: "axes", d: `M2 ${y}H${GRAPH[0] - 2}M${x} 2V${GRAPH[1] - 2}` }),
      svg("path", { d: known.length ? `M${known.map(at).join("L")}` : "" }),
      ...known.map(at).map(([cx, cy]) => svg("circle", { cx, cy, r: 2.2 })),
    );
  }

  /** `isUnsure`: the server has not read every value, so a missing unit may only be unknown. */
  fill(row, { keepsValues, isUnsure }) {
    const shown = spans(row.unit);
    if ((row.unit || !isUnsure) && this.unit.textContent !== shown.textContent) this.unit.replaceChildren(shown);
    if (row.graph) this.plot(row.graph);
    row.inputs.forEach((entry, index) => {
      const [input, property] = [this.inputs[index], "checked" in entry ? "checked" : "value"];
      if (entry.hint !== undefined && input.placeholder !== entry.hint) input.placeholder = entry.hint;
      if (!keepsValues && input[property] !== entry[property]) input[property] = entry[property];
    });
  }
}
