// Adds, changes and removes a device.

import { call, reasonOf } from "./api.js";
import { partsOf, setText } from "./widgets.js";

const dialog = document.getElementById("device");
const form = dialog.querySelector("form");
const parts = partsOf(dialog);
const fields = [...form.querySelectorAll("[name]")];

/** The settings that the form was filled with. They have no name if the device is new. */
let stored = {};
let onAdded;

/** Shows an empty form. The callback gets the new device's name. */
export function addDevice(callback) {
  onAdded = callback;
  return open("Add a device", [], async () => ({ transport: "sim" }));
}

export function editDevice({ device, notes }) {
  return open(`Edit ${device}`, notes, () => call("GET", ["devices", device]));
}

async function open(title, notes, load) {
  setText(document.getElementById("device-title"), title);
  parts.notes.replaceChildren(
    ...notes.map((note) => Object.assign(document.createElement("li"), { textContent: note })),
  );
  form.reset();
  stored = {};
  const loaded = await attempt(async () => {
    const [{ chips, transports }, settings] = await Promise.all([call("GET", ["catalog"]), load()]);
    offer(form.elements.chip, chips, settings.chip);
    offer(form.elements.transport, transports, settings.transport);
    for (const field of fields) field.value = settings[field.name] ?? field.value;
    if (settings.name) stored = settings;
  });
  parts.save.disabled = !loaded;
  parts.remove.hidden = !stored.name;
  setText(parts.remove, "Remove");
  if (!dialog.open) dialog.showModal();
}

/** What is stored may be an ordering code, or name a bundle that is away. */
function offer(select, installed, present) {
  const same = (name) => name.toLowerCase() === present?.toLowerCase();
  const names = !present || installed.some(same) ? installed : [...installed, present];
  select.replaceChildren(...names.map((name) => new Option(name, same(name) ? present : name)));
}

/** Tells whether the action worked, and shows why if it did not. */
async function attempt(action) {
  setText(parts.problem, "");
  parts.save.disabled = true;
  try {
    await action();
    return true;
  } catch (failure) {
    setText(parts.problem, reasonOf(failure));
    parts.problem.scrollIntoView({ block: "nearest" });
    return false;
  } finally {
    parts.save.disabled = false;
  }
}

async function save() {
  const changed = fields.filter((field) => field.value !== (stored[field.name] ?? ""));
  const settings = Object.fromEntries(changed.map((field) => [field.name, field.value]));
  if (!stored.name) {
    onAdded((await call("POST", ["devices"], settings)).name);
  } else if (changed.length > 0) {
    await call("PATCH", ["devices", stored.name], settings);
  }
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (await attempt(save)) dialog.close();
});

parts.remove.addEventListener("click", async () => {
  if (parts.remove.textContent === "Remove") {
    setText(parts.remove, "Really remove?");
  } else if (await attempt(() => call("DELETE", ["devices", stored.name]))) {
    dialog.close();
  }
});

parts.cancel.addEventListener("click", () => dialog.close());
