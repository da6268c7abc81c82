// Figures and labels of a sheet as things to choose and drag, and the inspector's marks. Places are millimetres.
import { figure, html, icon, iconButton, say, svg } from "./dom.js";

const MARGINS = [23, 8, 8, 8]; // From the paper's edges to just inside the frame: left, bottom, right, top.
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export class Arranger {
  /** `arrange(edit)` writes one change into the file. */
  constructor(arrange) {
    Object.assign(this, { arrange, chosen: null, drag: null });
    this.overlay = svg("svg", { class: "overlay" });
    this.tools = html("div", { class: "tools" });
    this.overlay.addEventListener("pointerdown", (event) => this.grab(event));
    this.overlay.addEventListener("pointermove", (event) => this.drag && this.follow(event));
    this.overlay.addEventListener("pointerup", (event) => this.drag && this.drop(event));
    this.overlay.addEventListener("keydown", (event) => this.press(event));
  }

  /** `sheet` is null for the note. */
  show(set, sheet) {
    Object.assign(this, { set, sheet });
    const focused = document.activeElement.id;
    const own = this.figure;
    this.tools.replaceChildren(...(!sheet ? [] : own ? this.toolsOf(own) : this.restorer()));
    if (!sheet) return;
    const [width, height] = sheet.size;
    const rectangle = ([left, bottom, right, top], attributes, title) => {
      const sides = { x: left, y: height - top, width: right - left, height: top - bottom };
      return svg("rect", { ...sides, tabindex: 0, role: "button", ...attributes }, svg("title", {}, title));
    };
    const figures = sheet.figures.map(({ name, box, title }) =>
      rectangle(box, { class: `figure ${name === own?.name ? "chosen" : ""}`, id: `figure:${name}` }, title),
    );
    const labels = (own?.labels ?? []).map(({ text, box }) => {
      const grown = box.map((side, n) => side + (n < 2 ? -1 : 1));
      return rectangle(grown, { class: "label-box", id: `lettering:${text}` }, text);
    });
    const marks = sheet.findings.map(({ at: [x, y], text }) =>
      svg("circle", { class: "finding", cx: x, cy: height - y, r: 9 }, svg("title", {}, text)),
    );
    this.overlay.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.overlay.replaceChildren(...figures, ...marks, ...labels);
    if (/^(figure|lettering|arrange):/.test(focused)) document.getElementById(focused)?.focus({ preventScroll: true });
  }

  get figure() {
    return this.sheet?.figures.find(({ name }) => name === this.chosen);
  }

  choose(target) {
    this.chosen = target.id?.startsWith("figure:") ? target.id.slice("figure:".length) : null;
    this.show(this.set, this.sheet);
  }

  menu(id, prompt, options, choose) {
    const items = [["", prompt], ...options].map(([value, text]) => html("option", { value, hidden: !value }, text));
    return html("select", { id, "aria-label": prompt, onchange: ({ target }) => choose(target.value) }, items);
  }

  restorer() {
    const { absent } = this.set;
    const restore = (name) => {
      const hidden = absent.filter((other) => other.isHidden && other.name !== name).map((other) => other.name);
      const { isHidden } = absent.find((other) => other.name === name);
      this.arrange({ what: "show", figure: name, hidden, sheet: isHidden ? "" : this.sheet.planned });
    };
    const options = absent.map(({ name, title }) => [name, title]);
    return [
      html("span", { class: "remark" }, say("arrange.hint")),
      ...(options.length ? [this.menu("arrange:show", say("arrange.show"), options, restore)] : []),
    ];
  }

  toolsOf({ name, title, scales, isPlaced }) {
    const arrange = (edit) => this.arrange({ figure: name, ...edit });
    const button = (what, picture, edit = {}) =>
      html("button", { type: "button", id: `arrange:${what}`, onclick: () => arrange({ what, ...edit }) }, [
        icon(picture),
        say(`arrange.${what}`),
      ]);
    const steppers = scales.map((scale, n) => {
      const step = (way, picture) =>
        iconButton(picture, say(`arrange.${way}`), () => arrange({ what: "scale", scale: scale.name, value: scale[way] }), {
          id: `arrange:${way}${n || ""}`,
        });
      const value = html("span", { title: scale.name }, `μ = ${figure(scale.value)}`);
      return html("span", { class: "stepper" }, step("smaller", "minus"), value, step("larger", "plus"));
    });
    const others = this.set.targets.filter(([planned]) => planned !== this.sheet.planned);
    return [
      html("strong", {}, title),
      ...steppers,
      others.length > 0 && this.menu("arrange:send", say("arrange.send"), others, (sheet) => arrange({ what: "send", sheet })),
      button("hide", "close"),
      isPlaced && button("reset", "undo", { scales: scales.map((scale) => scale.name) }),
    ].filter(Boolean);
  }

  /** Only what is chosen is dragged; a drag anywhere else pans the sheet. */
  grab(event) {
    if (event.button || !event.target.matches(".chosen, .label-box")) return;
    event.stopPropagation();
    this.overlay.setPointerCapture(event.pointerId);
    this.drag = { target: event.target, start: [event.clientX, event.clientY], by: [0, 0] };
  }

  follow({ clientX, clientY }) {
    const { drag, sheet } = this;
    const millimetres = sheet.size[0] / this.overlay.getBoundingClientRect().width;
    drag.by = this.allowed(drag.target, [clientX - drag.start[0], drag.start[1] - clientY].map((px) => px * millimetres));
    drag.target.setAttribute("transform", `translate(${drag.by[0]} ${-drag.by[1]})`);
  }

  /** So that it stays inside the frame. */
  allowed(target, by) {
    const box = target.matches(".chosen") ? this.figure.box : this.labelOf(target).box;
    return by.map((step, n) =>
      Math.max(Math.min(step, this.sheet.size[n] - MARGINS[n + 2] - box[n + 2]), MARGINS[n] - box[n]),
    );
  }

  labelOf(target) {
    return this.figure.labels.find(({ text }) => `lettering:${text}` === target.id);
  }

  drop({ clientX, clientY }) {
    const { target, by, start } = this.drag;
    this.drag = null;
    const tab = document.elementFromPoint(clientX, clientY)?.closest("#preview [data-option]")?.dataset.option;
    const planned = this.set.sheets.find(({ name }) => name === tab)?.planned;
    if (planned && planned !== this.sheet.planned && target.matches(".chosen"))
      return this.arrange({ what: "send", figure: this.chosen, sheet: planned });
    if (Math.hypot(clientX - start[0], clientY - start[1]) > 3) this.shift(target, by);
    else target.removeAttribute("transform");
  }

  shift(target, by) {
    const { name, box } = this.figure;
    const label = this.labelOf(target);
    const [x, y] = by.map((step, n) => step + (label ? label.by[n] : (box[n] + box[n + 2]) / 2));
    this.arrange({ what: label ? "label" : "pin", figure: name, text: label?.text ?? "", x, y });
  }

  press(event) {
    const { target, key } = event;
    const isChosen = target.matches(".chosen, .label-box");
    if (key === "Escape") this.choose(this.overlay);
    else if (["Enter", " "].includes(key) && !isChosen) this.choose(target);
    else if (ARROWS[key] && isChosen) {
      const step = (target.matches(".chosen") ? 10 : 1) * (event.shiftKey ? 5 : 1);
      this.shift(target, this.allowed(target, ARROWS[key].map((way) => way * step)));
    } else return;
    event.preventDefault();
  }
}
