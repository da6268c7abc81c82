// Elements, phrases and numbers. Strings only ever become text nodes, so nothing that a user typed is read as markup.

export const locale = { language: "en", phrases: {} };

export function say(phrase, values = {}) {
  return locale.phrases[phrase].replace(/\{(\w+)\}/g, (whole, name) => values[name] ?? whole);
}

function furnished(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...children.flat().filter((child) => child != null && child !== false));
  return element;
}

export function html(tag, attributes = {}, ...children) {
  return furnished(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return furnished(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** Text and formulas as formulas.py sends them. */
export function spans(tree) {
  if (typeof tree === "string") return document.createTextNode(tree);
  const [kind, ...children] = tree;
  if (kind === "vector") return html("span", { class: "m-vector", "data-vector": children[0] }, spans(children[1]));
  return html("span", { class: `m-${kind}` }, children.map(spans));
}

export function figure(value, digits = 4) {
  const rounded = Number(value.toPrecision(digits));
  return String(rounded)
    .replace(".", locale.language === "en" ? "." : ",")
    .replace(/^-/, "−");
}

const ICONS = {
  play: "M5 3l8 5-8 5z",
  pause: "M5 3v10M11 3v10",
  previous: "M10 3L5 8l5 5",
  next: "M6 3l5 5-5 5",
  close: "M4 4l8 8M12 4l-8 8",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  flip: "M3 5.5h10l-3-3M13 10.5H3l3 3",
  enlarge: "M9.5 3H13v3.5M13 3L9 7M6.5 13H3V9.5M3 13l4-4",
  undo: "M6 3L3 6l3 3M3 6h6.5a3.5 3.5 0 010 7H7",
  redo: "M10 3l3 3-3 3M13 6H6.5a3.5 3.5 0 000 7H9",
  download: "M8 2v8M4.5 7L8 10.5 11.5 7M3 13.5h10",
  locked: "M4 7.5h8v6H4zM5.5 7.5V5a2.5 2.5 0 015 0v2.5",
  unlocked: "M4 7.5h8v6H4zM5.5 7.5V5a2.5 2.5 0 014.9-.7",
  clockwise: "M13 8a5 5 0 11-1.8-3.85M12 1.5v3.2H8.8",
  counter_clockwise: "M3 8a5 5 0 101.8-3.85M4 1.5v3.2h3.2",
};

export function icon(name) {
  return svg(
    "svg",
    { class: `icon ${name}`, viewBox: "0 0 16 16", "aria-hidden": "true" },
    svg("path", { d: ICONS[name] }),
  );
}

export function iconButton(name, label, onclick, attributes = {}) {
  const named = { type: "button", class: "square", title: label, "aria-label": label, onclick };
  return html("button", { ...named, ...attributes }, icon(name));
}

/** Buttons of which one is pressed. `options` are pairs of a value and a label. */
export function switcher(options, chosen, choose) {
  const buttons = options.map(([value, label]) =>
    html("button", { type: "button", "data-option": value, "aria-pressed": String(value === chosen) }, label),
  );
  buttons.forEach((button, index) =>
    button.addEventListener("click", () => {
      for (const other of buttons) other.setAttribute("aria-pressed", String(other === button));
      choose(options[index][0]);
    }),
  );
  return html("div", { class: "switcher", role: "group" }, buttons);
}
