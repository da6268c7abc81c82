// The form that form.py describes. A section is rebuilt only when its rows change, so typing is never disturbed.
import { html, icon, locale, say, spans } from "./dom.js";
import { Row, keyOf, remover } from "./rows.js";
import { recall, remember } from "./work.js";

const OPENED = "sheetgen.sections";
const VARYING = new Set(["value", "checked", "unit", "hint", "graph"]);

/** A list to choose from, which goes back to its prompt. */
function menu(id, prompt, options, choose) {
  const onchange = ({ target }) => {
    const { value } = target;
    target.value = "";
    choose(value);
  };
  const items = [["", prompt], ...options].map(([value, label]) => html("option", { value, hidden: !value }, label));
  return html("select", { id, class: "menu", "aria-label": prompt, onchange }, items);
}

export class Form {
  /** `act(action, section)` is called by the buttons under a section. */
  constructor(element, change, act) {
    Object.assign(this, { element, change, act, sections: [], built: new Map(), asked: new Set() });
    this.opened = new Set(recall(OPENED) ?? []);
  }

  get rows() {
    return new Map([...this.built.values()].flatMap(({ rows }) => [...rows]));
  }

  get holders() {
    return new Map([...this.built.values()].flatMap(({ holders }) => [...holders]));
  }

  /** What the server last said of a row, shown or not. */
  data(key) {
    return this.sections.flatMap(({ cards }) => cards.flatMap(({ rows }) => rows)).find((row) => keyOf(row) === key);
  }

  update(sections, { keepsValues, isUnsure, isNew }) {
    const active = this.element.contains(document.activeElement) && document.activeElement;
    if (isNew) {
      if (this.sections.length) this.opened.clear();
      this.opened.add(sections.find(({ cards }) => cards.some(({ rows }) => rows.length))?.name);
      Object.assign(this, { built: new Map(), asked: new Set() });
      this.element.scrollTop = 0;
    }
    this.sections = sections;
    const earlier = this.built;
    this.built = new Map();
    for (const section of sections) {
      const asked = [...this.asked].filter((key) => this.has(section, key));
      const layout = JSON.stringify([locale.language, section, asked], (k, v) => (VARYING.has(k) ? undefined : v));
      const isKept = earlier.get(section.name)?.layout === layout;
      const own = isKept ? earlier.get(section.name) : { layout, rows: new Map(), holders: new Map() };
      own.element ??= section.topics ? this.topics(section) : this.section(section, own);
      this.built.set(section.name, own);
      for (const row of section.cards.flatMap(({ rows }) => rows)) {
        const isTyped = isKept && (keepsValues === true || keepsValues === keyOf(row));
        own.rows.get(keyOf(row))?.fill(row, { keepsValues: isTyped, isUnsure });
      }
    }
    const elements = [...this.built.values()].map(({ element }) => element);
    for (const old of [...this.element.children]) if (!elements.includes(old)) old.remove();
    elements.forEach((element, index) => {
      if (this.element.children[index] !== element) this.element.insertBefore(element, this.element.children[index]);
    });
    if (active && !active.isConnected) this.refocus(active, keepsValues);
  }

  has({ cards }, key) {
    return cards.some((card) => keyOf(card) === key || card.rows.some((row) => keyOf(row) === key));
  }

  refocus(old, keepsValues) {
    const twin = old.id && document.getElementById(old.id);
    if (!twin) return;
    twin.focus({ preventScroll: true });
    if (keepsValues && old.type === "text" && twin.type === "text") {
      twin.value = old.value;
      twin.setSelectionRange(old.selectionStart, old.selectionEnd);
    }
  }

  /** Opens a section, or unfolds a row or a card and goes to it. */
  reveal(key, { focuses = true } = {}) {
    const section = this.sections.find(({ name }) => name === key) ?? this.sections.find((own) => this.has(own, key));
    if (!section) return;
    if (section.name !== key) this.ask(key);
    const { element, holders } = this.built.get(section.name);
    const holder = section.name === key ? element : holders.get(key);
    element.open = true;
    holder.scrollIntoView({ block: "nearest" });
    const first = focuses && holder.querySelector("input, select:not(.menu), .actions button");
    if (first) first.focus();
    first?.select?.();
  }

  /** Scrolls to the card that a choice has opened. */
  revealUnder(key) {
    const own = [...this.holders].filter(([other]) => other.startsWith(`${key}.`));
    own.at(-1)?.[1].scrollIntoView({ block: "nearest" });
  }

