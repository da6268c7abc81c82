// The variant being worked on. The server derives everything from its text, and keeps nothing.
import { ask } from "./server.js";

const STORED = "sheetgen.work";
const MOST_UNDONE = 200;
const IDLE = 400; // Milliseconds without a change, after which the slow topics are solved too.

export function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(key));
  } catch {
    return null;
  }
}

export function remember(key, value) {
  try {
    localStorage.setItem(key, JSON.stringify(value));
  } catch {
    // Storage is full or forbidden: the page works on, but will not survive a reload.
  }
}

export class Work {
  /**
   * `show(answer, {edits, isNew, isCheck, only})` gets each answer that is still true of the text.
   * `urgent(edits)` may name the only show that need be redrawn at once.
   */
  constructor(show, urgent) {
    Object.assign(this, {
      show,
      urgent,
      name: "",
      text: null,
      past: [],
      future: [],
      waiting: [],
      isNew: true,
      run: null,
      sizes: {},
    });
    const saved = recall(STORED);
    if (typeof saved?.text === "string")
      Object.assign(this, { name: String(saved.name), text: saved.text, good: saved.good, sizes: saved.sizes ?? {} });
  }

  /** A run of changes to one thing is one step to undo. */
  record(run) {
    if (this.text !== null && (!run || run !== this.run)) {
      this.past = [...this.past, { name: this.name, text: this.text, sizes: this.sizes }].slice(-MOST_UNDONE);
    }
    Object.assign(this, { run, future: [] });
  }

  keep(state) {
    Object.assign(this, state);
    remember(STORED, { name: this.name, text: this.text, good: this.good, sizes: this.sizes });
  }

  /** A size is "typed", and then dragging leaves it alone; or "drawn", and so not yet the assignment's. */
  mark(keys, state) {
    this.keep({ sizes: { ...this.sizes, ...Object.fromEntries(keys.map((key) => [key, state])) } });
  }

  marked(state) {
    return Object.keys(this.sizes).filter((key) => this.sizes[key] === state);
  }

  /** After a reload. If the text has an error, the last good picture comes back first. */
  async resume() {
    if (typeof this.good === "string" && this.good !== this.text) {
      this.show(await this.view({ text: this.good }), { edits: [], isNew: true });
      this.isNew = false;
    }
    return this.refresh();
  }

  open({ name, text }) {
    this.record(null);
    this.keep({ name, text, good: null, sizes: {}, isNew: true, waiting: [] });
    return this.refresh();
  }

  type(text) {
    this.record("text");
    this.keep({ text });
    return this.refresh();
  }

  travel(from, to) {
    if (!from.length) return;
    to.push({ name: this.name, text: this.text, sizes: this.sizes });
    const state = from.pop();
    this.keep({ ...state, run: null, isNew: state.name !== this.name, waiting: [] });
    this.refresh();
  }

  /** Resolves to the answer that includes the edit. */
  change(edit) {
    const run = edit.run ?? (edit.do === "set" && !edit.isWhole ? edit.path.join(".") : null);
    if (edit.do === "set") this.mark([edit.path.join(".")], "typed");
    else edit = { typed: this.marked("typed"), drawn: this.marked("drawn"), ...edit };
    this.waiting = [...this.waiting.filter((other) => !run || other.run !== run), { edit, run }];
    return this.refresh();
  }

  /** One request at a time; what changes meanwhile goes in the next. */
  refresh() {
    clearTimeout(this.checking);
    this.isStale = true;
    this.asking ??= this.askUntilFresh().finally(() => (this.asking = null));
    return this.asking;
  }

  async askUntilFresh() {
    let answer;
    while (this.isStale) {
      const [text, sent] = [this.text, this.waiting.splice(0)];
      const edits = sent.map(({ edit }) => edit);
      this.isStale = false;
      const only = this.urgent(edits);
      answer = await this.view({ text, edits, only });
      if (this.text !== text) continue;
      if (answer.error?.isOffline)
        [this.waiting, this.isStale] = [[...sent.filter(({ run }) => run), ...this.waiting], false];
      if (edits.length && answer.text !== undefined && answer.text !== text) {
        this.record(sent.at(-1).run);
        this.keep({ text: answer.text });
      }
      if (answer.shows) this.keep({ good: this.text });
      this.show(answer, { edits, isNew: this.isNew, only: answer.partial && only });
      this.isNew = false;
    }
    if (answer.partial && !answer.refused) this.checking = setTimeout(() => this.check(), IDLE);
    return answer;
  }

  async check() {
    const text = this.text;
    const answer = await this.view({ text, whole: true });
    if (this.text === text && !this.asking) this.show(answer, { edits: [], isCheck: true });
  }

  view(body) {
    return ask("view", body).catch((refusal) => ({ error: refusal.error }));
  }
}
