// Drives the device form: with late answers, with wrong values, by keyboard, and across a restart.

import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  button,
  callApi,
  cardOf,
  check,
  edit,
  fillIn,
  hasFocus,
  hold,
  isInSight,
  openForm,
  openPage,
  shows,
  startBrowser,
  startDimwire,
  until,
  work,
} from "./harness.js";

const flags = ["--log", "error"];
let dimwire = await startDimwire({ flags });
const { port } = dimwire.address;
const browser = await startBrowser();
const page = await openPage(browser, dimwire.address);
const dialog = page.getByRole("dialog");
const field = (label) => dialog.getByLabel(label, { exact: true });
const press = (name) => button(dialog, name).press("Enter");
const add = () => openForm(button(page, "Add device"));
const labels = () => dialog.locator("label:visible").allInnerTexts();
const settingsOf = async (name) => (await callApi(dimwire.address, "GET", `devices/${name}`)).json;

async function remove(card, confirmation = "Remove for good") {
  await edit(card);
  await press("Remove");
  await press(confirmation);
  await dialog.waitFor({ state: "detached" });
}

async function restart(...more) {
  await dimwire.stop();
  dimwire = await startDimwire({ port, flags: [...flags, ...more] });
  await page.reload();
}

await check("a form opens at once, and ignores the late answer to an earlier form", async () => {
  for (const [open, name] of [
    [() => edit(cardOf(page, "cat3649")), "cat3649"],
    [add, ""],
  ]) {
    const late = await hold(page, "GET", "devices/cat3648/details", "answer");
    await edit(cardOf(page, "cat3648"));
    await shows(dialog, /Edit cat3648.*Loading/s);
    await late.held;
    await press("Cancel");
    await open();
    await field("Name").waitFor();
    await late.release();
    assert.equal(await field("Name").inputValue(), name);
    await fillIn(page, { Name: name || "fresh", "Current limit": "9mA" });
    await press("Save");
    await dialog.waitFor({ state: "detached" });
    assert.equal((await settingsOf(name || "fresh"))["max.current"], "9mA");
    assert.deepEqual(await settingsOf("cat3648"), {
      name: "cat3648",
      chip: "cat3648",
      transport: "sim",
      rset: "3.74k",
    });
  }
});
await check("the late answer to a save leaves the next form open, and a late refusal is still reported", async () => {
  for (const [limit, status] of Object.entries({ "8mA": 200, "80mA": 400 })) {
    const late = await hold(page, "PATCH", "devices/*", "answer");
    await edit(cardOf(page, "fresh"));
    await fillIn(page, { "Current limit": limit });
    await press("Save");
    await late.held;
    await press("Cancel");
    await edit(cardOf(page, "cat3643"));
    await field("Name").waitFor();
    const followUp = status === 200 && page.waitForEvent("requestfinished", (call) => call.url().endsWith("/details"));
    assert.equal(await late.release(), status);
    await followUp;
    await fillIn(page, { "LEDs fitted": "2" });
    assert.equal(await field("Name").inputValue(), "cat3643");
    assert.equal(await dialog.getByRole("alert").count(), 0);
    await press("Cancel");
  }
  await shows(page.getByRole("alert"), /fresh may not have been saved: .*80\.00 mA is outside/);
  await button(page, "Dismiss").click();
});
await check("the form shows the settings of the chosen chip and transport, each with a hint", async () => {
  const common = ["Name", "Chip", "Transport", "Current limit", "Dimming curve", "Brightness at start", "LEDs fitted"];
  const gpio = ["GPIO chip", "GPIO provider", "Pulse length"];
  await add();
  for (const [Chip, Transport, own] of [
    ["CAT3648", "sim", ["RSET resistor", "Simulated clock", "Simulated preset"]],
    ["CAT3649", "serial", ["Serial port", "Baud rate"]],
    ["CAT3616", "gpio", ["Counter wraps", "Enable pin", "ENM pin", "ENS pin", ...gpio]],
  ]) {
    await fillIn(page, { Chip, Transport });
    assert.deepEqual(await labels(), [...common, ...own]);
  }
  await shows(
    dialog,
    /ENM pin\s+The line that dims the four main LEDs of a CAT3616\. Give both ENM and ENS for two groups/,
  );
  await fillIn(page, { "Enable pin": "17", Transport: "sim", Name: "two", "ENM pin": "a", "ENS pin": "b" });
  await press("Save");
  await hasFocus(cardOf(page, "two.main"));
  assert.deepEqual(Object.keys(await settingsOf("two")), ["name", "chip", "transport", "pin.enm", "pin.ens"]);
});
await check("without the Metatype service the form still works, with the keys as labels", async () => {
  await dimwire.shell("felix:stop org.apache.felix.metatype");
  await edit(cardOf(page, "fresh"));
  await fillIn(page, { "max.current": "7mA" });
  await press("Save");
  await dialog.waitFor({ state: "detached" });
  assert.equal((await settingsOf("fresh"))["max.current"], "7mA");
  await dimwire.shell("felix:start org.apache.felix.metatype");
});
await check("a refused Save marks and focuses the wrong field", async () => {
  await add();
  for (const [values, wrong, error] of [
    [{ Name: "fresh", Chip: "CAT3648" }, "Name", /exists/],
    [{ Name: "a b" }, "Name", /is not 1 to 64 letters/],
    [{ Name: "leds" }, "RSET resistor", /^RSET resistor: give a value from/],
    [{ "RSET resistor": "3.74k", "Current limit": "90mA" }, "Current limit", /^Current limit: 90\.00 mA is outside/],
  ]) {
    await fillIn(page, values);
    await press("Save");
    await shows(dialog.getByRole("alert"), error);
    await hasFocus(field(wrong));
    assert.equal(await dialog.locator("[aria-invalid]").getAttribute("id"), await field(wrong).getAttribute("id"));
  }
  await press("Cancel");
});
await check("a new name is refused just as the name of a new device is", async () => {
  for (const open of [add, () => edit(cardOf(page, "fresh"))]) {
    await open();
    await fillIn(page, { Name: "Lamp #2" });
    await press("Save");
    await shows(dialog.getByRole("alert"), /^Name: 'Lamp #2' is not 1 to 64 letters/);
    await hasFocus(field("Name"));
    await press("Cancel");
  }
});
await check("the form says how to add a serial device as soon as that transport is chosen", async () => {
  await add();
  await fillIn(page, { Chip: "CAT3649", Transport: "serial" });
  await shows(
    dialog,
    /needs Serial port, which this page may not set.*led:add NAME chip=CAT3649 transport=serial port=/,
  );
  await fillIn(page, { Transport: "sim" });
  assert.doesNotMatch(await dialog.innerText(), /led:add/);
  await press("Cancel");
});
await check("the question before a removal names both lights of a CAT3616", async () => {
  await edit(cardOf(page, "cat3616.sub"));
  await press("Remove");
  await shows(dialog.getByRole("status"), /^Remove cat3616, with its lights cat3616\.main and cat3616\.sub\?$/);
  await field("Name").press("Enter");
  assert.match(await dialog.getByRole("status").innerText(), /^Remove cat3616/, "Enter saves nothing meanwhile");
  await press("Keep");
  await press("Cancel");
});
await check("a warning is shown on saving, and stays on the card until it is put right", async () => {
  const warning = /the full scale of 75\.00 mA is above/;
  await add();
  await fillIn(page, { Name: "hot", Chip: "CAT3648", "RSET resistor": "1k" });
  await press("Save");
  await shows(dialog, warning);
  await shows(dialog.getByRole("status"), /Saved, with a warning/);
  await press("Close");
  await shows(cardOf(page, "hot"), warning);
  await edit(cardOf(page, "hot"));
  await fillIn(page, { "RSET resistor": "3.74k" });
  await press("Save");
  await dialog.waitFor({ state: "detached" });
  await cardOf(page, "hot").getByText("full scale").waitFor({ state: "detached" });
});
await check("an added or renamed device is shown and focused, also on another page or behind a filter", async () => {
  for (let n = 1; n <= 12; n++) await dimwire.shell(`led:add shelf${n} chip=CAT3614 transport=sim`);
  await page.getByRole("searchbox").fill("cat");
  await add();
  await fillIn(page, { Name: "zone" });
  await press("Save");
  await hasFocus(cardOf(page, "zone"));
  await isInSight(cardOf(page, "zone"));
  await edit(cardOf(page, "zone"));
  await fillIn(page, { Name: "attic" });
  await press("Save");
  await hasFocus(cardOf(page, "attic"));
  await isInSight(cardOf(page, "attic"));
});
await check("after a removal or Next the focus is on a card", async () => {
  await remove(cardOf(page, "attic"));
  await hasFocus(cardOf(page, "cat3614"));
  await button(page, "Next").press("Enter");
  await shows(page.getByRole("navigation"), /13 to/);
  await hasFocus(page.getByRole("article").first());
  await button(page, "Previous").press("Enter");
});
await check(
  "the form says that a restart brings a demo device back, and a stored device of that name wins",
  async () => {
    await edit(cardOf(page, "cat3614"));
    await shows(dialog, /comes from the demo board\. A restart undoes a change or a removal/);
    await press("Cancel");
    await remove(cardOf(page, "cat3614"), "Remove until the restart");
    await add();
    await fillIn(page, { Name: "cat3614", "Current limit": "5mA" });
    await press("Save");
    await hasFocus(cardOf(page, "cat3614"));
    await restart();
    await edit(cardOf(page, "cat3614"));
    assert.equal(await field("Current limit").inputValue(), "5mA");
    assert.doesNotMatch(await dialog.innerText(), /restart/);
  },
);

