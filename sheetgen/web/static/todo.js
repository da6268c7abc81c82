// The short list of what is still missing or doubtful. Each line leads to the place to mend it.
import { html, say, spans } from "./dom.js";

const MOST_SIZES = 8;

/** `drawn` are the rows of sizes that came from the sketch, and not from the assignment. */
export function showTodo(element, items, drawn, reveal) {
  const link = (place, ...content) =>
    html("button", { type: "button", class: "link", onclick: () => reveal(place) }, content);
  const rows = drawn.filter(Boolean);
  const state = JSON.stringify([items, rows.map(({ path }) => path), say("page.drawn")]);
  if (state === element.dataset.state) return;
  element.dataset.state = state;
  element.ariaLabel = say("page.todo");
  const sizes = rows.slice(0, MOST_SIZES).map(({ path, label }) => link(path.join("."), spans(label)));
  element.replaceChildren(
    ...(rows.length ? [html("li", {}, say("page.drawn"), " ", sizes, rows.length > MOST_SIZES && "…")] : []),
    ...items.map(({ text, place }) => html("li", {}, link(place, text))),
  );
}
