// The scheme as a sketch: hinges, supports and guides are dragged, and the server makes the sizes follow.
import { figure, html, icon, iconButton, say, spans, svg, switcher } from "./dom.js";
import { Photo } from "./photo.js";
import { Scene, Tracks } from "./scene.js";
import { selectionCard } from "./selection.js";

const REACH = 7; // Pixels within which a point keeps to its link's axis, or a drop finds a link.
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

function foot(point, [a, b]) {
  const along = [b[0] - a[0], b[1] - a[1]];
  const share = ((point[0] - a[0]) * along[0] + (point[1] - a[1]) * along[1]) / (distance(a, b) ** 2 || 1);
  return a.map((value, n) => value + along[n] * Math.min(Math.max(share, 0), 1));
}

/** It looks where the user has put it, and does not follow the mechanism. */
class StillScene extends Scene {
  wanted(frame) {
    if (this.view) return this.view;
    const [x, y, pixel] = super.wanted(frame, true);
    return (this.view = [x, y, 1.25 * pixel, 1.25 * pixel]);
  }
}

export class Sketch {
  /** `page` has `work`, `act(action)`, `start(kind)` and `reveal(key)`. */
  constructor(element, page) {
    Object.assign(this, { element, page, show: null, parts: null, chosen: null, drag: null, drags: 0 });
    this.photo = new Photo(() => this.draw());
    this.handles = svg("svg", { class: "handles" });
    this.sizes = html("div", { class: "sizes" });
    this.card = html("div", { class: "selection" });
    this.hint = html("p", { class: "hint", role: "status" });
    this.board = html("div", { class: "board" }, this.photo.image, this.handles, this.sizes, this.card, this.hint);
    this.bar = html("div", { class: "bar" });
    element.append(this.bar, this.board);
    new ResizeObserver(() => this.draw()).observe(this.board);
    this.listen();
  }

  update(show, parts, { isNew, isDragged }) {
    const isGrown = parts && parts.links.length !== this.parts?.links.length;
    const view = isNew || (isGrown && !this.photo.isLoaded) ? null : (this.scene?.view ?? this.view);
    if (isNew) this.chosen = null;
    this.scene?.element.remove();
    const shape = JSON.stringify(parts?.sketch.points.map(({ at }) => at));
    // A typed size may take the mechanism off the board; a drag or a photo keeps the view as it is.
    const refits = view && parts && shape !== this.shape && !isDragged && !this.photo.isLoaded && !this.suits(view, parts);
    Object.assign(this, { show, parts, shape, scene: null, view: refits ? null : view });
    this.refresh();
  }

  /** Whether every point is on the board, and they are not all in a huddle. */
  suits([x, y, pixel], { sketch }) {
    const halves = [this.board.clientWidth / 2, this.board.clientHeight / 2];
    const shares = sketch.points.flatMap(({ at }) => [at[0] - x, at[1] - y].map((d, n) => Math.abs(d) / pixel / halves[n]));
    return Math.max(...shares) < 0.95 && Math.max(...shares) > 0.3;
  }

  /** Nothing is built while another tab is in front. */
  refresh() {
    const { show, parts } = this;
    if (this.element.hidden) return;
    if (!show || !parts) {
      for (const part of [this.bar, this.handles, this.sizes, this.card]) part.replaceChildren();
      this.hint.textContent = say("sketch.nothing");
      return;
    }
    if (!this.scene) {
      this.scene = Object.assign(new StillScene(show.panes[0], new Tracks(show.tracks)), { view: this.view });
      this.handles.before(this.scene.element);
    }
    if (!this.drag) this.furnish();
    this.draw();
  }

  furnish() {
    const { parts, page } = this;
    const button = (action) =>
      html("button", { type: "button", id: `sketch:${action}`, onclick: () => page.act(action) }, [
        icon("plus"),
        say(`page.${action}`),
      ]);
    const kinds = ["crank", "slider", "cylinder"].map((kind) => [kind, say(`sketch.${kind}`)]);
    const fit = () => {
      this.scene.view = null;
      this.draw();
    };
    const focused = this.element.contains(document.activeElement) && document.activeElement.id;
    this.bar.replaceChildren(
      ...[...(parts.sketch.isSized ? [] : ["group", "point"]), "load"].map(button),
      ...(parts.isAlone ? [say("sketch.driven_by"), switcher(kinds, parts.drive, page.start)] : []),
      this.photo.controls(() => this.scene.view),
      iconButton("enlarge", say("page.fit"), fit, { id: "sketch:fit" }),
    );
    const choose = (chosen) => this.choose(chosen);
    this.card.replaceChildren(...selectionCard(this.chosen, parts, { change: (edit) => this.change(edit), choose }));
    if (focused) document.getElementById(focused)?.focus();
  }

  change(edit) {
    return this.page.work.change(edit);
  }

  choose(chosen) {
    this.chosen = chosen;
    this.furnish();
    this.draw();
    this.card.querySelector("input")?.select();
  }

  place(name, parts = this.parts) {
    return parts.sketch.points.find((point) => point.name === name).at;
  }

