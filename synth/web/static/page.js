// Ties the form, the tabs and the address together.

import { edited, fill, form, reveal, showFaults, values } from "./form.js";
import { Panel, ask, notify } from "./panel.js";

const byId = id => document.getElementById(id);
const tabs = [...form.querySelectorAll("[role=tab]")];
const panels = new Map(tabs.map(({ dataset: { tab } }) => [tab, new Panel(tab, paint)]));
const OWNERS = { objectives: "tradeoff", vary: "sweep", studies: "sweep", plant: "plant" };
let panel = panels.get("drive");
let inventory = null; // a file, or "example"
let remembering;

const units = () => byId("units").value || "metric";
const ownerOf = name => OWNERS[name.split(".")[0]];
const only = keep => Object.fromEntries(Object.entries(values()).filter(([name]) => keep(name)));
const studied = fields => "vary.1.key" in fields || "studies" in fields;
const live = () => ["drive", "tradeoff"].includes(panel.name);

// The fields that a tab's result depends on.
function inputOf({ name: tab }) {
  return only(name => (ownerOf(name) ?? (tab !== "plant" && tab)) === tab && name !== "units");
}

const current = each => each.input === JSON.stringify(inputOf(each));

function run(each = panel) {
  const input = inputOf(each);
  const plant = each.name === "plant";
  if (plant ? !inventory : !Object.keys(input).length) return each.clear();
  if (plant && inventory.size > form.dataset.largest) return each.stop(form.dataset.tooLarge);
  each.input = JSON.stringify(input);
  each.units = units();
  const example = plant && inventory === "example";
  each.run({ ...input, units: units() }, plant && !example && inventory, example ? "&example" : "");
}

// Brings the tab in sight level with the fields. A sweep and a plan wait to be asked for.
function update() {
  const each = panel;
  if (live() && !current(each)) each.soon(() => run(each));
  paint();
}

function paint() {
  const { answer, faults, busy } = panel;
  const outdated = !live() && !current(panel);
  const stale = !answer || outdated;
  const loose = showFaults(faults);
  const marked = faults.length > loose.length;
  const wanted = faults.every(fault => fault.missing) ? "Fill in" : "Mend";
  notify(panel.notice, loose);
  panel.result.classList.toggle("stale", stale);
  panel.result.inert = stale;
  panel.element.setAttribute("aria-busy", busy || Boolean(panel.queued));
  let summary = answer?.summary ?? "";
  if (answer && outdated) summary = "The input has changed: run it again.";
  if (marked) summary = `${wanted} the marked fields.`;
  if (byId("summary").textContent !== summary) byId("summary").textContent = summary;
  byId("summary").classList.toggle("fault", marked && wanted === "Mend");
  byId("downloads").hidden = stale;
  for (const button of byId("downloads").querySelectorAll("button")) {
    button.hidden = !answer?.downloads.includes(button.dataset.kind);
  }
  if (answer && !busy && panel.units !== units()) {
    panel.units = units();
    panel.review(panel.rank, units());
  }
}

function select(name) {
  panel = panels.get(name) ?? panels.get("drive");
  document.body.dataset.tab = panel.name;
  for (const tab of tabs) {
    const on = tab.dataset.tab === panel.name;
    tab.setAttribute("aria-selected", on);
    tab.tabIndex = on ? 0 : -1;
    panels.get(tab.dataset.tab).element.hidden = !on;
  }
  update();
}

// Browsers limit how often the address may change, so typing waits a moment.
function remember(step) {
  clearTimeout(remembering);
  const query = new URLSearchParams(values());
  if (panel.name !== "drive") query.set("tab", panel.name);
  history[step ? "pushState" : "replaceState"](null, "", `${query}` ? `/?${query}` : "/");
  document.title = [values().name, "beltsynth"].filter(Boolean).join(" – ");
}

// A whole duty in place of the present one, which the browser's Back button brings again.
function load(fields) {
  remember();
  fill({ ...only(name => name === "units" || ownerOf(name) === "plant"), ...fields }, true);
  notify(byId("file-notice"), []);
  panels.get("sweep").clear();
  select(studied(fields) ? "sweep" : live() ? panel.name : "drive");
  if (studied(fields)) run();
  remember(true);
}