  ask(key) {
    const card = this.sections.flatMap(({ cards }) => cards).find(({ rows }) => rows.some((row) => keyOf(row) === key));
    if (card?.folded) this.asked.add(keyOf(card));
    if (!this.holders.has(key)) this.asked.add(key);
    this.update(this.sections, { keepsValues: true, isUnsure: true });
  }

  isShown(part) {
    return !part.folded || this.asked.has(keyOf(part));
  }

  topics({ topics }) {
    const add = async (name) => {
      await this.change({ do: "section", name });
      if (name === "planetary") this.reveal("machine", { focuses: false });
      this.reveal(name === "linkage" ? "scheme" : name, { focuses: false });
    };
    return html("div", { class: "topics" }, topics.length ? menu("add-topic", say("page.section"), topics, add) : null);
  }

  section(section, own) {
    const { name, title, cards, actions, headings, removable } = section;
    const button = (action, onclick) => {
      const picture = icon(action.startsWith("remove") ? "minus" : "plus");
      return html("button", { type: "button", id: `${name}:${action}`, onclick }, picture, say(`page.${action}`));
    };
    const buttons = actions.map((action) => button(action, () => this.act(action, name)));
    if (removable) buttons.push(button("remove_section", () => this.change({ do: "remove", path: [name] })));
    const bar = buttons.length ? html("div", { class: "actions" }, buttons) : null;
    const heads = headings?.map((text) => html("small", {}, text));
    const element = html(
      "details",
      { class: `section ${["given", "masses"].includes(name) ? name : ""}`, open: this.opened.has(name) },
      html("summary", { id: `${name}:summary` }, title),
      name === "scheme" && bar,
      heads && html("div", { class: "card", "aria-hidden": "true" }, heads),
      cards.filter((card) => this.isShown(card)).map((card) => this.card(card, cards, own)),
      name !== "scheme" && bar,
    );
    element.addEventListener("toggle", () => {
      if (!element.isConnected) return;
      this.opened[element.open ? "add" : "delete"](name);
      remember(OPENED, [...this.opened]);
    });
    return element;
  }

  card(card, others, { rows, holders }) {
    const key = keyOf(card);
    const shown = card.rows.filter((row) => this.isShown(row));
    for (const row of shown) {
      rows.set(keyOf(row), new Row(row, this.change));
      holders.set(keyOf(row), rows.get(keyOf(row)).element);
    }
    const more = [
      ...card.rows.filter((row) => !this.isShown(row)).map((row) => [keyOf(row), spans(row.label).textContent]),
      ...others
        .filter((other) => other.parent?.join(".") === key && !this.isShown(other))
        .map((other) => [keyOf(other), other.title]),
    ];
    const adds = (card.adds ?? []).map(([path, label]) => {
      const onclick = () => this.change({ do: "item", path }).then(() => this.reveal(path[0], { focuses: false }));
      return html("button", { type: "button", id: `add:${path.join(".")}`, onclick }, icon("plus"), label);
    });
    const offers = more.length ? menu(`more:${key}`, say("page.more"), more, (chosen) => this.reveal(chosen)) : null;
    const close = card.removable && remover(card.path, this.change);
    const element = html(
      "div",
      { class: "card", role: "group", "aria-label": card.title || null },
      card.title ? html("h3", {}, html("span", {}, card.title), offers, close) : null,
      shown.map((row) => holders.get(keyOf(row))),
      adds.length || (offers && !card.title) ? html("div", { class: "actions" }, adds, !card.title && offers) : null,
    );
    if (!holders.has(key)) holders.set(key, element);
    return element;
  }

  /** Shows the text at the first of `places` that the form has, and returns that row or card. */
  blame(text, places) {
    document.getElementById("problem")?.remove();
    for (const input of this.element.querySelectorAll("[aria-invalid]")) {
      for (const name of ["aria-invalid", "aria-describedby"]) input.removeAttribute(name);
    }
    const folded = text && places.slice(0, 2).find((key) => key && this.data(key));
    if (folded && !this.holders.has(folded)) this.ask(folded);
    const place = text && places.find((key) => key && this.holders.has(key));
    if (!place) return null;
    const holder = this.holders.get(place);
    const problem = html("p", { id: "problem", class: "problem" }, text);
    for (const input of this.rows.get(place)?.inputs ?? []) {
      input.setAttribute("aria-invalid", "true");
      input.setAttribute("aria-describedby", "problem");
    }
    // In the two columns of given values, it goes under the pair.
    const next = holder.nextElementSibling;
    holder.closest("details").open = true;
    (holder.closest(".masses .card") ?? (next?.offsetTop === holder.offsetTop ? next : holder)).after(problem);
    problem.scrollIntoView({ block: "nearest" });
    return holder;
  }
}
