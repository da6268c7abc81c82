// Joins the parts of the page to the work in hand.
import { DIALOGS, modal } from "./dialogs.js";
import { html, icon, locale, say, switcher } from "./dom.js";
import { Editor } from "./editor.js";
import { finish, noteStudent } from "./finish.js";
import { Form } from "./form.js";
import { showGallery } from "./gallery.js";
import { Live } from "./live.js";
import { sourceNotes } from "./notes.js";
import { Preview } from "./preview.js";
import { Problems } from "./problems.js";
import { Refusal, ask, send } from "./server.js";
import { Sketch } from "./sketch.js";
import { showTodo } from "./todo.js";
import { Work, recall, remember } from "./work.js";

const LANGUAGE = "sheetgen.language";
const LANGUAGES = { ru: "Русский", uk: "Українська", en: "English" };
const SHOW_OF = {
  cam: "cam",
  gears: "gears",
  frame: "linkage",
  link: "linkage",
  slide: "linkage",
  drive: "linkage",
  load: "linkage",
};
const DRAWING = ["group", "move", "guide", "attach", "remove_group"];
const byId = (id) => document.getElementById(id);
const tabs = { side: "form", main: "live" };
const last = { parts: null, typedAt: null, isSlowError: false, timer: null, notes: "" };

const work = new Work(show, urgent);
const change = (edit) => {
  noteStudent(edit);
  return work.change(edit);
};
const live = new Live(byId("live"), change);
const form = new Form(byId("form"), change, act);
const editor = new Editor(byId("area"), byId("gutter"), (text) => work.type(text));
const problems = new Problems({ element: byId("problems"), form, editor, turnTo: (tab) => turnTo("side", tab) });
const sketch = new Sketch(byId("sketch"), { work, act, start, reveal });
const preview = new Preview(byId("preview"), reported, (edit) => change({ do: "arrange", ...edit }));

function reported({ error, warnings, sheets }) {
  // A figure that has no room where it was dropped goes back.
  const { wasArranged } = last;
  last.wasArranged = false;
  if (error && wasArranged) {
    work.travel(work.past, []);
    return tell(error.text);
  }
  if (error) return problems.fail(error, { typedAt: last.typedAt });
  const found = sheets.flatMap(({ findings }, index) =>
    findings.map(({ text }) => `${say("page.sheet", { number: index + 1 })}: ${text}`),
  );
  problems.warn([...new Set([...(last.warnings ?? []), ...warnings, ...found])]);
}

function reveal(key) {
  if (key === "source") return turnTo("main", "live");
  turnTo("side", "form");
  form.reveal(key);
}

/** Marks the sizes that an edit has drawn, and carries the marks of those that it has renamed. */
function markSizes(edit, sections) {
  const [before, after] = [form.sections, sections].map((all) => {
    const rows = all.find(({ name }) => name === "given")?.cards[0].rows ?? [];
    return rows.map(({ path, inputs }) => [path.join("."), inputs[0].value]);
  });
  if (DRAWING.includes(edit?.do)) {
    // Every step of a drag starts from where the drag began.
    if (!edit.run || edit.run !== last.drawing?.run) last.drawing = { run: edit.run, before, sizes: work.sizes };
    const old = new Map(last.drawing.before);
    work.sizes = last.drawing.sizes;
    const isNew = ([key, value]) => old.get(key) !== value && key !== "given.phi1" && work.sizes[key] !== "typed";
    work.mark(after.filter(isNew).map(([key]) => key), "drawn");
  } else if (["rename", "renumber"].includes(edit?.do) && before.length === after.length) {
    const renamed = after.map(([key], index) => [key, work.sizes[before[index][0]]]);
    work.keep({ sizes: { ...work.sizes, ...Object.fromEntries(renamed) } });
  }
}

function urgent(edits) {
  if (edits.length && edits.every((edit) => edit.run)) return "linkage";
  const isTyped = edits.length && edits.every((edit) => edit.do === "set") && !problems.error;
  return isTyped ? (SHOW_OF[edits.at(-1).path[0]] ?? live.show?.name) : undefined;
}

