// node screenshots.js FOLDER: takes pictures of the demo board on a desktop and on a phone held both ways, in light and dark.

import { join } from "node:path";
import { button, cardOf, edit, fillIn, openPage, PHONE, SIDEWAYS, startBrowser, startDimwire } from "./harness.js";

const SIZES = { desktop: {}, phone: PHONE, sideways: SIDEWAYS };

const dimwire = await startDimwire();
const browser = await startBrowser();
await dimwire.shell("led:set cat3614 22mA; led:set cat3616.main 12mA; led:set cat3616.sub 2mA; led:set cat3648 12mA");
await dimwire.shell(
  "led:set cat3649 100; sim:set cat3614 vin=3.2; sim:fault cat3614 stall 600us 4; led:set cat3614 16mA",
);
await dimwire.shell("felix:stop cat3648; led:pattern cat3649 breathe");
for (const [size, options] of Object.entries(SIZES)) {
  for (const colorScheme of ["light", "dark"]) {
    const page = await openPage(browser, dimwire.address, { ...options, colorScheme });
    const card = cardOf(page, "cat3614");
    const shoot = (view, fullPage) =>
      page.screenshot({ path: join(process.argv[2], `${size}-${view}-${colorScheme}.png`), fullPage });
    if (options.isMobile) {
      await card.locator("input:enabled").waitFor();
      await shoot("rows", false);
      await button(card, "Details of cat3614").press("Enter");
      await button(card, "Wire").press("Enter");
    }
    await page.locator(".waveform .broken").waitFor();
    await page.evaluate(() => scrollTo(0, 0));
    await shoot("wire", true);
    await edit(card);
    await fillIn(page, { Chip: "CAT3616", "ENM pin": "enm" });
    await button(page, "Save").press("Enter");
    await page.locator("[aria-invalid]").waitFor();
    await shoot("form", false);
    await dimwire.shell("led:configure cat3614 max.current=25mA");
    await button(page, "Save").press("Enter");
    await page.getByText("The stored value was").waitFor();
    await shoot("changed", false);
    await dimwire.shell("led:configure cat3614 max.current=");
    await button(page, "Cancel").press("Enter");
    await page.context().setOffline(true);
    await card.getByRole("switch").press("Enter");
    await button(page, "All off").press("Enter");
    await page.getByText("Trying again").waitFor();
    await shoot("offline", false);
    await page.context().close();
  }
}
await browser.close();
await dimwire.stop();
