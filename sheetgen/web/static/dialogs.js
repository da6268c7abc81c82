// The dialogs that add a group, a point, a load or a named value.
import { figure, html, iconButton, say, svg } from "./dom.js";

const pin = (x, y) => `M${x - 4} ${y}a4 4 0 108 0a4 4 0 10-8 0`;
const ground = (x, y, length) =>
  `M${x} ${y}h${length}${Array.from({ length: length / 6 }, (_, n) => `M${x + 6 * n + 6} ${y}l-5 5`).join("")}`;
const support = (x, y) => `M${x} ${y}l-7 12h14z${ground(x - 12, y + 12, 24)}`;
const block = (x, y, degrees) => {
  const [c, s] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return `M${[
    [-12, -7],
    [12, -7],
    [12, 7],
    [-12, 7],
  ]
    .map(([u, v]) => [x + u * c + v * s, y - u * s + v * c])
    .join("L")}z`;
};

/** `old` is what the group attaches to. Each kind asks for its `fields`. */
const KINDS = {
  RRR: {
    old: "M14 68L28 34",
    rods: "M28 34L88 14L104 58",
    frame: support(104, 58),
    pins: [
      [28, 34],
      [88, 14],
      [104, 58],
    ],
    fields: ["pin", "support", "joint"],
  },
  RRP: {
    old: "M14 62L34 22",
    rods: "M34 22L98 56",
    blocks: block(98, 56, 0),
    frame: ground(74, 64, 48),
    pins: [
      [34, 22],
      [98, 56],
    ],
    fields: ["pin", "on", "angle", "joint"],
  },
  RPR: {
    old: "M24 42L74 30",
    rods: "M60 62L85 5",
    blocks: block(74, 30, 66),
    frame: support(60, 62),
    pins: [
      [74, 30],
      [60, 62],
    ],
    fields: ["pin", "support", "end"],
  },
  swinging: {
    old: "M12 62L26 22",
    rods: "M26 22L120 56",
    blocks: block(90, 45, -20),
    frame: support(90, 53),
    pins: [
      [26, 22],
      [90, 45],
    ],
    fields: ["pin", "support", "end"],
  },
  PRP: {
    old: "M36 76L92 6",
    rods: "",
    blocks: block(74, 28, 0) + block(74, 28, 51),
    frame: ground(86, 36, 36),
    pins: [[74, 28]],
    fields: ["slot", "angle", "joint"],
  },
  RPP: {
    old: "M14 56L48 28",
    rods: "M48 6V72M48 52H122",
    blocks: block(48, 28, 90) + block(98, 52, 0),
    frame: ground(80, 60, 36),
    pins: [[48, 28]],
    fields: ["pin", "angle", "yoke"],
  },
  triad: {
    old: "M8 66L18 42",
    rods: "M18 42L50 44M70 24L104 10M88 48L100 62",
    blocks: "M50 44L70 24L88 48z",
    frame: support(104, 10) + support(100, 62),
    pins: [
      [18, 42],
      [50, 44],
      [70, 24],
      [88, 48],
      [104, 10],
      [100, 62],
    ],
    fields: ["pin", "base"],
  },
};

export function kindPicture(kind) {
  const { old, rods, blocks, frame, pins } = KINDS[kind];
  const layers = { old, frame, rods, blocks, pins: pins.map(([x, y]) => pin(x, y)).join("") };
  const paths = Object.entries(layers).map(([name, d]) => svg("path", { class: name, d }));
  return svg("svg", { class: "sketch", viewBox: "0 0 130 82", "aria-hidden": "true" }, paths);
}

export function modal(title, name, ...content) {
  const close = iconButton("close", say("dialog.close"), () => dialog.close(), { class: "remove" });
  const dialog = html(
    "dialog",
    { class: name, "aria-label": title, onclose: () => dialog.remove() },
    html("header", {}, html("h2", {}, title), close),
    content,
  );
  document.body.appendChild(dialog).showModal();
  return dialog;
}

const options = (pairs) => pairs.map(([value, label]) => html("option", { value }, label));
const select = (name, pairs) => html("select", { name }, options(pairs));
const input = (name, value) => html("input", { name, value, type: "text", autocomplete: "off" });
const line = (phrase, ...controls) =>
  html("label", { class: "line" }, html("span", {}, say(`dialog.${phrase}`)), controls);
const linkName = ({ number, points }) =>
  `${number ? say("dialog.link_number", { number }) : say("dialog.frame")} (${points.join(", ")})`;
const linkOptions = (links) => links.map((link) => [link.number, linkName(link)]);
const showLine = (form, name, isShown) => (form.elements[name].closest(".line").hidden = !isShown);

/** `adjust(form)` keeps the lines in step with each other. The dialog stays open if the server refuses the edit. */
function asking(action, change, lines, adjust = () => {}, convert = (values) => values) {
  const problem = html("p", { class: "problem", role: "alert" });
  const submit = html("button", { class: "primary" }, say("dialog.add"));
  const cancel = html("button", { type: "button", onclick: () => dialog.close() }, say("dialog.cancel"));
  const follow = ({ target }) => adjust(form, target.name);
  const form = html(
    "form",
    { oninput: follow, onchange: follow },
    lines,
    problem,
    html("footer", {}, cancel, submit),
  );
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    submit.disabled = true;
    const { refused } = await change({ do: action, ...convert(Object.fromEntries(new FormData(form))) });
    submit.disabled = false;
    if (!refused) return dialog.close();
    problem.textContent = refused.text;
    const blamed = form.elements[refused.key];
    (blamed?.closest?.(".line") ?? form.lastChild.previousSibling).after(problem);
    blamed?.focus?.();
  });
  const dialog = modal(say(`dialog.${action}`), action, form);
  adjust(form, null);
  form.querySelector("input, select").focus();
}

