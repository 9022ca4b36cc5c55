// Drives the page by touch, at the size of a small phone.

import assert from "node:assert/strict";
import {
  button,
  cardOf,
  check,
  isInSight,
  openPage,
  PHONE,
  SIDEWAYS,
  shows,
  startBrowser,
  startDimwire,
  until,
} from "./harness.js";

const dimwire = await startDimwire({ flags: ["--log", "error"] });
const browser = await startBrowser();
const page = await openPage(browser, new URL("/dimwire", dimwire.address), PHONE);
const touch = await page.context().newCDPSession(page);
const commands = [];
page.on("request", (request) => request.method() === "POST" && commands.push(request.postData()));

const card = cardOf(page, "cat3614");
const current = (milliamps) => dimwire.carries("cat3614", milliamps);
const FINGERTIP = { radiusX: 12, radiusY: 12 };

/** The point of the CAT3614's slider that stands for one of its 31 levels. The thumb is 20 pixels wide. */
async function pointOf(level) {
  const box = await card.getByRole("slider").boundingBox();
  return { x: box.x + 10 + (level / 31) * (box.width - 20), y: box.y + box.height / 2 };
}

/**
 * Moves a finger through the points, and lets it rest for some seconds before it lifts. The events carry their own
 * times. A finger that does not rest may start a fling, and Chromium takes the next tap for an attempt to stop that fling.
 */
async function gesture([from, ...corners], rest) {
  const steps = 20;
  let timestamp = Date.now() / 1000 - 2;
  const send = (type, points, seconds) => {
    timestamp += seconds;
    const touchPoints = points.map((point) => ({ ...point, ...FINGERTIP }));
    return touch.send("Input.dispatchTouchEvent", { type, touchPoints, timestamp });
  };
  await send("touchStart", [from], 0);
  for (const [i, to] of corners.entries()) {
    const { x, y } = corners[i - 1] ?? from;
    for (let step = 1; step <= steps; step++) {
      await send("touchMove", [{ x: x + ((to.x - x) * step) / steps, y: y + ((to.y - y) * step) / steps }], 1 / 200);
    }
  }
  await send("touchEnd", [], rest);
}

const swipe = (...points) => gesture(points, 0.2);
const tap = (point) => gesture([point], 0.05);