const config = join(work, "config");
mkdirSync(config);
for (const file of ["one", "other", "third"]) {
  writeFileSync(join(config, `org.dimwire.device-${file}.cfg`), "name = bay\nchip = CAT3614\ntransport = sim\n");
}
await restart("--config", config);

await check("the form names the file that a device comes from", async () => {
  await edit(cardOf(page, "bay"));
  await shows(dialog, /comes from the file .*org\.dimwire\.device-\w+\.cfg\. A restart undoes/);
  await press("Cancel");
});
await check("a device whose name is taken has a card, is counted, and can be removed or mended", async () => {
  await shows(page.getByRole("banner"), /2 not ready/);
  await page.getByRole("searchbox").fill("not ready");
  await until(() => page.getByRole("article").count(), /^2$/);
  await remove(page.getByRole("article").first(), "Remove until the restart");
  await until(() => page.getByRole("article").count(), /^1$/);
  await shows(page.getByRole("article"), /^bay\s+misconfigured.*the name bay is taken/s);
  await edit(page.getByRole("article"));
  await fillIn(page, { Name: "bay2" });
  await press("Save");
  await shows(cardOf(page, "bay2"), /ready/);
  await shows(cardOf(page, "bay"), /ready/);
  await shows(page.getByRole("banner"), /0 on(?!.*not ready)/s);
});
await check(
  "the form of a device with a wrong file opens with the reason, and marks the field if it has one",
  async () => {
    const device = "chip = CAT3648\ntransport = sim\n";
    writeFileSync(join(config, "org.dimwire.device-amps.cfg"), `${device}rset = 3.74k\nmax.curent = 5mA\n`);
    writeFileSync(join(config, "org.dimwire.device-axe.cfg"), `${device}rset = 3.74\n`);
    await edit(cardOf(page, "amps"));
    await shows(
      dialog.getByRole("alert"),
      /did you mean max\.current.*cannot change the key max\.curent.*file or the shell/,
    );
    await press("Cancel");
    await edit(cardOf(page, "axe"));
    await shows(dialog.getByRole("alert"), /not ready: rset: '3\.74' is outside.*did you mean 3\.74k/);
    await hasFocus(field("RSET resistor").and(dialog.locator("[aria-invalid]")));
    await fillIn(page, { "RSET resistor": "3.74k" });
    await press("Save");
    await shows(cardOf(page, "axe"), /^axe\s+ready/);
  },
);

await browser.close();
await dimwire.stop();