  /** A link as lines between its points. The frame has none. */
  lines({ number, points }, parts = this.parts) {
    const places = number ? points.map((name) => this.place(name, parts)) : [];
    return places.flatMap((a, index) => places.slice(index + 1).map((b) => [a, b]));
  }

  draw() {
    const { scene, show, parts, chosen, drag } = this;
    if (!scene || !this.board.offsetParent) return;
    scene.measure();
    scene.draw(show.slider.frames[show.slider.own]);
    this.photo.draw(scene);
    this.board.classList.toggle("placing", this.photo.isPlacing);
    const at = (place) => scene.screen(place);
    const links = parts.links.map((link) =>
      svg("path", {
        class: `member ${[chosen?.link, drag?.host?.link].includes(link.number) ? "chosen" : ""}`,
        "data-link": link.number,
        d: this.lines(link)
          .map(([a, b]) => `M${at(a)}L${at(b)}`)
          .join(""),
      }),
    );
    const handle = (kind, [cx, cy], label, marks) =>
      svg("circle", { class: `handle ${kind}`, cx, cy, r: 11, tabindex: 0, role: "button", ...marks }, [
        svg("title", {}, label),
      ]);
    const guides = parts.sketch.guides.flatMap(({ slide, link, at: block, way }) => {
      const along = (pixels) => at(block).map((value, n) => value + pixels * (n ? -way[1] : way[0]));
      const marks = (name) => ({ id: `${name}:${slide}`, "data-slide": slide, r: 6 });
      return [
        svg("path", { class: "rail", d: `M${along(-46)}L${along(78)}` }),
        handle("guide", along(-46), say("sketch.shift_guide", { link }), marks("guide")),
        handle("guide turner", along(78), say("sketch.turn_guide", { link }), marks("turner")),
      ];
    });
    const points = parts.sketch.points.map(({ name, at: place, moves }) =>
      handle(`${moves ? "" : "still"} ${chosen?.point === name ? "chosen" : ""}`, at(place), name, {
        id: `point:${name}`,
        "data-point": name,
      }),
    );
    const focused = this.board.contains(document.activeElement) && document.activeElement.id;
    this.handles.replaceChildren(...links, ...guides, ...points);
    const origin = this.board.getBoundingClientRect();
    this.taken = [...scene.element.querySelectorAll(".label:not(.crowded)"), ...points].map((element) => {
      const { left, top, width, height } = element.getBoundingClientRect();
      return [
        [left + width / 2 - origin.left, top + height / 2 - origin.top],
        [width / 2, height / 2],
      ];
    });
    this.sizes.replaceChildren(...parts.sketch.sizes.map((size) => this.size(size)));
    if (focused) document.getElementById(focused)?.focus();
    const link = drag?.host?.link;
    const phrase = parts.sketch.isSized ? "sized" : parts.groups.length ? "hint" : "first";
    const said = drag?.host ? (drag.host.onto ? "onto" : "attach") : this.photo.isPlacing ? "placing" : phrase;
    this.hint.textContent = say(`sketch.${said}`, { link, point: drag?.host?.onto });
  }

  /** A length beside its link. One that was typed has a lock, and dragging leaves it alone. */
  size({ key, symbol, value, ends }) {
    const { work } = this.page;
    const [a, b] = ends.map((end) => this.scene.screen(end));
    const length = distance(a, b);
    const isTyped = work.sizes[key] === "typed";
    const toggle = () => {
      work.mark([key], isTyped ? null : "typed");
      this.draw();
    };
    const lock = iconButton(isTyped ? "locked" : "unlocked", say(`sketch.${isTyped ? "unlock" : "lock"}`), toggle, {
      id: `lock:${key}`,
      "aria-pressed": String(isTyped),
    });
    const open = { type: "button", title: say("sketch.type_size"), onclick: () => this.page.reveal(key) };
    const text = html("button", open, spans(symbol), ` = ${figure(value)}`);
    const element = html("span", { class: `size ${work.sizes[key] ?? ""}`, hidden: length < 46 }, text, lock);
    const [x, y] = this.clearPlace(a, b);
    Object.assign(element.style, { left: `${x}px`, top: `${y}px` });
    return element;
  }

  /** For a size's text beside the line from `a` to `b`: where it covers least of the links, letters and other sizes. */
  clearPlace(a, b) {
    const [half, length] = [[46, 11], distance(a, b) || 1];
    const across = [(a[1] - b[1]) / length, (b[0] - a[0]) / length];
    const away = 8 + half[0] * Math.abs(across[0]) + half[1] * Math.abs(across[1]);
    const covers = (centre, point, more) => point.every((value, n) => Math.abs(value - centre[n]) < half[n] + more[n]);
    const along = ([from, to], share) => from.map((value, n) => value + (to[n] - value) * share);
    const samples = this.scene.lines.flatMap((line) => {
      const count = Math.ceil(distance(...line) / 12) || 1;
      return Array.from({ length: Math.min(count, 200) + 1 }, (_, n) => along(line, n / count));
    });
    const options = [0.5, 0.35, 0.65, 0.8].flatMap((share) =>
      [1, -1, 1.8, -1.8].map((side) => along([a, b], share).map((value, n) => value + side * away * across[n])),
    );
    const costs = options.map(
      (centre, index) =>
        0.12 * index +
        samples.filter((point) => covers(centre, point, [0, 0])).length +
        4 * this.taken.filter(([point, size]) => covers(centre, point, size)).length,
    );
    const best = options[costs.indexOf(Math.min(...costs))];
    this.taken.push([best, half]);
    return best;
  }

