// Adds, changes and removes GPIO devices through the form. The lines are those of the fake chip in fake-gpio.c.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import {
  button,
  cardOf,
  check,
  edit,
  fillIn,
  hasFocus,
  openForm,
  openPage,
  shows,
  startBrowser,
  startDimwire,
  until,
  work,
} from "./harness.js";

const chip = join(work, "dev");
const library = join(work, "fake-gpio.so");
mkdirSync(chip);
writeFileSync(join(chip, "gpiochip0"), "");
const source = fileURLToPath(new URL("fake-gpio.c", import.meta.url));
execFileSync("gcc", ["-shared", "-fPIC", "-Wall", "-Werror", "-o", library, source]);

const dimwire = await startDimwire({ flags: ["--log", "error"], env: { LD_PRELOAD: library, FAKE_GPIO: chip } });
const browser = await startBrowser();
const page = await openPage(browser, dimwire.address);
const dialog = page.getByRole("dialog");
const lineIs = (line, level) => until(() => readFileSync(join(chip, `line-${line}`)), new RegExp(`^${level}$`));
const [hall, porch] = ["hall", "porch"].map((name) => cardOf(page, name));

async function add(name, pin) {
  await button(page, "Add device").click();
  await fillIn(page, { Name: name, Chip: "CAT3649", Transport: "gpio", "Enable pin": pin });
  await button(dialog, "Save").press("Enter");
}

await check("a GPIO device is added, and its switch drives its line", async () => {
  await add("hall", "17");
  await shows(hall, /ready.*gpiochip0 line 17/s);
  await lineIs(17, 0);
  await hall.getByRole("switch").press("Space");
  await lineIs(17, 1);
});
await check("a second device is refused that pin, and the form marks the pin", async () => {
  await add("porch", "017");
  await shows(dialog.getByRole("alert"), /^Enable pin: gpiochip0 line 17 is taken by the device hall/);
  await hasFocus(dialog.getByLabel("Enable pin"));
  assert.equal(await dialog.getByLabel("Enable pin").getAttribute("aria-invalid"), "true");
  await lineIs(17, 1);
  await fillIn(page, { "Enable pin": "18" });
  await button(dialog, "Save").press("Enter");
  await shows(porch, /gpiochip0 line 18/);
});
await check("the form marks the field of a taken pin or of absent hardware, and calls it by its label", async () => {
  const pins = { Chip: "CAT3616", "Enable pin": "5", "ENM pin": "6" };
  await openForm(button(page, "Add device"));
  for (const [values, label, error] of [
    [{ Name: "third", Transport: "gpio", ...pins }, "ENS pin", "give both"],
    [{ "ENS pin": "017" }, "ENS pin", "gpiochip0 line 17 is taken by the device hall"],
    [{ "ENS pin": "7", "GPIO chip": "gpiochip9" }, "GPIO chip", "there is no GPIO chip 'gpiochip9'"],
    [
      { "GPIO chip": "", Chip: "CAT3649", "PWM output": "pwmchip999999/1" },
      "PWM output",
      "there is no .*pwmchip999999",
    ],
  ]) {
    await fillIn(page, values);
    await button(dialog, "Save").press("Enter");
    await shows(dialog.getByRole("alert"), new RegExp(`^${label}: ${error}`));
    await hasFocus(dialog.getByLabel(label, { exact: true }).and(dialog.locator("[aria-invalid]")));
  }
  await button(dialog, "Cancel").press("Enter");
});
await check("a lit device moves to another pin", async () => {
  await edit(hall);
  await fillIn(page, { "Enable pin": "22" });
  await button(dialog, "Save").press("Enter");
  await shows(hall, /gpiochip0 line 22/);
  await lineIs(22, 1);
  await lineIs(17, 0);
});
await check("a removed device leaves its line low", async () => {
  await edit(hall);
  await button(dialog, "Remove").press("Enter");
  await button(dialog, "Remove for good").press("Enter");
  await hall.waitFor({ state: "detached" });
  await lineIs(22, 0);
});

await browser.close();
await dimwire.stop();