function addGroup({ links, letters, drive, isAlone }, change) {
  const moving = links.filter(({ number }) => number);
  const turning = moving.filter(({ turns }) => turns);
  const carriers = (name) => links.filter(({ points }) => points.includes(name)).map(({ number }) => number);
  const names = [...new Set(links.flatMap(({ points }) => points))];
  const known = (name) => [
    name,
    say(carriers(name).includes(0) ? "dialog.fixed_point" : "dialog.known_point", {
      name,
      links: carriers(name).join(", "),
    }),
  ];
  const fresh = moving.map(({ number }) => [`+${number}`, say("dialog.new_point", { number })]);
  const movable = names.filter((name) => !carriers(name).includes(0));
  const kinds = Object.keys(KINDS).map((kind, index) => {
    const radio = html("input", {
      type: "radio",
      name: "kind",
      value: kind,
      checked: !index,
      disabled: kind === "PRP" && !turning.length,
    });
    return html("label", {}, radio, kindPicture(kind), say(`kind.${kind}`));
  });
  const named = (name) =>
    Object.assign(input(`${name}_name`, ""), { className: "letter", ariaLabel: say("dialog.letter") });
  const lines = [
    html("div", { class: "kinds", role: "radiogroup" }, kinds),
    line("pin", select("pin", [...movable.map(known), ...fresh]), named("pin")),
    line("slot", select("slot", linkOptions(turning.toReversed()))),
    line(
      "support",
      select("support", [["+0", say("dialog.new_support")], ...names.map(known), ...fresh]),
      named("support"),
    ),
    line("on", select("on", linkOptions(links))),
    line(
      "angle",
      select("angle", [
        [0, say("dialog.level")],
        [90, say("dialog.upright")],
        [45, say("dialog.slanting")],
      ]),
    ),
    line("joint", named("joint")),
    html("p", { class: "remark" }, say("dialog.sizes")),
  ];
  const adjust = (form, changed) => {
    const { kind, pin: first, on, joint_name: joint } = form.elements;
    const { fields } = KINDS[kind.value];
    if (changed === null) {
      // A free end of the last group if it has one; otherwise a new point on the last link that turns.
      const ends = movable.filter(
        (name) => carriers(name).length === 1 && carriers(name)[0] >= moving.length - 1 && !/^S\d/.test(name),
      );
      first.value = ends.at(-1) ?? `+${(turning.at(-1) ?? moving[0]).number}`;
      if (drive === "cylinder" && isAlone) first.value = `+${moving[0].number}`;
    }
    for (const name of ["pin", "slot", "support", "on", "angle"]) showLine(form, name, fields.includes(name));
    if (fields.includes("on")) showLine(form, "angle", on.value === "0");
    joint.closest(".line").firstChild.textContent = say(`dialog.${fields.at(-1)}`);
    if (changed?.endsWith("_name")) return;
    const free = [...letters];
    for (const name of ["pin", ...(fields.includes("end") ? ["support", "joint"] : ["joint", "support"])]) {
      const box = form.elements[`${name}_name`];
      box.hidden = name !== "joint" && !(fields.includes(name) && form.elements[name].value.startsWith("+"));
      const letter = box.hidden ? "" : free.shift();
      // A name that the user has typed stays.
      if (box.value === box.defaultValue) box.value = letter;
      box.defaultValue = letter;
    }
  };
  asking("group", change, lines, adjust, (values) => ({ ...values, angle: Number(values.angle) }));
}

function addPoint({ links, letters }, change) {
  const lines = [
    line("link", select("link", linkOptions([...links.slice(1), links[0]]))),
    line("letter", Object.assign(input("name", letters[0]), { className: "letter" })),
    line("along", input("x", "")),
    line("across", input("y", "0")),
    html("p", { class: "remark" }, say("dialog.axes")),
  ];
  asking("point", change, lines, (form, changed) => {
    const link = links.find(({ number }) => String(number) === form.elements.link.value);
    if (changed === null || changed === "link") form.elements.x.value = figure(link.length / 2 || 0.1);
  });
}

function addLoad({ links }, change) {
  const kinds = ["resisting_force", "resisting_moment", "force", "moment"].map((kind) => [kind, say(`dialog.${kind}`)]);
  const lines = [
    line("link", select("link", linkOptions(links.slice(1).reverse()))),
    line("load_kind", select("kind", kinds)),
    line("at", select("point", [])),
    line("newtons", input("size", "1000")),
    line("direction", input("angle", "270")),
    line("when", select("stroke", [])),
  ];
  asking("load", change, lines, (form, changed) => {
    const { link, kind, point, size, stroke } = form.elements;
    const isForce = kind.value.endsWith("force");
    if (changed === null || changed === "link") {
      const names = links.find(({ number }) => String(number) === link.value).points.toReversed();
      point.replaceChildren(...options(names.map((name) => [name, name])));
    }
    if (changed === null || changed === "kind") {
      const ways = isForce ? ["right", "left", "up", "down"] : [];
      const strokes = ["working", "return", ...ways].map((name) => [name, say(`dialog.${name}`)]);
      stroke.replaceChildren(...options([["", say("dialog.always")], ...strokes]));
    }
    showLine(form, "point", isForce);
    showLine(form, "angle", kind.value === "force");
    size.closest(".line").firstChild.textContent = say(isForce ? "dialog.newtons" : "dialog.newton_metres");
  });
}

function addGiven(_, change) {
  const lines = [
    line("name", input("name", "")),
    line("value", input("value", "")),
    html("p", { class: "remark" }, say("dialog.names")),
  ];
  asking("given", change, lines);
}

export const DIALOGS = { group: addGroup, point: addPoint, load: addLoad, given: addGiven };
