// A photo of the assignment's figure under the sketch. It is never sent anywhere, and is gone after a reload.
import { html, iconButton, say } from "./dom.js";

export class Photo {
  constructor(redraw) {
    Object.assign(this, { redraw, isLoaded: false, isPlacing: false, turn: 0, opacity: 50 });
    this.image = html("img", { class: "photo", alt: "", hidden: true, draggable: "false" });
    this.bar = html("div", { class: "photo-controls" });
  }

  /** `view()` gives the middle of the board and the size of a pixel, in metres. */
  controls(view) {
    this.view = view;
    const file = html("input", { type: "file", id: "photo-file", accept: "image/*", hidden: true });
    file.addEventListener("change", () => file.files.length && this.load(file.files[0]));
    const set = (state) => {
      Object.assign(this, state);
      this.redraw();
    };
    const range = (name, min, max) =>
      html("input", {
        ...{ type: "range", id: `photo-${name}`, min, max, step: 0.5, value: this[name] },
        ...{ title: say(`sketch.photo_${name}`), "aria-label": say(`sketch.photo_${name}`) },
        oninput: ({ target }) => set({ [name]: target.valueAsNumber }),
      });
    const again = (state) => () => {
      set(state);
      this.controls(view);
    };
    const placing = { type: "button", id: "photo-place", "aria-pressed": String(this.isPlacing) };
    const own = [
      html("button", { ...placing, onclick: again({ isPlacing: !this.isPlacing }) }, say("sketch.photo_place")),
      this.isPlacing ? range("turn", -180, 180) : range("opacity", 10, 100),
      iconButton("close", say("sketch.photo_remove"), again({ isLoaded: false, isPlacing: false })),
    ];
    const pick = html("button", { type: "button", title: say("sketch.photo_hint"), onclick: () => file.click() });
    pick.append(say(this.hasFailed ? "sketch.photo_failed" : "sketch.photo"));
    this.bar.replaceChildren(file, ...(this.isLoaded ? own : [pick]));
    return this.bar;
  }

  async load(file) {
    URL.revokeObjectURL(this.image.src);
    this.image.src = URL.createObjectURL(file);
    this.hasFailed = await this.image.decode().then(
      () => false,
      () => true,
    );
    const [[x, y, pixel], board] = [this.view(), this.image.parentElement];
    const fit = Math.min(board.clientWidth / this.image.naturalWidth, board.clientHeight / this.image.naturalHeight);
    Object.assign(this, { centre: [x, y], width: 0.9 * fit * this.image.naturalWidth * pixel, turn: 0 });
    this.isLoaded = this.isPlacing = !this.hasFailed;
    this.controls(this.view);
    this.redraw();
  }

  shift(by) {
    this.centre = this.centre.map((value, n) => value + by[n]);
  }

  scale(factor, about) {
    this.centre = this.centre.map((value, n) => about[n] + (value - about[n]) * factor);
    this.width *= factor;
  }

  draw(scene) {
    this.image.hidden = !this.isLoaded;
    if (!this.isLoaded) return;
    const [left, top] = scene.screen(this.centre).map((value) => `${value}px`);
    const width = `${this.width / scene.view[2]}px`;
    Object.assign(this.image.style, { left, top, width, rotate: `${this.turn}deg`, opacity: this.opacity / 100 });
  }
}
