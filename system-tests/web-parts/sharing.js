// Uses the page while somebody else, who is played by the shell, changes the same lights and devices.

import assert from "node:assert/strict";
import {
  button,
  callApi,
  cardOf,
  check,
  edit,
  fillIn,
  hold,
  openPage,
  shows,
  startBrowser,
  startDimwire,
  until,
} from "./harness.js";

const dimwire = await startDimwire({ flags: ["--log", "error"] });
const browser = await startBrowser();
const page = await openPage(browser, dimwire.address);
const card = cardOf(page, "cat3614");
const dialog = page.getByRole("dialog");
const problem = dialog.getByRole("alert");
const field = (label) => dialog.getByLabel(label, { exact: true });
const press = (name) => button(dialog, name).press("Enter");
const sliderIsAt = (level) => until(() => card.getByRole("slider").inputValue(), new RegExp(`^${level}$`));
const settingsOf = async (name) => (await callApi(dimwire.address, "GET", `devices/${name}`)).json;
const limitOf = async (name) => (await settingsOf(name))["max.current"];
const DEVICE = "chip=CAT3648 transport=sim rset=2.49k max.current=15mA";

/** Adds a device with a limit of 15 mA, and opens its form on a fresh page. */
async function editNew(name) {
  await page.unrouteAll({ behavior: "ignoreErrors" });
  await dimwire.shell(`led:add ${name} ${DEVICE}`);
  await page.reload();
  await page.getByRole("article").first().waitFor();
  if (await page.getByRole("searchbox").isVisible()) await page.getByRole("searchbox").fill(name);
  await edit(cardOf(page, name));
  await until(() => field("Current limit").inputValue(), /^15mA$/);
}

async function saveAndClose() {
  await press("Save");
  await dialog.waitFor({ state: "detached" });
}