function fromAddress() {
  const { tab, ...fields } = Object.fromEntries(new URLSearchParams(location.search));
  const unknown = fill(fields, true);
  notify(byId("file-notice"), unknown.map(name => `The address has ${name}, which is not a key. It is left out.`));
  select(tab);
  if (tab === "sweep" && studied(fields) && !current(panel)) run();
  document.title = [fields.name, "beltsynth"].filter(Boolean).join(" – ");
}

async function download(address, body, notice) {
  const { file, faults } = await ask(address, body);
  notify(notice, faults ?? []);
  if (!file) return;
  const header = file.headers.get("Content-Disposition");
  const encoded = /filename\*=UTF-8''(.+)/.exec(header);
  const link = document.createElement("a");
  link.download = encoded ? decodeURIComponent(encoded[1]) : /filename="?([^"]+)/.exec(header)[1];
  link.href = URL.createObjectURL(await file.blob());
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

form.addEventListener("input", ({ target }) => {
  if (!target.name && !target.dataset.slider) return;
  edited(target);
  byId("examples").value = "";
  update();
  clearTimeout(remembering);
  remembering = setTimeout(remember, 300);
});

form.addEventListener("submit", event => event.preventDefault());

form.addEventListener("keydown", event => {
  const { key, target } = event;
  if (key === "Enter" && target.matches("input[name]") && !current(panel)) run();
  const at = tabs.indexOf(target);
  const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[key];
  if (at < 0 || to === undefined) return;
  event.preventDefault();
  tabs.at(to).focus();
  tabs.at(to).click();
});

form.addEventListener("click", ({ target }) => {
  const data = target.closest("button")?.dataset ?? {};
  if (data.tab) {
    select(data.tab);
    remember();
  } else if (data.rank) {
    panel.review(Number(data.rank), units());
  } else if (data.set) {
    const changes = JSON.parse(data.set);
    remember();
    fill(changes);
    Object.keys(changes).forEach(reveal);
    update();
    remember(true);
  } else if (data.example) {
    load(JSON.parse(data.example));
    byId("results").focus({ preventScroll: true });
  } else if (data.kind) {
    const query = new URLSearchParams({ rank: panel.rank, units: units() });
    download(`/jobs/${panel.answer.job}/files/${data.kind}?${query}`, null, panel.notice);
  } else if ("run" in data) {
    run();
  } else if ("cancel" in data) {
    panel.stop("Cancelled.");
  }
});

byId("examples").addEventListener("change", ({ target }) => {
  if (target.value) load(JSON.parse(target.value));
});
byId("open").addEventListener("click", () => byId("scenario-file").click());
byId("scenario-file").addEventListener("change", async ({ target }) => {
  const [file] = target.files;
  if (!file) return;
  const body = new FormData();
  body.append("file", file);
  const large = file.size > form.dataset.largest && { faults: [form.dataset.tooLarge] };
  const { fields, faults } = large || (await ask("/scenario/open", body));
  target.value = ""; // so that the same file can be opened again
  byId("examples").value = "";
  if (fields) load(fields);
  else notify(byId("file-notice"), faults);
});
byId("save").addEventListener("click", () => {
  download("/scenario/save", new URLSearchParams(values()), byId("file-notice"));
});
byId("inventory").addEventListener("change", async ({ target }) => {
  const [file] = target.files;
  const copied = file && file.size <= form.dataset.largest; // the original may change on disk
  inventory = copied ? new File([await file.arrayBuffer()], file.name) : file;
  run(panels.get("plant"));
});
byId("example-plant").addEventListener("click", () => {
  inventory = "example";
  byId("inventory").value = "";
  run();
});

addEventListener("popstate", fromAddress);
byId("summary").addEventListener("click", event => {
  event.preventDefault();
  (form.querySelector("[aria-invalid]") ?? byId("results")).focus();
  if (document.activeElement === byId("results")) byId("results").scrollIntoView();
});
byId("more").open = matchMedia("(min-width: 801px)").matches;
fromAddress();
