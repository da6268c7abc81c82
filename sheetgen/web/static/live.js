// The live view: the panes of one show, and the slider and clock that they share.
import { figure, html, icon, iconButton, say, switcher } from "./dom.js";
import { Pane } from "./pane.js";
import { Tracks } from "./scene.js";

const SECONDS_A_TURN = { linkage: 6, cam: 5, gears: 24 };
const calm = matchMedia("(prefers-reduced-motion: reduce)");

export class Live {
  /** `change(edit)` alters the variant. The animation file has none, and so shows no control that needs it. */
  constructor(element, change) {
    Object.assign(this, { element, change, shows: [], panes: [], place: 0, sense: 0, left: Infinity });
    this.aside = html("div", { class: "aside" });
    new ResizeObserver(() => this.redraw()).observe(element);
  }

  /** `wanted` names the show to turn to, if it is there. A new variant makes one turn, which any change cuts short. */
  update(shows, { groups = [], wanted, isNew = false, isRepeat = false, empty = say("live.nothing") } = {}) {
    Object.assign(this, { shows, groups });
    if (this.show && !isRepeat && this.left < Infinity) this.pause();
    if (isNew) Object.assign(this, { show: null, panes: [], sense: 0 });
    if (!shows.length) {
      Object.assign(this, { show: null, panes: [], sense: 0 });
      return this.element.replaceChildren(html("p", { class: "nothing" }, empty));
    }
    this.open([wanted, this.show?.name, shows[0].name].find((name) => shows.some((show) => show.name === name)));
    if (isNew && !calm.matches && !this.show.slider.frames.includes(-1)) this.play(this.count);
  }

  open(name) {
    const [old, show] = [this.show, this.shows.find((other) => other.name === name)];
    const isSame = old?.name === name;
    const position = isSame && old.slider.positions[this.index];
    const ownOf = ({ slider }) => slider.positions[slider.own];
    this.show = show;
    if (!isSame || ownOf(old) !== ownOf(show)) this.rest(show.slider.own ?? 0);
    else if (show.slider.positions[this.index] !== position) this.place = this.nearest(position);
    const tracks = new Tracks(show.tracks);
    // Most changes bring new numbers for the same items, and then no element need be made again.
    const names = this.shows.map((other) => other.name);
    const panes = show.panes.map((pane) => ({ ...pane, box: null }));
    const layout = JSON.stringify([names, this.groups, { ...show, panes, tracks: null }]);
    const isBuilt = isSame && layout === this.layout;
    this.layout = layout;
    if (!isBuilt) return this.build(tracks, isSame ? this.panes : []);
    show.panes.forEach((data, n) => this.panes[n].scene.refill(data.box, tracks));
    this.draw();
  }

  build(tracks, earlier) {
    const { show } = this;
    const controls = { redraw: () => this.redraw(), pause: () => this.pause() };
    const focus = this.controls().indexOf(document.activeElement);
    const scrolls = earlier.map((pane) => pane.text.scrollTop);
    this.panes = show.panes.map((data, n) => new Pane(data, tracks, earlier[n], controls));
    if (show.name === "linkage") this.furnishScheme(this.panes[0]);
    this.gap = this.panes[0].scene.element.appendChild(html("p", { class: "gap", role: "status" }));
    this.element.replaceChildren(
      this.bar(),
      html(
        "div",
        { class: `panes ${show.name}` },
        this.panes.map((pane) => pane.element),
      ),
    );
    scrolls.forEach((top, n) => (this.panes[n].text.scrollTop = top));
    this.draw();
    this.controls()[focus]?.focus({ preventScroll: true });
  }

  controls() {
    return [...this.element.querySelectorAll("button, input")];
  }

  furnishScheme(pane) {
    pane.text.append(this.aside);
    const flips = this.change ? this.groups.filter((group) => group.flips) : [];
    const buttons = flips.map(({ link, name }) => {
      const flip = () => this.change({ do: "reassemble", link });
      const title = say("live.flip", { group: name });
      const button = html(
        "button",
        { type: "button", title, "aria-label": title, "data-flip": link },
        icon("flip"),
        name,
      );
      const drawn = [...pane.scene.element.querySelectorAll(`[data-group="${link}"]`)];
      const hover = (isOn) => () => drawn.forEach((element) => element.classList.toggle("hovered", isOn));
      for (const element of [button, ...drawn]) {
        element.classList.add("flips");
        element.addEventListener("click", flip);
        for (const type of ["pointerenter", "focus"]) element.addEventListener(type, hover(true));
        for (const type of ["pointerleave", "blur"]) element.addEventListener(type, hover(false));
      }
      return button;
    });
    if (buttons.length) pane.head.append(html("div", { class: "assemblies" }, say("live.assembly"), buttons));
  }

