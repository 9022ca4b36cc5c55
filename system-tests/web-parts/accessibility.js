// Runs axe-core on each view of the page, in both themes, at the sizes of a desktop and a phone.

import assert from "node:assert/strict";
import axe from "axe-core";
import {
  button,
  cardOf,
  check,
  fillIn,
  openForm,
  openPage,
  PHONE,
  shows,
  startBrowser,
  startDimwire,
} from "./harness.js";

const dimwire = await startDimwire({ flags: ["--log", "error"] });
const browser = await startBrowser();
await dimwire.shell("led:set cat3614 22mA; sim:fault cat3614 stall 600us 4; led:set cat3614 16mA");
await dimwire.shell("sim:fault cat3614 open-led 1; felix:stop cat3648");
await dimwire.shell("led:configure cat3643 rset=1k; led:pattern cat3649 breathe");

async function checkView(page, view) {
  await check(`axe-core finds nothing: ${view}`, async () => {
    await page.evaluate(axe.source);
    const { violations, passes } = await page.evaluate(() => window.axe.run());
    assert.deepEqual(
      violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`)),
      [],
    );
    assert.ok(passes.some(({ id }) => id === "color-contrast"));
  });
}

let changes = 0;
for (const [size, options] of Object.entries({ desktop: {}, phone: PHONE })) {
  for (const colorScheme of ["light", "dark"]) {
    const page = await openPage(browser, new URL("#token=wrong", dimwire.address), { ...options, colorScheme });
    const card = cardOf(page, "cat3614");
    await shows(page.getByRole("alert"), /refused/);
    await checkView(page, `sign-in, ${size}, ${colorScheme}`);

    await page.getByLabel("Token", { exact: true }).fill(dimwire.token);
    await button(page, "Open").click();
    if (size === "phone") {
      await button(card, "Details of cat3614").press("Enter");
      await button(card, "Wire").press("Enter");
    }
    await page.locator(".waveform .broken").waitFor();
    await checkView(page, `lights, ${size}, ${colorScheme}`);

    await openForm(button(card, "Edit"));
    await fillIn(page, { "Current limit": "90mA" });
    await button(page, "Save").press("Enter");
    await page.locator("[aria-invalid]").waitFor();
    await checkView(page, `dialog, ${size}, ${colorScheme}`);

    await dimwire.shell(`led:configure cat3614 startup=${++changes}mA`);
    await fillIn(page, { Transport: "serial" });
    await button(page, "Save").press("Enter");
    await page.getByText("The stored value was").first().waitFor();
    await checkView(page, `dialog after another person's change, ${size}, ${colorScheme}`);

    await button(page, "Cancel").press("Enter");
    await page.context().setOffline(true);
    await card.getByRole("switch").press("Enter");
    await shows(card.getByRole("alert"), /could not be reached/);
    await button(page, "All off").press("Enter");
    await page.getByText("Trying again").waitFor();
    await checkView(page, `offline, ${size}, ${colorScheme}`);
    await page.context().close();
  }
}

await browser.close();
await dimwire.stop();
