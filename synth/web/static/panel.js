// One tab: it asks the server, follows the job, and shows the newest answer.

const PAGE = Math.random().toString(36).slice(2);
const GONE = "beltsynth does not answer. Start `beltsynth serve` again: your duty is in the address.";
const BETWEEN = 150; // ms that a change waits for the answer to the one before it
let turns = 0;

export async function ask(address, body) {
  try {
    const response = await fetch(address, body ? { method: "POST", body } : {});
    if (response.ok && response.headers.has("Content-Disposition")) return { file: response };
    if (response.headers.get("Content-Type") === "application/json") return await response.json();
    return { faults: [await response.text()] };
  } catch {
    return { faults: [GONE] };
  }
}

export function notify(notice, texts) {
  const lines = texts.map(text => Object.assign(document.createElement("p"), { textContent: text }));
  notice.replaceChildren(...lines);
  notice.hidden = !texts.length;
}

export class Panel {
  asked = 0; // the turn of the newest request
  shown = 0; // and of the newest answer: an older one that comes late is dropped
  input = null; // what the newest request was for
  answer = null; // on show, and true to its input
  faults = [];
  rank = 1;

  constructor(name, onChange) {
    Object.assign(this, { name, onChange });
    this.element = document.getElementById(`panel-${name}`);
    for (const part of ["notice", "working", "empty", "result"]) {
      this[part] = this.element.querySelector(`:scope > .${part}`);
    }
  }

  get busy() {
    return this.asked > this.shown;
  }

  // For a stream of changes: only the last of those that come while a request is out is sent.
  soon(request) {
    this.queued = request;
    if (!this.timer) this.flush();
  }

  flush() {
    clearTimeout(this.timer);
    const request = this.queued;
    this.queued = null;
    this.timer = request ? setTimeout(() => this.flush(), BETWEEN) : null;
    request?.();
  }

  async run(fields, file, query = "") {
    const turn = (this.asked = ++turns);
    const texts = new URLSearchParams(fields);
    const body = file ? new FormData() : texts;
    if (file) for (const [name, value] of [...texts, ["file", file]]) body.append(name, value);
    this.onChange();
    let reply = await ask(`/run/${this.name}?page=${PAGE}&turn=${turn}${query}`, body);
    while (reply.state === "running" && turn === this.asked) {
      this.progress(reply);
      reply = await ask(`/jobs/${reply.job}`, texts);
    }
    const newest = turn === this.asked;
    if (turn > this.shown && (newest || reply.state === "done")) {
      this.rank = 1;
      this.show(reply, turn);
    }
    if (newest) this.flush();
  }

  // The same result again, as another alternative or in other units.
  async review(rank, units) {
    if (!this.answer || this.busy) return;
    const turn = (this.asked = ++turns);
    this.element.setAttribute("aria-busy", true);
    const reply = await ask(`/jobs/${this.answer.job}/view?${new URLSearchParams({ rank, units })}`);
    if (turn !== this.asked) return;
    this.rank = rank;
    this.show(reply, turn);
  }

  progress({ job, progress: [task, done, total] }) {
    const bar = this.working.querySelector("progress");
    const count = total ? `: ${Math.round(done)} of ${Math.round(total)}` : "…";
    this.working.firstElementChild.textContent = task + count;
    if (done) Object.assign(bar, { max: total, value: done });
    else bar.removeAttribute("value");
    Object.assign(this, { job, answer: null, faults: [] });
    this.working.hidden = false;
    this.empty.hidden = true;
    this.onChange();
  }

  // Gives up the running job, and says why.
  stop(reason) {
    if (!this.working.hidden) ask(`/jobs/${this.job}/cancel`, new URLSearchParams());
    this.queued = null;
    this.show({ faults: reason ? [reason] : [] }, (this.asked = ++turns));
  }

  clear() {
    this.result.replaceChildren();
    this.stop();
  }

  show(reply, turn) {
    this.shown = turn;
    if (!this.busy) this.working.hidden = true;
    const loose = reply.state === "cancelled" ? ["A newer job took the place of this one."] : [];
    this.faults = reply.placed ?? (reply.faults ?? loose).map(text => ({ text }));
    this.answer = reply.state === "done" ? reply : null;
    if (this.answer) this.replace(reply.html);
    else this.input = null;
    this.empty.hidden = this.result.hasChildNodes();
    this.onChange();
  }

  // What was unfolded stays so, and the keyboard keeps its place.
  replace(html) {
    const open = [...this.result.querySelectorAll("details[open]")].map(each => each.id);
    const focused = this.result.contains(document.activeElement);
    this.result.innerHTML = html;
    for (const each of this.result.querySelectorAll("details")) each.open = open.includes(each.id);
    if (focused) {
      (this.result.querySelector("[aria-pressed=true]") ?? this.element.closest("main")).focus();
    }
  }
}
