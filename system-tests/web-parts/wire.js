// Checks that the Wire panel and the cards say what the simulated chips really do.

import assert from "node:assert/strict";
import {
  button,
  callApi,
  cardOf,
  check,
  isInSight,
  openPage,
  shows,
  startBrowser,
  startDimwire,
  until,
} from "./harness.js";

const dimwire = await startDimwire({ flags: ["--log", "error"] });
const browser = await startBrowser();
const page = await openPage(browser, dimwire.address);
const bench = page.locator(".bench");
const warning = bench.locator("[data-part=warning]");
const stall = () => button(bench, "Stall a pulse").press("Enter");
await shows(bench, /cat3614: the simulated/);

async function showWire(light) {
  await button(cardOf(page, light), "Wire").press("Enter");
  await shows(bench, new RegExp(`^${light.split(".")[0]}: the simulated`));
}

// The CAT3648's level n is n / 31 of 125 x 0.6 V / 3.74k = 20.05 mA.
await check("the panel gives the current that flows, and labels its trace as the selected current", async () => {
  await dimwire.shell("led:set cat3648 12mA");
  await showWire("cat3648");
  for (const [fault, cause] of Object.entries({ thermal: "thermal shutdown", "output-short": "short circuit" })) {
    await shows(bench, /LED current\s+12\.29 mA/);
    await button(bench, fault).press("Enter");
    await shows(bench, /LED current\s+0\.00 mA.*selected\s+0–/s);
    await shows(warning, new RegExp(`carry 0\\.00 mA instead of 12\\.29 mA, because of ${cause}`));
    await dimwire.shell("sim:fault cat3648 clear");
  }
  await dimwire.shell("sim:set cat3648 vin=2.2 vf=4.4");
  await shows(bench, /LED current\s+(\d\.\d\d) mA.*carry \1 mA instead of 12\.29 mA, because of dropout/s);
});
await check("a supply of 5 V after 3 V gives the full current, and no warning", async () => {
  // The CAT3614 stays in its 1.5x mode, so its output reaches its highest voltage.
  await dimwire.shell("led:set cat3614 12mA; sim:set cat3614 vin=3; sim:set cat3614 vin=5");
  await showWire("cat3614");
  await shows(bench, /LED current\s+12\.00 mA.*5\.00 V/s);
  const { json } = await callApi(dimwire.address, "GET", "lights/cat3614/details");
  assert.deepEqual(json.simulator.pump.limits, ["overvoltage"]);
  assert.equal(await warning.innerText(), "");
});
await check("a brown-out above the limit is reported during another fault too", async () => {
  await showWire("cat3648");
  await dimwire.shell("sim:set cat3648 vin=3.6 vf=3.3; led:configure cat3648 max.current=15mA; led:set cat3648 100");
  await button(bench, "open-led 1").press("Enter");
  await until(() => button(bench, "open-led 1").getAttribute("aria-pressed"), /true/);
  assert.equal(await warning.innerText(), "");
  await button(bench, "Brown-out").press("Enter");
  await shows(warning, /carry 20\.05 mA instead of 14\.88 mA.*Resync/);
  await dimwire.shell("sim:fault cat3648 clear; led:resync cat3648");
});
await check("a stall leaves a light at its limit, and a pattern playing", async () => {
  const card = cardOf(page, "cat3648");
  await stall();
  await shows(card, /1 recovery/);
  await dimwire.carries("cat3648", "14.88");
  await dimwire.shell("led:pattern cat3648 breathe");
  await stall();
  await shows(card, /2 recoveries/);
  assert.match(await dimwire.shell("led:list"), /breathe/);
  await dimwire.shell("led:off cat3648");
});
await check("where no pulse is sent, a stall says so, changes nothing and does not strike later", async () => {
  await dimwire.shell("led:configure cat3649 pwm=pwm0");
  await showWire("cat3649");
  await stall();
  await shows(bench.getByRole("alert"), /none to stall; try it while the light is lit/);
  await dimwire.shell("led:set cat3649 20mA");
  await stall();
  await shows(bench.getByRole("alert"), /none to stall; choose a lower level/);
  await dimwire.shell("led:set cat3649 0.01mA");
  assert.match(await dimwire.shell("sim:probe cat3649"), /violations +0/);
  await stall();
  await shows(cardOf(page, "cat3649"), /1 recovery/);
  await dimwire.shell("led:off cat3649");
});
await check("a group with no LED says so, and gets no advice to resync", async () => {
  await dimwire.shell("led:configure cat3616 leds=4; led:set cat3616.sub 5mA");
  await showWire("cat3616.sub");
  await shows(cardOf(page, "cat3616.sub"), /5\.00 mA/);
  await shows(bench, /LED current\s+no LED/);
  assert.equal(await warning.innerText(), "");
  await dimwire.shell("led:off cat3616.sub");
});
await check("the card, the panel and the shell round a current in the same way", async () => {
  await dimwire.shell("led:configure cat3648 max.current=; led:set cat3648 5.175mA");
  await dimwire.carries("cat3648", "5.18");
  await showWire("cat3648");
  await shows(cardOf(page, "cat3648"), /5\.18 mA\s+level 8 of/);
  await shows(bench, /LED current\s+5\.18 mA/);
});
await check("a shorted LED is dark", async () => {
  const leds = cardOf(page, "cat3614").getByRole("img");
  await dimwire.shell("led:set cat3614 12mA");
  await until(() => leds.getAttribute("aria-label"), /^4 of 4/);
  await dimwire.shell("sim:fault cat3614 shorted-led 4");
  await until(() => leds.getAttribute("aria-label"), /^3 of 4/);
  assert.equal(
    await leds
      .locator("i")
      .last()
      .evaluate((led) => led.style.getPropertyValue("--glow")),
    "0",
  );
});
await check("a brown-out during a pattern gives the warning", async () => {
  await dimwire.shell("led:pattern cat3648 3mA 600s 9mA 600s");
  await shows(cardOf(page, "cat3648"), /3\.\d\d mA/);
  assert.equal(await warning.innerText(), "");
  await button(bench, "Brown-out").press("Enter");
  await shows(warning, /The LEDs carry .* Resync/);
  await button(bench, "Resync").press("Enter");
  await shows(warning, /^$/);
});
await check("each of a CAT3616's two curves is named", async () => {
  await showWire("cat3616.main");
  await until(() => bench.locator(".waveform .group").allTextContents(), /^cat3616\.main,cat3616\.sub$/);
});
await check("at 1280 by 800 the panel's controls are in sight, at first and when it is opened", async () => {
  await page.setViewportSize({ width: 1280, height: 800 });
  await page.goto("about:blank");
  await page.goto(dimwire.address.href);
  for (const light of [null, "cat3649", "cat3616.sub"]) {
    if (light) await showWire(light);
    await bench.locator(".waveform .wire").first().waitFor({ state: "attached" });
    for (const control of await bench.locator("button:visible, .slider").all()) await isInSight(control);
  }
});

await browser.close();
await dimwire.stop();
