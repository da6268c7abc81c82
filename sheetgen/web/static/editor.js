// The file's text, with line numbers.
import { html } from "./dom.js";

export class Editor {
  constructor(area, gutter, type) {
    Object.assign(this, { area, gutter, line: null });
    area.addEventListener("input", () => {
      this.number();
      type(area.value);
    });
    area.addEventListener("scroll", () => (gutter.scrollTop = area.scrollTop));
    new ResizeObserver(() => document.activeElement === area && this.uncoverCaret()).observe(area);
  }

  /** An error's text takes its room from the foot of the area, where the user may be typing. */
  uncoverCaret() {
    const { value, selectionEnd, scrollHeight, scrollTop, clientHeight } = this.area;
    const share = value.slice(0, selectionEnd).split("\n").length / value.split("\n").length;
    this.area.scrollTop = Math.max(scrollTop, share * scrollHeight - clientHeight);
  }

  set text(text) {
    if (this.area.value === text) return;
    this.area.value = text;
    this.number();
  }

  number() {
    const numbers = this.area.value.split("\n").map((_, index) => index + 1);
    // Reading the scroll below makes the browser lay the page out.
    if (this.numbered === `${numbers.length} ${this.line}`) return;
    this.numbered = `${numbers.length} ${this.line}`;
    const lines = (part) => part.map((number) => `${number}\n`).join("");
    const marked = numbers.includes(this.line) ? this.line : numbers.length + 1;
    const mark = marked > numbers.length ? "" : html("mark", {}, `${marked}\n`);
    this.gutter.replaceChildren(lines(numbers.slice(0, marked - 1)), mark, lines(numbers.slice(marked)), "\n\n");
    this.gutter.scrollTop = this.area.scrollTop;
  }

  mark(line) {
    if (line === this.line) return;
    this.line = line;
    this.number();
  }

  visit(line) {
    const lines = this.area.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    this.area.focus();
    this.area.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    this.area.scrollTop = (this.area.scrollHeight * line) / lines.length - this.area.clientHeight / 2;
  }
}
