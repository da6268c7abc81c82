// The sheets and the note, with pan and zoom.
import { Arranger } from "./arranger.js";
import { html, iconButton, say, switcher } from "./dom.js";
import { ask } from "./server.js";

const NOTE = "note";
const A4 = [210, 297];
const MOST_ZOOM = 10;
const PADDING = 24;

export class Preview {
  /** `report(answer)` gets the set's warnings, or the error that stopped it. `arrange(edit)` changes the file. */
  constructor(element, report, arrange) {
    this.arranger = new Arranger(arrange);
    Object.assign(this, { element, report, arrange, zoom: 1, chosen: null, set: null });
    this.bar = html("div", { class: "bar" });
    this.viewer = html("div", { class: "viewer", tabindex: 0 });
    this.status = html("p", { class: "busy", role: "status" });
    element.append(this.bar, this.arranger.tools, this.viewer, this.status);
    new ResizeObserver(() => this.scale()).observe(this.viewer);
    this.listen();
  }

  /** The old pages stay until the new ones are ready. */
  async update(text) {
    this.wanted = text;
    if (this.isBusy) return;
    this.isBusy = true;
    this.status.textContent = say("page.drawing");
    const answer = await ask("set", { text, sheets: this.chosen !== NOTE }).catch((refusal) => ({ error: refusal.error }));
    this.isBusy = false;
    this.status.textContent = "";
    if (this.wanted === null) return;
    if (this.wanted !== text) return this.update(this.wanted);
    this.report(answer);
    if (answer.error) return this.chosen !== NOTE && this.set && this.open(this.chosen);
    Object.assign(this, { set: answer, text });
    const names = [
      ...answer.sheets.map(({ name }, index) => [name, say("page.sheet", { number: index + 1 })]),
      [NOTE, say("page.note")],
    ];
    if (!names.some(([name]) => name === this.chosen)) [this.chosen, this.zoom] = [names[0][0], 1];
    const sets = [...answer.sets, ...(answer.set ? [] : [["", say("arrange.own")]])].map(([value, label]) =>
      html("option", { value, selected: value === answer.set }, label),
    );
    const onchange = ({ target }) => this.arrange({ what: "set", set: target.value });
    const focused = this.bar.contains(document.activeElement) && document.activeElement;
    this.viewer.ariaLabel = say("page.viewer");
    this.bar.replaceChildren(
      switcher(names, this.chosen, (name) => this.open(name)),
      html("label", { class: "set" }, say("arrange.set"), html("select", { id: "arrange:set", onchange }, sets)),
      iconButton("minus", say("page.zoom_out"), () => this.magnify(1 / 1.5)),
      iconButton("plus", say("page.zoom_in"), () => this.magnify(1.5), { id: "zoom-in" }),
      html("button", { type: "button", onclick: () => this.magnify(1 / this.zoom) }, say("page.fit")),
    );
    if (focused) this.bar.querySelector(focused.id ? `[id="${focused.id}"]` : "[aria-pressed=true]")?.focus();
    this.open(this.chosen);
  }

  /** Pages still being drawn are of a text that has changed since: they and their warnings are not to be shown. */
  abandon() {
    this.wanted = null;
  }

  clear() {
    Object.assign(this, { set: null, chosen: null, shown: null });
    for (const part of [this.bar, this.viewer, this.arranger.tools]) part.replaceChildren();
  }