function show(answer, { edits, isNew, isCheck, only }) {
  const edit = edits.at(-1);
  if (!isCheck) last.typedAt = edit?.do === "set" && !edit.isWhole ? edit.path.join(".") : null;
  if (!isCheck) last.wasArranged = edit?.do === "arrange";
  if (isNew) {
    [last.parts, last.isSlowError] = [null, false];
    preview.clear();
    problems.fail(null);
    problems.warn([]);
  }
  editor.text = work.text;
  if (answer.form) {
    const isUnsure = !!answer.error || answer.partial;
    markSizes(edit, answer.form);
    form.update(answer.form, { keepsValues: work.waiting.length > 0 || last.typedAt, isUnsure, isNew });
  }
  if (edit?.do === "set" && edit.path.at(-1) === "law") form.revealUnder(edit.path.join("."));
  // A text that cannot be read has no form to match it.
  byId("form").inert = answer.form === null;
  if (answer.form === null && isNew) {
    form.update([], { isNew });
    turnTo("side", "text");
  }
  if (answer.shows)
    showPictures(answer, {
      ...{ isNew: isNew || !live.show, isCheck, only, isDragged: !!edit?.run && edit.do !== "attach" },
      wanted: SHOW_OF[edit?.path?.[0] ?? edit?.name],
    });
  else if (isNew) {
    live.update([], { isNew, empty: say("page.no_picture") });
    sketch.update(null, null, { isNew });
  }
  if ((answer.todo && (!only || only === "linkage")) || isNew) last.todo = answer.todo ?? [];
  showTodo(byId("todo"), last.todo ?? [], work.marked("drawn").map((key) => form.data(key)), reveal);
  if (isNew && answer.shows) turnTo("main", answer.shows.length ? tabs.main : "preview");
  if ((answer.shows && !only) || isNew) byId("title").textContent = answer.title || work.name;
  if (answer.warnings && (!answer.partial || isNew)) problems.warn((last.warnings = answer.warnings));
  // What a box cannot take is said beside it; what a dialog cannot do, in the dialog.
  // A step of a drag that cannot be made is simply not made.
  const isDragged = edit?.run && edit.do !== "attach";
  if (answer.refused && !last.typedAt && !isDragged && !document.querySelector("dialog form")) tell(answer.refused.text);
  const error = (last.typedAt && answer.refused) || answer.error || null;
  // An error in a slow topic stands until that topic has been solved again.
  if (error || !(answer.partial && last.isSlowError)) {
    problems.fail(error, {
      typedAt: last.typedAt,
      isTyping: !isCheck && (!!last.typedAt || document.activeElement === editor.area),
    });
    last.isSlowError = !!(error && isCheck);
  }
  byId("undo").disabled = !work.past.length;
  byId("redo").disabled = !work.future.length;
  document.body.classList.remove("empty");
  if (!isCheck) refreshPreview(isNew || last.wasArranged ? 0 : 700);
}

/** A show that the answer has left for later stays as it was until the check brings it. */
function showPictures({ shows, parts, source }, { isCheck, only, ...options }) {
  const all = only ? live.shows.map((old) => shows.find(({ name }) => name === old.name) ?? old) : shows;
  if (!only || only === "linkage") {
    showNotes(parts, source);
    sketch.update(all.find(({ name }) => name === "linkage"), parts, options);
  }
  live.update(all, { groups: last.parts?.groups ?? [], isRepeat: isCheck, ...options });
}

function showNotes(parts, source) {
  Object.assign(last, { parts, source });
  const notes = JSON.stringify([source, parts?.groups.length, locale.language]);
  if (notes === last.notes) return;
  last.notes = notes;
  const confirm = {
    type: "button",
    title: say("page.confirm_hint"),
    onclick: () => change({ do: "remove", path: ["source"] }),
  };
  const focused = [...live.aside.querySelectorAll("button")].indexOf(document.activeElement);
  live.aside.replaceChildren(
    ...(source ? [sourceNotes(source, change), html("button", confirm, say("page.confirm"))] : []),
  );
  if (parts && !parts.groups.length) {
    const add = html(
      "button",
      { type: "button", class: "primary", onclick: () => act("group") },
      icon("plus"),
      say("page.group"),
    );
    live.aside.append(html("p", {}, say("page.only_crank")), add);
  }
  live.aside.querySelectorAll("button")[focused]?.focus({ preventScroll: true });
}

function refreshPreview(delay) {
  clearTimeout(last.timer);
  preview.abandon();
  if (tabs.main === "preview" && !problems.error) last.timer = setTimeout(() => preview.update(work.text), delay);
}

function act(action) {
  if (action === "remove_group") return change({ do: action });
  if (action !== "given" && (!last.parts || problems.error)) return tell(say("page.mend_first"));
  DIALOGS[action](last.parts, change);
}

function tell(text) {
  const close = html(
    "button",
    { type: "button", class: "primary", onclick: () => dialog.close() },
    say("dialog.close"),
  );
  const dialog = modal(say("page.not_done"), "notice", html("p", {}, text), html("footer", {}, close));
  close.focus();
}

/** Runs what a button asks for, and says so if it cannot be done. */
async function trying(action) {
  try {
    await action();
  } catch (refusal) {
    if (!(refusal instanceof Refusal)) throw refusal;
    tell([refusal.error.key, refusal.message].filter(Boolean).join(": "));
  }
}

function turnTo(group, tab) {
  tabs[group] = tab;
  for (const panel of document.querySelectorAll(`[data-panel=${group}]`)) panel.hidden = panel.id !== tab;
  for (const button of byId(`${group}-tabs`).querySelectorAll("button"))
    button.ariaPressed = String(button.dataset.option === tab);
  if (group === "side") return;
  refreshPreview(0);
  sketch.refresh();
}

