// The fields: their values, their sliders, and the faults that stand beside them.

export const form = document.getElementById("form");
const controls = [...form.querySelectorAll("[name]")];
const named = new Map(controls.map(control => [control.name, control]));
const sliders = [...form.querySelectorAll("[data-slider]")];
const examples = new Map(controls.map(control => [control, control.placeholder]));
const PLAIN = /^\[?\s*(\d+(?:[.,]\d{1,2})?|\d*\.\d+)(?:\s*([^\d\s,–-]*)\s*(?:to|,|–|-)\s*(\d*\.?\d+))?\s*([^\d\]]*|1\/min)\]?$/;

export function values() {
  const filled = controls.filter(control => control.value.trim());
  return Object.fromEntries(filled.map(control => [control.name, control.value.trim()]));
}

// Returns the names that have no field.
export function fill(texts, emptyTheRest) {
  for (const [name, control] of named) {
    if (!emptyTheRest && !(name in texts)) continue;
    const text = texts[name] ?? "";
    if (control.options && ![...control.options].some(option => option.value === text)) {
      control.add(new Option(text, text));
    }
    control.value = text;
  }
  refresh();
  return Object.keys(texts).filter(name => !named.has(name));
}

// After the user has typed in a field or moved a slider.
export function edited(control) {
  const field = control.dataset.slider ? drag(control) : control;
  if (field.dataset.rival && field.value.trim()) named.get(field.dataset.rival).value = "";
  refresh(control);
}

// Brings the sliders, the hints and the counts of the folded groups level with the fields.
function refresh(dragged) {
  const shafts = Object.keys(values()).some(name => name.startsWith("shafts."));
  for (const field of form.querySelectorAll(".required [name]")) {
    const other = named.get(field.dataset.standIn);
    const instead = other?.value.trim() && `by ${other.labels[0].textContent.toLowerCase()} ${other.value}`;
    const ofShafts = shafts && !field.name.startsWith("driver.") && "by each shaft";
    field.placeholder = instead || ofShafts || examples.get(field);
  }
  for (const slider of sliders) {
    const { least, most } = JSON.parse(slider.dataset.slider);
    const now = quantity(slider);
    slider.classList.toggle("unset", !now);
    slider.setAttribute("aria-valuetext", named.get(slider.dataset.for).value || "not stated");
    if (now && slider !== dragged) {
      slider.value = (slider.max * Math.log(now.middle / least)) / Math.log(most / least);
    }
  }
  for (const unit of form.querySelectorAll(".unit")) {
    unit.hidden = /[^\d\s.,[\]–+-]/.test(unit.previousElementSibling.value.replace(" to", ""));
  }
  for (const group of form.querySelectorAll(".group")) {
    const count = [...group.querySelectorAll("[name]")].filter(each => each.value.trim()).length;
    group.querySelector(".count").textContent = count ? `${count} set` : "";
  }
}

// What a slider's field holds, if it is a number or a range in one unit.
function quantity(slider) {
  const found = PLAIN.exec(named.get(slider.dataset.for).value.trim());
  if (!found) return null;
  const unit = found[4].trim();
  const factor = unit ? JSON.parse(slider.dataset.slider).units[unit.toLowerCase()] : 1;
  const ends = [found[1], found[3]].filter(Boolean).map(end => Number(end.replace(",", ".")));
  const middle = (factor * (ends[0] + ends.at(-1))) / 2;
  return middle > 0 && [undefined, "", unit].includes(found[2]) ? { ends, unit, middle } : null;
}

const spreads = new WeakMap(); // of a range when its drag began, so that rounding cannot add up

// Writes a slider's place into its field, in the unit that was typed. A range keeps its spread.
function drag(slider) {
  const { least, most } = JSON.parse(slider.dataset.slider);
  const field = named.get(slider.dataset.for);
  const known = spreads.get(slider);
  const from = known?.text === field.value ? known.from : quantity(slider);
  const { ends, unit, middle } = from ?? { ends: [1], unit: "", middle: 1 };
  const wanted = least * (most / least) ** (slider.value / slider.max);
  const moved = new Set(ends.map(end => rounded((end * wanted) / middle)));
  field.value = `${[...moved].join(" to ")} ${unit}`.trim();
  spreads.set(slider, { text: field.value, from });
  return field;
}

function rounded(value) {
  const decade = 10 ** Math.floor(Math.log10(value || 1));
  const step = decade / (value / decade < 3 ? 20 : 10);
  return Number((Math.round(value / step) * step).toPrecision(3));
}

// Returns the texts that belong to no field.
export function showFaults(faults) {
  for (const control of controls) {
    control.removeAttribute("aria-invalid");
    const note = document.getElementById(`${control.name}-fault`);
    if (note) Object.assign(note, { hidden: true, textContent: "" });
  }
  const loose = [];
  for (const { field, text, missing } of faults) {
    const note = named.has(field) && document.getElementById(`${field}-fault`);
    if (!note) {
      loose.push(text);
      continue;
    }
    note.textContent = `${note.textContent} ${text}`.trim();
    note.hidden = false;
    note.classList.toggle("missing", missing);
    if (!missing) named.get(field).setAttribute("aria-invalid", "true");
    reveal(field);
  }
  return loose;
}

export function reveal(name) {
  let group = named.get(name)?.closest("details");
  for (; group; group = group.parentElement.closest("details")) group.open = true;
}
