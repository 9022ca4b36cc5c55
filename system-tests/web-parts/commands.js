// Sends commands over a link that delays or loses single requests and answers.

import assert from "node:assert/strict";
import { button, callApi, cardOf, check, hold, openPage, shows, startBrowser, startDimwire, until } from "./harness.js";

const dimwire = await startDimwire({ flags: ["--log", "error"] });
const browser = await startBrowser();
const page = await openPage(browser, dimwire.address);
const card = cardOf(page, "cat3614");
const slider = card.getByRole("slider");
const notice = page.locator("#all-off-notice");
const LIGHT = "lights/cat3614";

const carries = (milliamps) => dimwire.carries("cat3614", milliamps);
const edges = async () => /edges +(\d+)/.exec(await dimwire.shell("sim:probe cat3614"))[1];
const allOff = () => button(page, "All off").press("Enter");
const loseCalls = (path) => page.route(`**/api/${path}`, (route) => route.abort());

/** Sets the light, and starts with a fresh page and a link that works. */
async function startAt(milliamps) {
  await page.unrouteAll({ behavior: "ignoreErrors" });
  await dimwire.shell(`led:set cat3614 ${milliamps}mA`);
  await page.reload();
  await shows(page.locator(".bench"), /simulated/);
  await until(() => slider.inputValue(), new RegExp(`^${milliamps}$`));
}

