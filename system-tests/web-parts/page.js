// Drives the page with a mouse and a keyboard, against ./dimwire's demo board.

import assert from "node:assert/strict";
import {
  button,
  cardOf,
  check,
  fillIn,
  openForm,
  openPage,
  shows,
  startBrowser,
  startDimwire,
  until,
} from "./harness.js";

let dimwire = await startDimwire({ flags: ["--log", "error"] });
const { address, token } = dimwire;
const browser = await startBrowser();
const page = await openPage(browser);
const requests = [];
const complaints = [];
page.on("request", (request) => requests.push(request));
page.on("pageerror", (error) => complaints.push(error.message));
page.on("console", (message) => /Failed to load resource/.test(message.text()) || complaints.push(message.text()));
await page.goto(address.href);

const card = cardOf(page, "cat3648");
const slider = card.getByRole("slider");
const bench = page.locator(".bench");
const dialog = page.getByRole("dialog");
const says = (command, pattern) => until(() => dimwire.shell(command), pattern);
const chipCarries = (milliamps) => dimwire.carries("cat3648", milliamps);
const glows = () =>
  card
    .locator(".leds i")
    .evaluateAll((leds) => leds.map((led) => Number(getComputedStyle(led, "::before").opacity) > 0.5));

await check("every light has a card", () => until(() => page.getByRole("article").count(), /^6$/));
await check("the token has left the address", () => assert.equal(page.url(), `${address.origin}/dimwire/`));

