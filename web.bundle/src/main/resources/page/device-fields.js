import { fromTemplate, partsOf, setText } from "./widgets.js";

const NEW_DEVICE = { transport: "sim" };

/** The fields of the device form. There is one for each key that the server describes. */
export class Fields {
  /** For each key: its description, its element, the parts of that element, and the stored value as the field shows it. */
  #fields;
  #stored;

  /** The stored settings are undefined for a new device. onChoice() is called when another chip or transport is chosen. */
  constructor(parent, keys, { chips, transports }, stored, onChoice) {
    const choices = { chip: chips, transport: transports };
    this.#stored = stored ?? {};
    this.#fields = new Map(
      keys.map((key) => {
        const options = choices[key.key]?.map((name) => ({ value: name, label: name })) ?? key.options;
        return [key.key, newField(key, options, (stored ?? NEW_DEVICE)[key.key])];
      }),
    );
    for (const field of this.#fields.values()) {
      // A required key that is not stored yet must be sent, even if the user keeps the value that its list starts with.
      field.before = choices[field.key] && !(field.key in this.#stored) ? "" : field.control.value;
      field.control.addEventListener("input", () => {
        field.edited = true;
      });
    }
    this.#fields.get("name").control.required = true;
    for (const key of Object.keys(choices)) {
      this.#fields.get(key).control.addEventListener("change", () => {
        this.#showUsed();
        onChoice();
      });
    }
    parent.replaceChildren(...[...this.#fields.values()].map((field) => field.element));
    this.#showUsed();
  }

  entered(key) {
    return this.#fields.get(key).control.value;
  }

  /** Returns the label of the key's field, or undefined if the user cannot change that key here. */
  labelOf(key) {
    return this.#editable().find((field) => field.key === key)?.label;
  }

  focusFirst() {
    this.#fields.get("name").control.focus();
  }

  /**
   * Returns the settings that differ from those that are stored. A field that has been hidden since is left out. The key
   * at fault is always included, because its field may show a default or the present name instead of the stored value.
   */
  changes(keyAtFault) {
    const changed = this.#editable().filter(
      ({ key, control, before }) => control.value !== before || key === keyAtFault,
    );
    return Object.fromEntries(changed.map(({ key, control }) => [key, control.value]));
  }

  /**
   * Takes over what the user has entered into the fields of older settings. Marks each field whose stored value has
   * changed since, and returns a sentence about each.
   */
  keepEntriesOf(older) {
    const sentences = [];
    for (const field of this.#fields.values()) {
      const { edited, control, before } = older.#fields.get(field.key);
      if (edited) {
        if (field.control.options && ![...field.control.options].some(({ value }) => value === control.value)) {
          field.control.add(new Option(control.value));
        }
        field.control.value = control.value;
        field.edited = true;
      }
      if (before !== field.before) {
        const change = `was ${before || "not set"}, and is now ${field.before || "not set"}.`;
        setText(field.changed, `The stored value ${change}`);
        sentences.push(`${field.label} ${change}`);
      }
    }
    this.#showUsed();
    return sentences;
  }

  /** Returns the fields that the user cannot fill in, although the transport that they have just chosen needs them. */
  lockedButNeeded() {
    const transport = this.entered("transport");
    if (transport.toLowerCase() === this.#stored.transport?.toLowerCase()) return [];
    return [...this.#fields.values()].filter(({ settable, used_by }) => !settable && used_by.includes(transport));
  }

  /** Marks and focuses the field of a key that labelOf knows, and ties it to the element that has the error. */
  markWrong(key, problem) {
    const field = this.#fields.get(key);
    field.control.setAttribute("aria-invalid", true);
    field.control.setAttribute("aria-describedby", `${problem.id} ${field.hint.id}`);
    field.control.focus();
    field.element.scrollIntoView({ block: "center" });
  }

  unmark() {
    for (const { control, hint } of this.#fields.values()) {
      control.removeAttribute("aria-invalid");
      control.setAttribute("aria-describedby", hint.id);
    }
  }

  /** Shows the fields that the chosen chip and transport use, and those with a stored value, so that it can be cleared. */
  #showUsed() {
    const [chip, transport] = ["chip", "transport"].map((key) => this.entered(key).toLowerCase());
    // The chip may be given as an ordering code, which starts with the part number.
    const isChosen = (name) => chip.startsWith(name.toLowerCase()) || transport === name.toLowerCase();
    for (const { key, unused_by, element, unused } of this.#fields.values()) {
      unused.hidden = !unused_by.some(isChosen);
      element.hidden = !unused.hidden && !(key in this.#stored);
    }
  }

  #editable() {
    return [...this.#fields.values()].filter(({ element, settable }) => settable && !element.hidden);
  }
}

function newField(description, options, value) {
  const element = fromTemplate("field");
  const { label, input, hint, text, unused, locked, changed } = partsOf(element);
  const control = options.length > 0 ? newList(options, value ?? description.default) : input;
  input.value = value ?? "";
  input.replaceWith(control);
  control.id = label.htmlFor = `field-${description.key}`;
  control.disabled = !description.settable;
  locked.hidden = description.settable;
  hint.id = `hint-${description.key}`;
  control.setAttribute("aria-describedby", hint.id);
  setText(label, description.label);
  setText(text, description.hint);
  return { ...description, element, control, hint, unused, changed, edited: false };
}

/** The present value is offered even if it is not an option. It may be an ordering code, or its bundle may be stopped. */
function newList(options, present) {
  const same = (option) => option.value.toLowerCase() === present?.toLowerCase();
  const offered = !present || options.some(same) ? options : [...options, { value: present, label: present }];
  const select = document.createElement("select");
  select.append(...offered.map((option) => new Option(option.label, option.value, false, same(option))));
  return select;
}