  bar() {
    const { slider } = this.show;
    const seek = (index) => {
      this.rest(index);
      this.redraw();
    };
    this.player = iconButton("play", "", () => (this.sense ? this.pause() : this.play()), { class: "square player" });
    this.range = html("input", { type: "range", min: 0, max: this.count - 1, "aria-label": slider.name });
    this.range.addEventListener("input", () => seek(this.range.valueAsNumber));
    this.box = html("input", { class: "position", inputmode: "decimal", onfocus: () => this.pause() });
    this.box.addEventListener("input", () => {
      const typed = parseFloat(this.box.value.replace(",", ".").replace("−", "-"));
      const turn = 360 * Math.round(slider.positions.at(-1) / 360);
      if (Number.isFinite(typed)) seek(this.nearest(slider.wraps ? ((typed % turn) + turn) % turn : typed));
    });
    const own = slider.own === null ? "" : figure(slider.positions[slider.own], 6) + slider.unit;
    const back = () => seek(slider.own);
    const take = () => this.change({ do: "take_position", position: slider.positions[this.index] });
    this.back =
      own && html("button", { type: "button", title: say("live.back_hint"), onclick: back }, say("live.back", { own }));
    this.take =
      own &&
      this.change &&
      html("button", { type: "button", title: say("live.take_hint"), onclick: take }, say("live.take"));
    const names = this.shows.map((show) => [show.name, show.title]);
    return html(
      "div",
      { class: "bar" },
      names.length > 1 && switcher(names, this.show.name, (name) => this.open(name)),
      this.player,
      html("label", {}, html("span", { class: "caption" }, slider.name), this.box, slider.unit),
      html("div", { class: "slider" }, html("div", { class: "groove" }, this.marks()), this.range),
      this.back || null,
      this.take || null,
    );
  }

  /** The stretches where it cannot be assembled, and the file's own position. */
  marks() {
    const { frames, positions, own, unit } = this.show.slider;
    const mark = (name, first, last, title) => {
      const element = html("span", { class: name, title });
      const [from, to] = [first, last].map(
        (index) => (100 * Math.min(Math.max(index, 0), this.count - 1)) / (this.count - 1),
      );
      Object.assign(element.style, { left: `${from}%`, width: `${to - from}%` });
      return element;
    };
    const starts = [...frames.keys()].filter((index) => frames[index] < 0 && frames[index - 1] !== -1);
    const gaps = starts.map((first) => {
      const after = frames.findIndex((frame, index) => index > first && frame >= 0);
      const last = (after < 0 ? this.count : after) - 1;
      return mark(
        "apart",
        first - 0.5,
        last + 0.5,
        `${figure(positions[first])}${unit} … ${figure(positions[last])}${unit}`,
      );
    });
    return own === null ? gaps : [...gaps, mark("own", own, own)];
  }

  get count() {
    return this.show.slider.positions.length;
  }

  get index() {
    return ((Math.round(this.place) % this.count) + this.count) % this.count;
  }

  nearest(position, allows = () => true) {
    const misses = this.show.slider.positions.map((other, index) =>
      allows(index) ? Math.abs(other - position) : Infinity,
    );
    return misses.indexOf(Math.min(...misses));
  }

  get soundIndex() {
    const { frames, positions } = this.show.slider;
    return frames[this.index] >= 0 ? this.index : this.nearest(positions[this.index], (index) => frames[index] >= 0);
  }

  rest(index) {
    Object.assign(this, { place: index, sense: 0, left: Infinity });
  }

  /** For ever, or for so many positions. */
  play(left = Infinity) {
    Object.assign(this, { place: this.soundIndex, sense: this.show.slider.sense, left, time: null });
    this.redraw();
  }

  pause() {
    this.rest(this.left < Infinity ? (this.show.slider.own ?? 0) : this.index);
    this.redraw();
  }

  /** A crank that only rocks turns back at the ends of its range. */
  advance(seconds) {
    const { frames, wraps } = this.show.slider;
    const turns = wraps ? Math.round(this.show.slider.positions.at(-1) / 360) : 1;
    let distance = (seconds * this.count) / turns / (this.left < Infinity ? 3.5 : SECONDS_A_TURN[this.show.name]);
    for (; distance > 0 && this.sense; distance -= 1) {
      const [before, step] = [this.place, Math.min(distance, 1)];
      this.place += this.sense * step;
      if (frames[this.index] < 0 || (!wraps && (this.place < 0 || this.place > this.count - 1))) {
        [this.place, this.sense] = [before, -this.sense];
      }
      if ((this.left -= step) <= 0) this.rest(this.show.slider.own ?? 0);
    }
  }

  redraw() {
    this.request ??= requestAnimationFrame((time) => {
      this.request = null;
      if (!this.show) return;
      if (this.sense) this.advance(Math.min((time - (this.time ?? time)) / 1000, 0.1));
      this.time = time;
      this.draw();
    });
  }

  draw() {
    if (!this.element.offsetParent) return;
    // Everything is measured before anything is changed, so that the browser lays the page out once.
    for (const pane of this.panes) pane.scene.measure();
    const { frames, positions, own, unit } = this.show.slider;
    const [frame, isApart, position] = [
      frames[this.soundIndex],
      frames[this.index] < 0,
      figure(positions[this.index], 6),
    ];
    this.range.value = this.index;
    this.range.setAttribute("aria-valuetext", position + unit);
    if (document.activeElement !== this.box) this.box.value = position;
    const [state, label] = this.sense ? ["pause", say("live.pause")] : ["play", say("live.play")];
    if (this.player.title !== label) {
      this.player.replaceChildren(icon(state));
      this.player.title = this.player.ariaLabel = label;
    }
    if (this.back) this.back.disabled = this.index === own && !this.sense;
    if (this.take) this.take.disabled = this.index === own || isApart || !!this.sense;
    this.element.classList.toggle("is-apart", isApart);
    const said = isApart ? say("live.apart", { position: position + unit }) : "";
    if (this.gap.textContent !== said) this.gap.textContent = said;
    const gliding = this.panes.map((pane) => pane.draw(frame, { isSteady: !!this.sense, glides: !calm.matches }));
    this.panes[0].scene.point(this.panes.find((pane) => pane.lit)?.lit, frame);
    if (this.sense || gliding.includes(true)) this.redraw();
  }
}
