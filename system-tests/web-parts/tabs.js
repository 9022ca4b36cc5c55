// Checks what becomes of the token when the user switches between tabs.

import assert from "node:assert/strict";
import { startTabbedBrowser } from "./devtools.js";
import { check, startDimwire } from "./harness.js";
import { startOtherSite } from "./proxies.js";

const SIGNED_IN = `document.querySelector("#connection")?.textContent === "live" && !document.querySelector("#lights").hidden`;
const ASKS = `document.querySelector("#sign-in")?.hidden === false && document.querySelector("#lights").hidden`;

const dimwire = await startDimwire();
const browser = startTabbedBrowser();
const stores = async (tab, store) => (await tab.evaluate(`JSON.stringify(${store})`)).includes(dimwire.token);
const click = (tab, id) => tab.evaluate(`document.getElementById("${id}").click()`);

const first = await browser.openTab(new URL("/dimwire/", dimwire.address));
await first.waitFor(ASKS);
const second = await browser.openTab(dimwire.address);

await check("a tab that shows the sign-in form does not erase the token that another tab has remembered", async () => {
  await second.waitFor(SIGNED_IN);
  await first.waitFor("document.hidden");
  await click(second, "remember");
  await first.bringToFront();
  await second.waitFor("document.hidden");
  await first.waitFor(SIGNED_IN);
  assert.ok(await stores(first, "localStorage"));
  assert.ok(await first.evaluate(`document.getElementById("remember").checked`));
});
await check("a tab that comes Back from another site asks for the token that was forgotten meanwhile", async () => {
  await second.bringToFront();
  await second.waitFor(SIGNED_IN);
  assert.ok(await stores(second, "sessionStorage"));
  await second.evaluate(`location.assign("${await startOtherSite()}")`);
  await second.waitFor(`document.title === "Another site"`);
  await first.bringToFront();
  await click(first, "forget");
  await first.waitFor(ASKS);
  await second.bringToFront();
  await second.evaluate("history.back()");
  await second.waitFor(ASKS);
  assert.ok(!(await stores(second, "[localStorage, sessionStorage]")));
});
await check("a link signs a tab in after the token was forgotten, and stores nothing for other tabs", async () => {
  const third = await browser.openTab(dimwire.address);
  await third.waitFor(SIGNED_IN);
  assert.ok(!(await stores(third, "localStorage")));
});

await browser.close();
await dimwire.stop();
