// The dialog in which the user adds, changes or removes a device.

import { call, reasonOf } from "./api.js";
import { Fields } from "./device-fields.js";
import { byId, fromTemplate, Notice, partsOf, setLines, setText } from "./widgets.js";

const lateFailure = new Notice(byId("form-notice"));

/**
 * Opens the form for the device with this id, or for a new device if the id is null. Returns a promise that resolves
 * when the form closes: to the name of the device's first light if that name is new, and otherwise to null.
 */
export function openDeviceForm(id) {
  return new DeviceForm(id).closed;
}

/**
 * Each form has a dialog of its own, so an answer that comes after the form has closed cannot reach another form. A form
 * names its device by its handle, which no other device gets, and saves only against the version that it shows.
 */
class DeviceForm {
  closed;

  #dialog = fromTemplate("device");
  #parts = partsOf(this.#dialog);
  #createFields;
  #fields;
  /** What the server has said about the device, or null while there is no such device. */
  #device = null;
  #newLight = null;
  #busy = false;

  constructor(id) {
    const { title, form, remove, keep, confirm, cancel } = this.#parts;
    setText(title, id === null ? "Add a device" : `Edit ${id}`);
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      // Enter in a field submits the form, even while the question about a removal hides Save.
      if (!this.#parts.question.hidden) return;
      this.#attempt("Saving…", () => this.#save(), `${this.#fields.entered("name")} may not have been saved`);
    });
    confirm.addEventListener("click", () => {
      this.#askToRemove(false);
      this.#attempt("Removing…", () => this.#remove(), `${this.#device.name} may not have been removed`);
    });
    remove.addEventListener("click", () => this.#busy || this.#askToRemove(true));
    keep.addEventListener("click", () => this.#askToRemove(false));
    cancel.addEventListener("click", () => this.#dialog.close());
    this.closed = new Promise((resolve) =>
      this.#dialog.addEventListener("close", () => {
        this.#dialog.remove();
        resolve(this.#newLight);
      }),
    );
    document.body.append(this.#dialog);
    this.#dialog.showModal();
    this.#attempt("Loading…", () => this.#load(id));
  }

  async #load(id) {
    const [catalog, keys, device] = await Promise.all([
      call("GET", ["catalog"]),
      call("GET", ["keys"]),
      id === null ? null : detailsOf(id),
    ]);
    this.#createFields = (stored) => new Fields(this.#parts.fields, keys, catalog, stored, () => this.#showAdvice());
    this.#show(device);
    this.#parts.save.disabled = false;
    this.#fields.focusFirst();
    return device?.reason ? { problem: `This device is not ready: ${device.reason}`, key: device.key } : {};
  }

  /** Shows a device's details and settings, or the fields of a new device if the device is null. */
  #show(device) {
    const { title, source, warnings, notes, remove, confirm } = this.#parts;
    this.#device = device;
    this.#fields = this.#createFields(device?.settings);
    if (!device) return;
    setText(title, `Edit ${device.name}`);
    setText(
      source,
      device.source ? `This device comes from ${device.source}. A restart undoes a change or a removal made here.` : "",
    );
    setText(confirm, device.source ? "Remove until the restart" : "Remove for good");
    setLines(warnings, device.warnings);
    setLines(notes, device.notes);
    remove.hidden = false;
  }

  /** Says how to give a setting that the chosen transport needs, if the form may not set it. */
  #showAdvice() {
    const fields = this.#fields;
    const locked = fields.lockedButNeeded();
    const start = this.#device ? `led:configure ${this.#device.id}` : `led:add NAME chip=${fields.entered("chip")}`;
    const command = [start, `transport=${fields.entered("transport")}`, ...locked.map(({ key }) => `${key}=…`)];
    const labels = locked.map(({ label }) => label).join(" and ");
    const advice = `This transport needs ${labels}, which this page may not set. Use a .cfg file, or the shell: `;
    setText(this.#parts.advice, locked.length > 0 ? advice + command.join(" ") : "");
  }