  async open(name) {
    const { key, sheets, pages } = this.set;
    const index = sheets.findIndex((sheet) => sheet.name === name);
    const [isOther, shown] = [name !== this.chosen || this.isTurning, name === NOTE ? key : sheets[index].picture];
    this.chosen = name;
    // The note is typeset only once it is asked for.
    this.isTurning = name === NOTE && pages === undefined;
    if (this.isTurning) return this.update(this.wanted ?? this.text);
    if (shown === this.shown) return this.arranger.show(this.set, sheets[index]);
    this.shown = shown;
    const image = (path, alt, loading) =>
      html("img", { loading, src: `/api/set/${shown}/${path}`, alt, draggable: "false" });
    const images =
      name === NOTE
        ? Array.from({ length: pages }, (_, page) =>
            image(`note/${page}`, say("page.page", { number: page + 1 }), "lazy"),
          )
        : [image("sheet/0", name, "eager")];
    if (name !== NOTE) await images[0].decode().catch(() => {});
    if (shown !== this.shown) return;
    const scroll = isOther ? [0, 0] : [this.viewer.scrollLeft, this.viewer.scrollTop];
    Object.assign(this, { zoom: isOther ? 1 : this.zoom, size: name === NOTE ? A4 : sheets[index].size });
    const paper = () => html("div", { class: "paper" }, images, this.arranger.overlay);
    this.viewer.replaceChildren(...(name === NOTE ? images : [paper()]));
    this.arranger.show(this.set, this.set.sheets.find((sheet) => sheet.name === name));
    this.scale();
    this.viewer.scrollTo(...scroll);
  }

  /** At zoom 1 a sheet is seen whole, and the note is as wide as is comfortable to read. */
  scale() {
    if (!this.size) return;
    const [width, height] = this.size;
    const room = [this.viewer.offsetWidth - PADDING, this.viewer.offsetHeight - PADDING];
    const fit =
      this.chosen === NOTE ? Math.min(room[0] - PADDING, 760) / width : Math.min(room[0] / width, room[1] / height);
    for (const { style } of this.viewer.children) {
      [style.width, style.height] = this.size.map((side) => `${Math.floor(side * fit * this.zoom)}px`);
    }
  }

  /** The point of the page under `[x, y]` of the window stays there. */
  magnify(factor, about) {
    const [frame, image] = [this.viewer.getBoundingClientRect(), this.viewer.firstChild];
    if (!image) return;
    const [x, y] = about ?? [frame.left + frame.width / 2, frame.top + frame.height / 2];
    const before = image.getBoundingClientRect();
    this.zoom = Math.min(Math.max(this.zoom * factor, this.chosen === NOTE ? 0.4 : 1), MOST_ZOOM);
    this.scale();
    const after = image.getBoundingClientRect();
    const grown = after.width / before.width;
    this.viewer.scrollBy(after.left + (x - before.left) * grown - x, after.top + (y - before.top) * grown - y);
  }

  listen() {
    const { viewer } = this;
    const wheel = (event) => {
      if (this.chosen === NOTE && !event.ctrlKey) return;
      event.preventDefault();
      this.magnify(Math.exp(-Math.max(Math.min(event.deltaY, 150), -150) / 400), [event.clientX, event.clientY]);
    };
    viewer.addEventListener("wheel", wheel, { passive: false });
    viewer.addEventListener("dblclick", (event) => this.magnify(2, [event.clientX, event.clientY]));
    viewer.addEventListener("pointerdown", (event) => {
      if (event.pointerType === "mouse" && event.target !== viewer) viewer.setPointerCapture(event.pointerId);
      this.pressed = event;
    });
    viewer.addEventListener("pointerup", ({ clientX, clientY }) => {
      const { pressed } = this;
      this.pressed = null;
      const isClick = pressed && Math.hypot(clientX - pressed.clientX, clientY - pressed.clientY) < 4;
      if (isClick && this.set && this.chosen !== NOTE) this.arranger.choose(pressed.target);
    });
    viewer.addEventListener("pointermove", (event) => {
      if (viewer.hasPointerCapture(event.pointerId)) viewer.scrollBy(-event.movementX, -event.movementY);
    });
    viewer.addEventListener("keydown", (event) => {
      const factor = { "+": 1.5, "=": 1.5, "-": 1 / 1.5, 0: 1 / this.zoom }[event.key];
      if (factor && !event.ctrlKey) this.magnify(factor);
    });
  }
}