// The CAT3648's level n is n / 31 of 125 x 0.6 V / 3.74k = 20.05 mA.
await check("dragging a slider changes the simulated chip", async () => {
  // The cards' details enable the sliders, and open the bench, which moves this card down.
  await shows(bench, /No edges yet/);
  await shows(card, /simulated/);
  await card.locator(".slider").hover({ position: { x: 10, y: 15 } });
  const box = await slider.boundingBox();
  await page.mouse.down();
  await page.mouse.move(box.x + box.width, box.y + 15, { steps: 20 });
  await page.mouse.up();
  await chipCarries("20.05");
});
await check("each key press is one of the chip's levels", async () => {
  for (let press = 0; press < 12; press++) await slider.press("ArrowLeft");
  await chipCarries("12.29");
  await shows(card, /12\.29 mA\s+level 19 of 31/);
});
await check("a shell command moves the slider", async () => {
  await dimwire.shell("led:set cat3648 15mA");
  await until(() => slider.inputValue(), /^23$/);
});
await check("the switch works by keyboard", async () => {
  await card.getByRole("switch").press("Space");
  await until(glows, /^false,false,false,false$/);
  await shows(card, /0\.00 mA/);
  await card.getByRole("switch").press("Space");
  await chipCarries("14.88");
});
await check("a double click on the switch of a lit lamp leaves it off", async () => {
  const before = requests.length;
  await card.getByRole("switch", { checked: true }).dblclick({ delay: 100 });
  await chipCarries("0.00");
  assert.equal(requests.slice(before).filter((request) => request.method() === "POST").length, 1);
  await dimwire.shell("led:on cat3648");
});
await check("after a drag to zero, the shell too switches on at the level from before the drag", async () => {
  await page.reload();
  await shows(bench, /simulated/);
  await until(() => slider.inputValue(), /^23$/);
  await card.locator(".slider").hover();
  const box = await slider.boundingBox();
  await page.mouse.down();
  await page.mouse.move(box.x + 20, box.y + 15, { steps: 10 });
  await chipCarries("0.65");
  await page.mouse.move(box.x, box.y + 15);
  await page.mouse.up();
  await chipCarries("0.00");
  await dimwire.shell("led:on cat3648");
  await chipCarries("14.88");
});
await check("a stopped driver shows as waiting, with the LEDs still lit", async () => {
  await shows(card, /org\.dimwire\.cat3648 \d+\.\d+/);
  await dimwire.shell("felix:stop cat3648");
  await shows(card, /waiting.*14\.88 mA.*the driver 'CAT3648'.*no driver/s);
  await until(glows, /^true,true,true,true$/);
  await dimwire.shell("felix:start cat3648");
  await shows(card, /ready.*org\.dimwire\.cat3648/s);
});
await check("a stall shows in the waveform, and the level holds", async () => {
  await button(card, "Wire").click();
  await shows(bench, /simulated CAT3648.*The last \d+ edges/s);
  assert.equal(await bench.locator(".broken").count(), 0);
  await button(bench, "Stall a pulse").click();
  await bench.locator(".waveform .broken").waitFor();
  await shows(bench, /low for 600.*100 µs/);
  await shows(card, /1 recovery/);
  await chipCarries("14.88");
});
await check("a brown-out shows until a resync", async () => {
  await button(bench, "Brown-out").click();
  await shows(bench, /The LEDs carry 20\.05 mA/);
  await button(bench, "Resync").click();
  await chipCarries("14.88");
  await bench.getByText("The LEDs carry").waitFor({ state: "hidden" });
});
await check("a lower supply changes the pump's mode", async () => {
  await shows(bench, /Pump\s+1x/);
  await bench.getByRole("slider").fill("3");
  await shows(bench, /Pump\s+1\.33x\s+Efficiency\s+\d\d\.\d %/);
});
await check("an open LED goes dark alone, until the shell clears the fault", async () => {
  await button(bench, "open-led 1").click();
  await until(glows, /^false,true,true,true$/);
  await dimwire.shell("sim:fault cat3648 clear");
  await until(glows, /^true,true,true,true$/);
  await until(() => button(bench, "open-led 1").getAttribute("aria-pressed"), /false/);
});
await check("a pattern makes the LEDs blink", async () => {
  await card.getByLabel("Pattern").selectOption("blink");
  await until(glows, /^false/);
  await until(glows, /^true/);
  await says("led:list", /blink/);
  await card.getByLabel("Pattern").selectOption("none");
  await says("led:list", /^(?!.*blink)/s);
});
await check("the slider ends a pattern, and the card says so", async () => {
  await dimwire.shell("led:pattern cat3648 heartbeat");
  await until(() => card.getByLabel("Pattern").inputValue(), /heartbeat/);
  await slider.fill("30");
  await until(() => card.getByLabel("Pattern").inputValue(), /off/);
  await chipCarries("19.41");
});
await check("a fade walks to the slider's level", async () => {
  await card.getByLabel("Fade").selectOption("10 s");
  await slider.fill("1");
  await says("led:list", /fade/);
  await chipCarries("0.65");
  await card.getByLabel("Fade").selectOption("none");
});
await check("a refusal shows in the form, with what was typed as text", async () => {
  await button(page, "Add device").click();
  await fillIn(page, { Name: "lämpchen", Chip: "CAT3643", "RSET resistor": "<img src=x>" });
  await button(dialog, "Save").click();
  await shows(dialog.getByRole("alert"), /RSET resistor: '<img src=x>' is not a resistance/);
});
const added = cardOf(page, "lämpchen");
await check("the form adds and changes a device", async () => {
  await dialog.getByLabel("RSET").fill("3k96");
  await dialog.getByLabel("RSET").press("Enter");
  await added.getByRole("switch").click();
  await shows(added, /20\.00 mA/);
  await button(added, "Edit").click();
  await dialog.getByLabel("Current limit").fill("10mA");
  assert.equal(await dialog.getByLabel("RSET").inputValue(), "3k96");
  await button(dialog, "Save").click();
  await shows(added, /10\.00 mA/);
});
await check("a double click on Remove removes nothing", async () => {
  await openForm(button(added, "Edit"));
  await button(dialog, "Remove").dblclick();
  await button(dialog, "Remove for good").waitFor();
  assert.ok(!requests.some((request) => request.method() === "DELETE"));
});
await check("a device is removed once that is confirmed", async () => {
  await button(dialog, "Remove for good").click();
  await added.waitFor({ state: "detached" });
  await says("led:list", /^(?!.*lämpchen)/s);
});
await check("many lights are paged and filtered", async () => {
  for (let n = 1; n <= 10; n++) await dimwire.shell(`led:add shelf${n} chip=CAT3614 transport=sim`);
  await shows(page.getByRole("navigation"), /1 to 12 of 16/);
  await button(page, "Next").click();
  await cardOf(page, "shelf10").getByRole("slider").fill("7");
  await says("sim:probe shelf10", /current +7\.00 mA/);
  await page.getByRole("searchbox").fill("CAT3648");
  await until(() => page.getByRole("article").count(), /^1$/);
});
await check("the filter takes the header's words, and a card stays when its light stops matching", async () => {
  const names = () => page.getByRole("article").getByRole("heading").allInnerTexts();
  await dimwire.shell("felix:stop cat3649");
  await shows(page.getByRole("banner"), /2 on · 1 not ready/);
  await page.getByRole("searchbox").fill("Not ready");
  await until(names, /^cat3649$/);
  await page.getByRole("searchbox").fill("off");
  await shows(page.getByRole("navigation"), /of 14 lights/);
  await page.getByRole("searchbox").fill("on");
  await until(names, /^cat3648,shelf10$/);
  await dimwire.shell("felix:start cat3649; led:off shelf10");
  await shows(cardOf(page, "shelf10"), /0\.00 mA/);
});
await check("it carries on after its own bundle and core are updated", async () => {
  await dimwire.shell("felix:update org.dimwire.web; led:set cat3648 12mA");
  await shows(card, /level 19 of/);
  await dimwire.shell("felix:update org.dimwire.core; led:set cat3648 15mA");
  await shows(card, /level 23 of/);
});
await check("it reconnects by itself after a restart", async () => {
  await dimwire.stop();
  await shows(page.getByRole("status"), /reconnecting/);
  dimwire = await startDimwire({ port: address.port, flags: ["--log", "error"] });
  await dimwire.shell("led:set cat3648 100");
  await shows(card, /20\.05 mA/);
  await shows(page.getByRole("status"), /live/);
});
await check("a reload needs no token", async () => {
  await page.reload();
  await shows(card, /20\.05 mA/);
});
await check("no script failed, and the policy blocked nothing", () => assert.deepEqual(complaints, []));
await check("no request went elsewhere, or had the token in an address, a referrer or a cookie", async () => {
  assert.ok(requests.length > 20);
  for (const request of requests) {
    assert.ok(request.url().startsWith(`${address.origin}/dimwire/`), request.url());
    assert.ok(!`${request.url()} ${request.headers().referer}`.includes(token));
  }
  assert.deepEqual(await page.context().cookies(), []);
});

await browser.close();
await dimwire.stop();