await check("a pattern that arrives after All off never reaches the wire", async () => {
  await startAt(0);
  const before = await edges();
  const pattern = await hold(page, "POST", LIGHT, "request");
  await card.getByLabel("Pattern").selectOption("blink");
  await pattern.held;
  await Promise.all([page.waitForResponse("**/api/off"), allOff()]);
  assert.equal(await pattern.release(), 409);
  assert.equal(await edges(), before);
  await until(() => card.getByLabel("Pattern").inputValue(), /off/);
  assert.equal(await card.getByRole("alert").count(), 0);
});
await check("the switch overtakes a late level, and drops the level that waits behind it", async () => {
  await startAt(5);
  const level = await hold(page, "POST", LIGHT, "request");
  await slider.fill("20");
  await level.held;
  await slider.fill("25");
  await card.getByRole("switch").press("Space");
  await carries("0.00");
  assert.equal(await level.release(), 409);
  await until(() => slider.inputValue(), /^0$/);
  await card.getByRole("switch", { checked: false }).press("Space");
  await carries("5.00");
});
await check(
  "a move to zero is one request, so a cut right after it leaves the light off with no hidden fade",
  async () => {
    await startAt(25);
    await loseCalls(LIGHT);
    const only = await hold(page, "POST", LIGHT, "answer");
    await slider.fill("0");
    await only.held;
    const { json } = await callApi(dimwire.address, "GET", `${LIGHT}/details`);
    assert.deepEqual([json.milliamps, json.fading, json.resume], [0, false, "25mA"]);
    await only.release();
  },
);
await check("All off is tried again after a cut, and the page says so meanwhile", async () => {
  await startAt(5);
  await page.context().setOffline(true);
  await allOff();
  await shows(notice, /has not worked yet.*Trying again/);
  await page.context().setOffline(false);
  await carries("0.00");
  await notice.getByRole("alert").waitFor({ state: "hidden" });
});
await check("lighting a lamp ends the tries, and the error stays until All off has worked", async () => {
  await startAt(5);
  await loseCalls("off");
  await allOff();
  await shows(notice, /Trying again/);
  await slider.fill("9");
  await shows(notice, /“All off” was given up because you have switched a light on/);
  await carries("9.00");
  await dimwire.shell("felix:update org.dimwire.web; led:set cat3614 10mA");
  await shows(card, /10\.00 mA/);
  await shows(notice, /was given up/);
  await page.unrouteAll();
  await allOff();
  await notice.getByRole("alert").waitFor({ state: "hidden" });
});
await check("switching one light off does not end the tries", async () => {
  await dimwire.shell("led:set cat3649 10mA");
  await startAt(5);
  await loseCalls("off");
  await allOff();
  await shows(notice, /Trying again/);
  await card.getByRole("switch").press("Space");
  await carries("0.00");
  await page.unrouteAll();
  await dimwire.carries("cat3649", "0.00");
});
await check("the tries end after the time that the page states, and leave a lamp that is lit later alone", async () => {
  await startAt(0);
  await loseCalls("off");
  await allOff();
  await shows(notice, /Trying again, for 15 seconds in all/);
  await page.evaluate(() => {
    const now = Date.now;
    Date.now = () => now() + 15000;
  });
  await shows(notice, /“All off” was given up after 15 seconds.*may still be on/);
  await page.unrouteAll();
  await dimwire.shell("led:set cat3649 100");
  // The command of another light would wait for a try that is under way.
  await slider.fill("3");
  await carries("3.00");
  await dimwire.carries("cat3649", "25.00");
});
await check("All off is tried again while core is stopped", async () => {
  await dimwire.shell("led:add kept chip=CAT3614 transport=sim startup=restore; led:on kept");
  await startAt(0);
  await dimwire.shell("felix:stop org.dimwire.core");
  await allOff();
  await shows(notice, /core is not running.*Trying again/);
  await dimwire.shell("felix:start org.dimwire.core");
  await notice.getByRole("alert").waitFor({ state: "hidden" });
  await shows(cardOf(page, "kept"), /ready\s+0\.00 mA/);
  await dimwire.shell("led:remove kept");
});
await check("a level waits for an All off that is still on its way, which would otherwise undo it", async () => {
  await startAt(5);
  const off = await hold(page, "POST", "off", "request");
  await allOff();
  await off.held;
  await slider.fill("9");
  await shows(notice, /Switching all lights off/);
  await off.release();
  await carries("9.00");
});
await check("the warnings of All off and of a light's command are shown", async () => {
  await startAt(5);
  const json = { warnings: ["cat3614: it is off, but the disk has not stored that"] };
  for (const path of ["off", LIGHT]) await page.route(`**/api/${path}`, (route) => route.fulfill({ json }));
  await allOff();
  await shows(notice, /“All off” gave a warning: cat3614: it is off, but the disk/);
  await card.getByRole("switch").press("Space");
  await shows(card.getByRole("alert"), /“switch off” gave a warning: cat3614: it is off, but the disk/);
});
await check("All off is not repeated once Dimwire has answered, and its error can be dismissed", async () => {
  await startAt(5);
  const json = { error: "1 of the lights may still be on: cat3614: its transport does not answer" };
  await page.route("**/api/off", (route) => route.fulfill({ status: 503, json }));
  await allOff();
  await shows(notice, /“All off” failed: 1 of the lights may still be on/);
  await button(notice, "Dismiss").click();
  await notice.getByRole("alert").waitFor({ state: "hidden" });
});
await check("a card's error names its command, and lasts until a later command has worked", async () => {
  await startAt(5);
  await loseCalls(LIGHT);
  await card.getByRole("switch").press("Space");
  await shows(card.getByRole("alert"), /^At \d+.* the command “switch off” failed: Dimwire could not be reached/);
  await dimwire.shell("felix:update org.dimwire.web; led:set cat3614 6mA");
  await shows(card, /6\.00 mA.*could not be reached/s);
  await page.unrouteAll();
  await slider.fill("7");
  await card.getByRole("alert").waitFor({ state: "hidden" });
});
await check(
  "the errors of a card and of Wire say which command a stopped driver refused, and All off clears them",
  async () => {
    const bench = page.locator(".bench");
    await startAt(5);
    await dimwire.shell("felix:stop cat3614");
    await slider.fill("9");
    await button(bench, "Resync").press("Enter");
    // Each command waits five seconds for the driver.
    await bench.getByRole("alert").waitFor();
    await card.getByRole("alert").waitFor();
    await dimwire.shell("felix:start cat3614");
    await shows(card, /ready.*At \d+.* the command “set to 9\.00 mA” failed: .*is not installed/s);
    await shows(bench.getByRole("alert"), /^At \d+.* the command “Resync” failed: .*is not installed/);
    await allOff();
    await until(() => page.getByRole("alert").count(), /^0$/);
  },
);
await check("an error is still shown if its card has gone", async () => {
  await startAt(5);
  const level = await hold(page, "POST", LIGHT, "request");
  await slider.fill("9");
  await level.held;
  await dimwire.shell("led:configure cat3614 name=other");
  assert.equal(await level.release(), 404);
  await shows(page.locator("#lights-notice"), /^cat3614: At .* “set to 9\.00 mA” failed: no light is named/);
  await dimwire.shell("led:configure other name=cat3614");
});
await check("a card's error can be dismissed, and a failed pattern is not shown as playing", async () => {
  await startAt(5);
  await loseCalls(LIGHT);
  await card.getByLabel("Pattern").selectOption("blink");
  await button(card, "Dismiss").click();
  await card.getByRole("alert").waitFor({ state: "hidden" });
  await until(() => card.getByLabel("Pattern").inputValue(), /off/);
});

await browser.close();
await dimwire.stop();