  /** A save without changes is sent too, because only Dimwire knows whether the form still shows what is stored. */
  async #save() {
    const before = this.#device;
    const changes = this.#fields.changes(before?.key);
    const settings = await (before ? this.#change("PATCH", changes) : call("POST", ["devices"], changes));
    // The settings are saved whether or not the details arrive, and the card shows the warnings too.
    const device = await detailsOf(before?.handle ?? settings.name).catch(() => null);
    if (device && device.lights[0] !== before?.lights[0]) this.#newLight = device.lights[0];
    if (!device?.warnings.some((warning) => !before?.warnings.includes(warning))) return this.#dialog.close();
    this.#show(device);
    setText(this.#parts.cancel, "Close");
    this.#parts.warnings.focus();
    return { status: "Saved, with a warning." };
  }

  async #remove() {
    await this.#change("DELETE");
    this.#newLight = null;
    this.#dialog.close();
  }

  #change(method, body) {
    return call(method, ["devices", this.#device.handle], body, { headers: { "If-Match": this.#device.etag } });
  }

  /**
   * Runs the action with the fields locked, unless another is running. The action may return a status, or a problem and
   * its key. If it fails after the form has closed, the page shows lateText and then the problem.
   */
  async #attempt(progress, action, lateText) {
    if (this.#busy) return;
    const { status, problem, fields } = this.#parts;
    this.#busy = true;
    fields.disabled = this.#fields !== undefined;
    setText(status, progress);
    setText(problem, "");
    this.#fields?.unmark();
    const result = await action().catch(async (failure) => {
      const explained = await this.#explain(failure);
      if (!this.#dialog.open && lateText) lateFailure.show(`${lateText}: ${explained.problem}`);
      return explained;
    });
    this.#busy = fields.disabled = false;
    setText(status, result?.status ?? "");
    if (result?.problem && this.#dialog.open) this.#showProblem(result);
  }

  /** Returns the problem to show for a failed call. If the device has changed, the form first catches up with it. */
  async #explain(failure) {
    if (failure.outOfDate && this.#dialog.open) return this.#catchUp().catch((again) => this.#explain(again));
    if (failure.notFound && this.#device) {
      const gone = `${this.#device.name} has been removed, or Dimwire has been restarted, since this form was opened.`;
      return { problem: `${gone} Nothing has been changed. Close the form, and look for the device's card.` };
    }
    const label = this.#fields?.labelOf(failure.key);
    return { problem: label ? `${label}: ${failure.problem}` : reasonOf(failure), key: failure.key };
  }

  async #catchUp() {
    const older = this.#fields;
    this.#show(await detailsOf(this.#device.handle));
    const changes = this.#fields.keepEntriesOf(older);
    const refusal = "Dimwire has refused this, because the device has been changed since the form showed it.";
    return { problem: [refusal, ...changes, "Check the form, and try again."].join(" ") };
  }

  #showProblem({ problem: text, key }) {
    const { problem } = this.#parts;
    if (this.#fields?.labelOf(key)) {
      setText(problem, text);
      this.#fields.markWrong(key, problem);
    } else {
      setText(problem, key ? `${text} (This page cannot change the key ${key}. Use a .cfg file or the shell.)` : text);
      problem.focus();
    }
  }

  /** Swaps the usual buttons for the question. Keep takes the place of Remove, so a second click there removes nothing. */
  #askToRemove(asking) {
    const { status, actions, question, keep, remove } = this.#parts;
    const { name, lights } = this.#device;
    const groups = lights.length > 1 ? `, with its lights ${new Intl.ListFormat("en").format(lights)}` : "";
    setText(status, asking ? `Remove ${name}${groups}?` : "");
    actions.hidden = asking;
    question.hidden = !asking;
    (asking ? keep : remove).focus();
  }
}

function detailsOf(id) {
  return call("GET", ["devices", id, "details"]);
}