/** A scheme of the user's own, from its input link. */
async function start(kind) {
  turnTo("main", "sketch");
  await trying(async () => work.open(await ask(`gallery/${kind}/file`)));
  form.reveal("drive", { focuses: false });
}

function gallery() {
  const open = async (entry) => {
    if (entry === "crank") return start(entry);
    turnTo("main", "live");
    await trying(async () => work.open(await ask(`gallery/${entry}/file`)));
  };
  return trying(() => showGallery({ open, pickFile: () => byId("file").click(), languages }));
}

function openFile(file) {
  return trying(async () => {
    if (file.size > 2e6) throw new Refusal({ text: say("page.too_large") });
    const { text } = await ask("open", file);
    document.querySelector(".gallery")?.close();
    await work.open({ name: file.name.replace(/\.[^.]*$/, ""), text });
  });
}

function save(blob, name) {
  const link = html("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

async function download() {
  const button = byId("download");
  if (button.ariaBusy) return;
  await work.asking;
  if (!problems.error && !(await finish(work, form, last.source))) return;
  [button.ariaBusy, button.lastChild.textContent] = ["true", say("page.packing")];
  await trying(async () => {
    await work.asking;
    const { name, text } = work;
    const response = await send("archive", { name, text });
    save(await response.blob(), `${decodeURIComponent(response.headers.get("X-Title"))}.zip`);
  });
  [button.ariaBusy, button.lastChild.textContent] = [null, say("page.download")];
}

function languages() {
  const options = Object.entries(LANGUAGES).map(([value, name]) =>
    html("option", { value, selected: value === locale.language }, name),
  );
  const onchange = async ({ target }) => {
    const isInGallery = !!target.closest("dialog");
    remember(LANGUAGE, target.value);
    await trying(() => speak(target.value));
    if (work.text !== null) work.refresh();
    if (!isInGallery) return byId("languages").firstChild.focus();
    target.closest("dialog").close();
    gallery();
  };
  return html("select", { class: "languages", "aria-label": say("page.language"), onchange }, options);
}

async function speak(language) {
  locale.language = language;
  Object.assign(locale, await ask("words"));
  document.documentElement.lang = locale.language;
  for (const element of document.querySelectorAll("[data-say]")) element.textContent = say(element.dataset.say);
  for (const element of document.querySelectorAll("[data-label]"))
    element.title = element.ariaLabel = say(element.dataset.label);
  for (const [group, names] of Object.entries({ side: ["form", "text"], main: ["sketch", "live", "preview"] })) {
    const options = names.map((name) => [name, say(`page.${name}_tab`)]);
    byId(`${group}-tabs`).replaceChildren(switcher(options, tabs[group], (tab) => turnTo(group, tab)));
  }
  byId("languages").replaceChildren(languages());
}

function listen() {
  const [undo, redo] = [() => work.travel(work.past, work.future), () => work.travel(work.future, work.past)];
  const saveText = () => save(new Blob([work.text], { type: "application/toml" }), `${work.name}.toml`);
  const clicks = { gallery, start: gallery, open: () => byId("file").click(), save: saveText, undo, redo, download };
  for (const [id, click] of Object.entries(clicks)) byId(id).addEventListener("click", click);
  for (const id of ["undo", "redo", "download"]) byId(id).prepend(icon(id));
  byId("file").addEventListener("change", async ({ target }) => {
    if (target.files.length) await openFile(target.files[0]);
    target.value = "";
  });
  document.addEventListener(
    "dragover",
    (event) => event.dataTransfer.types.includes("Files") && event.preventDefault(),
  );
  document.addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    const [file] = event.dataTransfer.files;
    if (file.type.startsWith("image/") && tabs.main === "sketch" && sketch.scene) sketch.photo.load(file);
    else openFile(file);
  });
  document.addEventListener("keydown", (event) => {
    // By the key's place, so that it works in a Cyrillic layout too.
    const action = { KeyZ: event.shiftKey ? redo : undo, KeyY: redo, KeyS: saveText }[event.code];
    const isOwn = document.querySelector("dialog") || (event.target === editor.area && action !== saveText);
    if (!action || !(event.ctrlKey || event.metaKey) || isOwn || work.text === null) return;
    event.preventDefault();
    action();
  });
  // What could not be sent while sheetgen was stopped goes as soon as the user comes back.
  addEventListener("focus", () => problems.error?.isOffline && work.refresh());
}

listen();
const browserLanguage = navigator.language.slice(0, 2);
await Promise.all([
  speak(recall(LANGUAGE) ?? (["ru", "uk"].includes(browserLanguage) ? browserLanguage : "")),
  ...[...document.fonts].map((font) => font.load()),
]);
await (work.text === null ? gallery() : work.resume());