async function middleOf(element) {
  const box = await element.boundingBox();
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** A fresh page is scrolled to the top, has no gesture under way, and has sent no command. */
async function freshPage() {
  await page.goto("about:blank");
  await page.goto(new URL("/dimwire/", dimwire.address).href);
  await card.locator("input:enabled").waitFor();
  commands.length = 0;
}

/** Any command that a gesture has caused would come before the request of All off, which has no body. */
async function assertNoCommand() {
  await Promise.all([page.waitForResponse("**/api/off"), button(page, "All off").press("Enter")]);
  assert.deepEqual(commands, [null]);
}

async function rowsInSight() {
  const boxes = await Promise.all((await page.getByRole("slider").all()).map((slider) => slider.boundingBox()));
  return boxes.filter((box) => box.y >= 0 && box.y + box.height <= page.viewportSize().height).length;
}

await check("without its token the page asks for it", async () => {
  const field = page.getByLabel("Token", { exact: true });
  await field.fill("not the token");
  await button(page, "Open").tap();
  await shows(page.getByRole("alert"), /refused/);
  await field.fill(dimwire.address.href);
  await field.press("Enter");
  await card.locator("input:enabled").waitFor();
});
await check("six lights fit on the screen", async () => assert.equal(await rowsInSight(), 6));
await check("a fingertip on a light's name or reading opens the row, and changes no light", async () => {
  for (const text of [card.getByRole("heading"), card.getByText("0.00 mA")]) {
    for (const lower of [0, 8]) {
      await freshPage();
      const { x, y } = await middleOf(text);
      await tap({ x, y: y + lower });
      await button(card, "Edit").waitFor();
      await assertNoCommand();
    }
  }
});
await check("a short swipe over a slider or a switch changes no light", async () => {
  for (const control of ["slider", "switch"]) {
    await freshPage();
    const from = await middleOf(card.getByRole(control));
    await swipe(from, { x: from.x, y: from.y - 12 });
    await assertNoCommand();
  }
});
await check("a swipe that goes 18 px sideways and then up changes no light", async () => {
  await freshPage();
  const from = await middleOf(cardOf(page, "cat3648").getByRole("slider"));
  await swipe(from, { x: from.x + 18, y: from.y }, { x: from.x + 18, y: from.y - 220 });
  await assertNoCommand();
});
await check("a drag that turns into a scroll sends nothing, so a pattern or a fade to off goes on", async () => {
  for (const [command, activity] of Object.entries({
    "pattern cat3614 blink": "blink",
    "fade cat3614 0 600s": "fad",
  })) {
    await dimwire.shell(`led:set cat3614 25mA; led:${command}`);
    await freshPage();
    const from = await pointOf(10);
    await swipe(from, { x: from.x + 60, y: from.y }, { x: from.x + 60, y: from.y + 220 });
    await shows(card, new RegExp(activity));
    assert.match(await dimwire.shell("led:list"), new RegExp(activity));
    await assertNoCommand();
  }
});
await check("a tap on All off just after a flick to full leaves the lamp dark", async () => {
  await freshPage();
  const [from, to, allOff] = [await pointOf(2), await pointOf(31), await middleOf(button(page, "All off"))];
  await gesture([from, to], 0);
  await tap(allOff);
  await until(() => commands.length, /^2$/);
  assert.deepEqual(commands, ['{"milliamps":31,"transition":0}', null]);
  await current("0.00");
});
await check("a tap on a slider sets the light, and so does a short drag", async () => {
  await freshPage();
  await tap(await pointOf(7));
  await current("7.00");
  await swipe(await pointOf(7), await pointOf(10));
  await current("10.00");
});
await check("a sideways drag sets the light", async () => {
  await swipe(await pointOf(10), await pointOf(24));
  await current("24.00");
  await shows(card, /24\.00 mA/);
});
await check("after a drag to zero, switching on returns to the level from before the drag", async () => {
  await page.reload();
  await card.locator("input:enabled").waitFor();
  await swipe(await pointOf(24), await pointOf(0));
  await current("0.00");
  await card.getByRole("switch", { checked: false }).tap();
  await current("24.00");
});
await check("a dark light that is dragged up and back to zero comes on at its old level", async () => {
  await dimwire.shell("led:set cat3614 25mA; led:off cat3614");
  await freshPage();
  await swipe(await pointOf(0), await pointOf(15), await pointOf(0));
  await until(() => commands.at(-1), /OFF/);
  await current("0.00");
  await card.getByRole("switch", { checked: false }).tap();
  await current("25.00");
});
await check("with a fade, a drag sends only where it ends", async () => {
  await freshPage();
  await button(card, "Details of cat3614").press("Enter");
  await card.getByLabel("Fade").selectOption("1 s");
  await swipe(await pointOf(25), await pointOf(0));
  await current("0.00");
  assert.deepEqual(commands, ['{"state":"OFF","transition":1}']);
  await dimwire.shell("led:on cat3614");
  await current("25.00");
});
await check("a row names its pattern, with the slider at the pattern's level", async () => {
  await dimwire.shell("led:pattern cat3614 blink");
  await freshPage();
  await shows(card, /25\.00 mA\s+blink/);
  await shows(card, /\b0\.00 mA\s+blink/);
  assert.equal(await card.getByRole("slider").inputValue(), "25");
});
await check("a light that is fading out says so, and counts as on", async () => {
  await dimwire.shell("led:set cat3614 25mA; led:fade cat3614 0 600s");
  await shows(card, /fading out/);
  await shows(page.getByRole("banner"), /1 on/);
  await dimwire.shell("led:set cat3614 25mA");
});
await check("a double tap on the switch of a lit lamp leaves it off", async () => {
  await page.reload();
  const box = await card.getByRole("switch", { checked: true }).boundingBox();
  commands.length = 0;
  // The taps carry their own times, so that they are a double tap however slow the machine is.
  const touchPoints = [{ x: box.x + box.width / 2, y: box.y + box.height / 2, ...FINGERTIP }];
  const start = Date.now() / 1000;
  for (const timestamp of [start, start + 0.2]) {
    await touch.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints, timestamp });
    await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [], timestamp: timestamp + 0.05 });
    await card.getByRole("switch", { checked: false }).waitFor();
  }
  await current("0.00");
  assert.deepEqual(commands, ['{"state":"OFF","transition":0}']);
});
await check("a scroll that begins on a slider scrolls, and changes no light", async () => {
  for (let n = 1; n <= 6; n++) await dimwire.shell(`led:add shelf${n} chip=CAT3614 transport=sim`);
  for (const drift of [0, -40]) {
    await freshPage();
    const from = await pointOf(28);
    await swipe(from, { x: from.x + drift, y: from.y - 120 });
    await until(() => page.evaluate(() => scrollY > 0), /true/);
    assert.deepEqual(commands, []);
    assert.equal(await card.getByRole("slider").inputValue(), "0");
  }
});
await check("the details open on demand, and even the longest recovery shows its stall", async () => {
  const main = cardOf(page, "cat3616.main");
  await dimwire.shell("led:set cat3616.main 1mA; led:set cat3616.sub 1mA");
  assert.equal(await button(main, "Wire").count(), 0);
  await button(main, "Details of cat3616.main").tap();
  await button(main, "Wire").tap();
  await shows(main, /1\.00 mA/);
  await button(page, "Stall a pulse").tap();
  await page.locator(".waveform .broken").waitFor();
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
});
await check("one button switches every light off, also those on other pages", async () => {
  await dimwire.shell("led:add zone chip=CAT3614 transport=sim; led:on zone; led:pattern cat3648 blink");
  await shows(page.getByRole("banner"), /13 lights · 4 on/);
  await button(page, "All off").tap();
  await shows(page.getByRole("banner"), /13 lights · 0 on/);
  assert.match(await dimwire.shell("sim:probe zone"), /current +0\.00 mA/);
});
await check("at the end of the page, a lost connection and All off are in sight, upright and sideways", async () => {
  for (const viewport of [SIDEWAYS.viewport, PHONE.viewport]) {
    await page.setViewportSize(viewport);
    await freshPage();
    await button(page, "Next").scrollIntoViewIfNeeded();
    await page.context().setOffline(true);
    await shows(page.getByRole("status"), /reconnecting/);
    assert.ok(await page.evaluate(() => scrollY > 100));
    await isInSight(page.getByRole("status"));
    await isInSight(button(page, "All off"));
    await page.context().setOffline(false);
  }
});
await check("eight lights fit on a phone held sideways", async () => {
  await page.setViewportSize(SIDEWAYS.viewport);
  await freshPage();
  assert.equal(await rowsInSight(), 8);
});
await check("no slider moves when a fade begins, whatever the length of the light's name", async () => {
  await page.setViewportSize(PHONE.viewport);
  const names = [8, 11, 14, 17, 20, 26].map((length) => "a-lamp-above-the-workbench".slice(0, length));
  for (const name of names) await dimwire.shell(`led:add ${name} chip=CAT3614 transport=sim startup=20mA`);
  await freshPage();
  const places = () => page.getByRole("slider").evaluateAll((all) => all.map((one) => one.getBoundingClientRect().y));
  const before = await places();
  for (const name of names) await dimwire.shell(`led:fade ${name} 0 600s`);
  for (const name of names) await shows(cardOf(page, name), /fading out/);
  assert.deepEqual(await places(), before);
  for (const name of names) await dimwire.shell(`led:remove ${name}`);
});
await check("at 320 px neither the title nor a long name is cut, even while the page reconnects", async () => {
  await page.setViewportSize(PHONE.viewport);
  await dimwire.shell("led:add a-very-long-name-for-the-lamp-above-the-workbench chip=CAT3614 transport=sim");
  await shows(page.getByRole("article").first(), /workbench/);
  await page.context().setOffline(true);
  await shows(page.getByRole("status"), /reconnecting/);
  const isCut = (all) => all.filter((heading) => heading.scrollWidth > heading.clientWidth).length;
  assert.equal(await page.getByRole("heading").evaluateAll(isCut), 0);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
});

await browser.close();
await dimwire.stop();
