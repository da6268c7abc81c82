// What is asked before a download: whose work it is, and whether a catalogue's scheme matches the figure.
import { modal } from "./dialogs.js";
import { html, say } from "./dom.js";
import { badge } from "./notes.js";
import { recall, remember } from "./work.js";

const STUDENT = "sheetgen.student";
const KEYS = ["student", "group"];
let unsureOf = null;

function asking(known, asksName, source) {
  const boxes = KEYS.map((name) =>
    html("label", { class: "line" }, [
      html("span", {}, say(`finish.${name}`)),
      html("input", { name, type: "text", value: known[name], autocomplete: "off" }),
    ]),
  );
  const submit = (value, attributes = {}) => html("button", { value, ...attributes }, say(`finish.${value}`));
  const form = html(
    "form",
    {},
    asksName && [...boxes, html("p", { class: "remark" }, say("finish.remembered"))],
    source && html("div", { class: "question" }, [
      html("h3", {}, say("finish.question")),
      html("p", {}, badge(source), " ", source.verdict),
    ]),
    html("footer", {}, source ? [submit("unsure"), submit("matches", { class: "primary" })] : submit("download", { class: "primary" })),
  );
  const dialog = modal(say("finish.title"), "finish", form);
  form.querySelector("input, button").focus();
  return new Promise((resolve) => {
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      resolve({ ...known, ...Object.fromEntries(new FormData(form)), answer: event.submitter.value });
      dialog.close();
    });
    dialog.addEventListener("close", () => resolve(null));
  });
}

/** Resolves to false if the user has thought better of it. */
export async function finish(work, form, source) {
  const saved = recall(STUDENT);
  const written = Object.fromEntries(KEYS.map((key) => [key, form.data(`stamp.${key}`)?.inputs[0].value ?? ""]));
  let who = written.student ? written : Object.fromEntries(KEYS.map((key) => [key, written[key] || saved?.[key] || ""]));
  const [asksName, asksScheme] = [!saved && !written.student, source && unsureOf !== work.name];
  if (asksName || asksScheme) who = await asking(who, asksName, asksScheme && source);
  if (!who) return false;
  if (asksName) remember(STUDENT, { student: who.student, group: who.group });
  if (who.answer === "unsure") unsureOf = work.name;
  if (who.answer === "matches") work.change({ do: "remove", path: ["source"] });
  for (const key of KEYS.filter((name) => who[name] !== written[name]))
    work.change({ do: "set", path: ["stamp", key], shape: "one", texts: [who[key]], isWhole: true });
  return true;
}

/** A name that is corrected in the form is the one to remember. */
export function noteStudent({ path, texts }) {
  const saved = recall(STUDENT);
  if (saved && path?.[0] === "stamp" && KEYS.includes(path[1]) && texts) remember(STUDENT, { ...saved, [path[1]]: texts[0] });
}