  world({ clientX, clientY }) {
    const [box, [x, y, pixel]] = [this.board.getBoundingClientRect(), this.scene.view];
    return [x + (clientX - box.left - box.width / 2) * pixel, y - (clientY - box.top - box.height / 2) * pixel];
  }

  /** The link, or its point, that a dragged hinge would be hung on. Those links do not move meanwhile. */
  hostAt(place, { point, parts }) {
    const reach = REACH * this.scene.view[2];
    const links = parts.links.filter(({ number }) => point.hosts.includes(number));
    for (const { number, points } of links) {
      const onto = points.find((name) => distance(this.place(name, parts), place) < 1.3 * reach);
      if (onto) return { link: number, onto, at: place };
    }
    const feet = links.flatMap((link) => this.lines(link, parts).map((line) => [link.number, foot(place, line)]));
    const [link, at] = feet.find(([, own]) => distance(own, place) < reach) ?? [];
    return at && { link, at };
  }

  /** The edit that takes a handle to a place. */
  moved({ dataset, classList }, [x, y], reach = REACH * this.scene.view[2]) {
    if (dataset.point) return { do: "move", point: dataset.point, x, y, reach };
    return { do: "guide", slide: Number(dataset.slide), turn: classList.contains("turner"), x, y, reach };
  }

  listen() {
    const { handles } = this;
    handles.addEventListener("pointerdown", (event) => {
      if (!this.scene || event.button) return;
      const target = this.photo.isPlacing ? handles : event.target;
      const point = this.parts.sketch.points.find(({ name }) => name === target.dataset.point);
      const [start, { parts }] = [[event.clientX, event.clientY], this];
      const { work } = this.page;
      const origin = { base: work.text, drawn: work.marked("drawn"), run: `drag ${(this.drags += 1)}` };
      this.drag = { target, point, parts, start, origin, last: this.world(event), isMoved: false };
      handles.setPointerCapture(event.pointerId);
    });
    handles.addEventListener("pointermove", (event) => this.drag && this.follow(event));
    handles.addEventListener("pointerup", () => this.drag && this.drop());
    handles.addEventListener("pointercancel", () => (this.drag = null));
    handles.addEventListener("keydown", (event) => this.press(event));
    this.board.addEventListener("wheel", (event) => this.zoom(event), { passive: false });
  }

  follow(event) {
    const { drag, scene } = this;
    drag.isMoved ||= distance(drag.start, [event.clientX, event.clientY]) > 3;
    if (!drag.isMoved || !scene) return;
    const place = this.world(event);
    if (drag.target.classList.contains("handle") && drag.point?.moves !== false) {
      drag.host = drag.point && this.hostAt(place, drag);
      drag.sent = { ...this.moved(drag.target, place), ...drag.origin };
      this.change(drag.sent);
    } else if (this.photo.isPlacing) {
      this.photo.shift(place.map((value, n) => value - drag.last[n]));
      drag.last = place;
    } else scene.view = scene.view.map((value, n) => (n < 2 ? value + drag.last[n] - place[n] : value));
    this.draw();
  }

  drop() {
    const { target, host, sent, isMoved } = this.drag;
    this.drag = null;
    if (host) {
      const [x, y] = host.at;
      this.change({ ...sent, do: "attach", link: host.link, onto: host.onto ?? "", x, y });
    }
    if (isMoved) return this.draw();
    const { point, link } = target.dataset;
    this.choose(point ? { point } : link ? { link: Number(link) } : null);
  }

  press(event) {
    const { target, key } = event;
    if (["Enter", " "].includes(key) && target.dataset.point) {
      event.preventDefault();
      return this.choose({ point: target.dataset.point });
    }
    if (!ARROWS[key] || target.classList.contains("still")) return;
    event.preventDefault();
    const box = target.getBoundingClientRect();
    const here = this.world({ clientX: box.left + box.width / 2, clientY: box.top + box.height / 2 });
    const step = (event.shiftKey ? 25 : 6) * this.scene.view[2];
    const there = here.map((value, n) => value + step * ARROWS[key][n]);
    this.change({ ...this.moved(target, there, step / 3), run: `keys ${target.id}` });
  }

  zoom(event) {
    if (!this.scene) return;
    event.preventDefault();
    const [about, factor] = [this.world(event), Math.exp(Math.max(Math.min(event.deltaY, 150), -150) / 900)];
    if (this.photo.isPlacing) this.photo.scale(1 / factor, about);
    else this.scene.view = this.scene.view.map((v, n) => (n < 2 ? about[n] + (v - about[n]) * factor : v * factor));
    this.draw();
  }
}