await check("the slider follows another person's fade, and a tap on its old place lights the lamp", async () => {
  await shows(page.locator(".bench"), /simulated/);
  await card.getByLabel("Fade").selectOption("10 s");
  // The two taps lie apart, so that they are not a double click however quick the machine is.
  const { width } = await card.locator(".slider").boundingBox();
  const tapAtFull = (y) => card.locator(".slider").click({ position: { x: width - 3, y } });
  await tapAtFull(3);
  await shows(card, /[1-9]\.00 mA/);
  await sliderIsAt(31);
  await dimwire.shell("led:fade cat3614 0 600s");
  await shows(card, /fading out/);
  await sliderIsAt(0);
  await tapAtFull(30);
  await card.getByRole("switch", { checked: true }).waitFor();
  await sliderIsAt(31);
  await card.getByLabel("Fade").selectOption("none");
});
await check("a key is sent even if the slider is at that end already", async () => {
  await dimwire.shell("led:set cat3614 100; led:pattern cat3614 blink");
  await shows(card.locator(".activity"), /blink/);
  await card.getByRole("slider").press("End");
  await shows(card, /31\.00 mA\s+level 31 of/);
});
await check("after a cut, the slider shows the peak of the pattern that plays now", async () => {
  await dimwire.shell("led:set cat3614 25mA; led:pattern cat3614 blink");
  await sliderIsAt(25);
  await page.context().setOffline(true);
  await shows(page.getByRole("status"), /reconnecting/);
  await dimwire.shell("led:set cat3614 6mA; led:pattern cat3614 blink");
  await page.context().setOffline(false);
  await sliderIsAt(6);
  await dimwire.shell("led:off cat3614");
});
await check(
  "a save is refused after another person's, and the form shows the change and keeps what was typed",
  async () => {
    await editNew("desk");
    await fillIn(page, { "Current limit": "18mA" });
    await dimwire.shell("led:configure desk max.current=5mA");
    await press("Save");
    await shows(problem, /refused.*Current limit was 15mA, and is now 5mA\./);
    await shows(dialog, /The stored value was 15mA, and is now 5mA/);
    assert.equal(await field("Current limit").inputValue(), "18mA");
    assert.equal(await limitOf("desk"), "5mA");
    await saveAndClose();
    assert.equal(await limitOf("desk"), "18mA");
  },
);
await check("a change of RSET is refused if another person has cleared the limit", async () => {
  await editNew("shelf");
  await dimwire.shell("led:configure shelf max.current=");
  await fillIn(page, { "RSET resistor": "2.5k" });
  await press("Save");
  await shows(problem, /Current limit was 15mA, and is now not set\./);
  assert.deepEqual(
    [await field("Current limit").inputValue(), await field("RSET resistor").inputValue()],
    ["", "2.5k"],
  );
  assert.equal((await settingsOf("shelf")).rset, "2.49k");
});
await check("a form follows its renamed device, and leaves a new device of the old name alone", async () => {
  await editNew("old");
  await dimwire.shell(`led:configure old name=new; led:add old ${DEVICE}`);
  await fillIn(page, { "Current limit": "9mA" });
  await press("Save");
  await shows(dialog, /^Edit new.*Name was old, and is now new\./s);
  await saveAndClose();
  assert.deepEqual([await limitOf("new"), await limitOf("old")], ["9mA", "15mA"]);
});
await check("a form neither changes nor removes a later device of the same name and settings", async () => {
  await editNew("twin");
  await dimwire.shell(`led:remove twin; led:add twin ${DEVICE}`);
  await fillIn(page, { "Current limit": "9mA" });
  for (const buttons of [["Save"], ["Remove", "Remove for good"]]) {
    for (const name of buttons) await press(name);
    await shows(problem, /twin has been removed/);
  }
  assert.equal(await limitOf("twin"), "15mA");
});
await check("a removal is refused if the device has changed, and its light stays on", async () => {
  await editNew("spare");
  await dimwire.shell("led:configure spare leds=2; led:on spare");
  await press("Remove");
  await press("Remove for good");
  await shows(problem, /LEDs fitted was not set, and is now 2\./);
  assert.equal((await callApi(dimwire.address, "GET", "lights/spare")).json.state, "ON");
});
await check("after the answer to a save is lost, the old value can be typed back and is then stored", async () => {
  await editNew("lost");
  await page.route("**/api/devices/*", (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await fillIn(page, { "Current limit": "18mA" });
  await press("Save");
  await shows(problem, /could not be reached/);
  assert.equal(await limitOf("lost"), "18mA");
  await fillIn(page, { "Current limit": "15mA" });
  await press("Save");
  await shows(problem, /Current limit was 15mA, and is now 18mA\./);
  assert.equal(await field("Current limit").inputValue(), "15mA");
  await saveAndClose();
  assert.equal(await limitOf("lost"), "15mA");
});
await check("the fields are locked while a save is under way", async () => {
  await editNew("slow");
  const save = await hold(page, "PATCH", "devices/*", "answer");
  await fillIn(page, { "Current limit": "90mA" });
  await press("Save");
  await save.held;
  assert.equal(await dialog.locator("input:enabled, select:enabled").count(), 0);
  await save.release();
  await shows(problem, /is outside/);
  assert.ok(await field("Current limit").isEditable());
});
await check("the choice of Fade outlasts the card's absence and a rename", async () => {
  await page.reload();
  await card.locator("input:enabled").waitFor();
  await card.getByLabel("Fade").selectOption("3 s");
  await button(page, "Next").press("Enter");
  await card.waitFor({ state: "detached" });
  await button(page, "Previous").press("Enter");
  await until(() => card.getByLabel("Fade").inputValue(), /^3$/);
  await dimwire.shell("led:configure cat3614 name=attic");
  await until(() => cardOf(page, "attic").getByLabel("Fade").inputValue(), /^3$/);
  assert.equal(await cardOf(page, "cat3643").getByLabel("Fade").inputValue(), "0");
});

await browser.close();
await dimwire.stop();
