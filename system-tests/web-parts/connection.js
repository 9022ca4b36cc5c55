// Drives the page through a connection that goes silent and through proxies, and checks how it keeps its token.

import assert from "node:assert/strict";
import { button, cardOf, check, openPage, shows, startBrowser, startDimwire, until } from "./harness.js";
import { startNetwork, startProxy } from "./proxies.js";

const dimwire = await startDimwire();
const { address, token } = dimwire;
const browser = await startBrowser();
const isLive = (page) => shows(page.getByRole("status"), /^live$/);
const current = (light, milliamps) => dimwire.carries(light, milliamps);

const network = await startNetwork(address);
const page = await openPage(browser, network.address);
const card = cardOf(page, "cat3614");
await dimwire.shell("led:set cat3614 5mA");
await shows(card, /level 5 of/);

await check("the page notices a silent connection by itself", async () => {
  await isLive(page);
  network.goSilent();
  await shows(page.getByRole("status"), /reconnecting/);
  network.comeBack();
  await isLive(page);
});
await check("a call on a silent connection times out, says so, and shows the true level", async () => {
  network.goSilent();
  await card.getByRole("slider").fill("20");
  await card.getByRole("slider").fill("25");
  await shows(card.getByRole("alert"), /did not answer within 8 seconds/);
  assert.notEqual(await page.getByRole("status").innerText(), "live");
  await until(() => card.getByRole("slider").inputValue(), /^5$/);
});
await check("when the connection is back the error stays, and no old command is sent", async () => {
  await dimwire.shell("led:set cat3614 7mA");
  network.comeBack();
  await isLive(page);
  await shows(card, /level 7 of/);
  await shows(card.getByRole("alert"), /did not answer/);
  await current("cat3614", "7.00");
});
await check("the card then sends commands again, which ends the error", async () => {
  await card.getByRole("switch").click();
  await current("cat3614", "0.00");
  await card.getByRole("alert").waitFor({ state: "hidden" });
});
await check("with six windows open, which use up the browser's connections, a switch still works", async () => {
  for (let window = 2; window <= 6; window++) {
    const other = await page.context().newPage();
    await other.goto(network.address.href);
    await shows(cardOf(other, "cat3614"), /simulated/);
  }
  await card.getByRole("switch").click();
  await current("cat3614", "7.00");
  await shows(card, /level 7 of/);
  await isLive(page);
});
await page.context().close();

await check("behind a proxy with a path prefix and its own login, the token works", async () => {
  const proxy = await startProxy(address, { login: "me:secret" });
  const visitor = await openPage(browser, proxy.address, { httpCredentials: { username: "me", password: "secret" } });
  assert.equal(visitor.url(), `${proxy.address}dimwire/`);
  await visitor.getByLabel("Token", { exact: true }).fill(token);
  await button(visitor, "Open").click();
  await cardOf(visitor, "cat3614").getByRole("switch").click();
  await current("cat3614", "0.00");
  assert.equal(proxy.logins, 1);
  await visitor.context().close();
});
await check("behind a proxy that adds the token, the page does not ask for it", async () => {
  const visitor = await openPage(browser, (await startProxy(address, { token })).address);
  await cardOf(visitor, "cat3614").getByRole("switch").click();
  await current("cat3614", "7.00");
  assert.equal(await button(visitor, "Forget the token").count(), 0);
  await visitor.context().close();
});

const first = await openPage(browser, address);
/** Whether a new tab shows the lights without being given the token. */
async function newTabIsSignedIn() {
  const tab = await first.context().newPage();
  await tab.goto(new URL("/dimwire/", address).href);
  await button(tab, "Open").or(button(tab, "All off")).waitFor();
  const signedIn = await button(tab, "All off").isVisible();
  await tab.close();
  return signedIn;
}
await check("the token is remembered only if the user asks", async () => {
  await isLive(first);
  assert.equal(await newTabIsSignedIn(), false);
  await first.getByLabel("Remember the token").check();
  assert.equal(await newTabIsSignedIn(), true);
});
await check("a link with an old token falls back on the remembered token, and does not replace it", async () => {
  const tab = await first.context().newPage();
  await tab.goto(new URL("/dimwire/#token=wrong", address).href);
  await isLive(tab);
  await tab.close();
  assert.equal(await newTabIsSignedIn(), true);
});
await check("every tab forgets the token at once, even while Dimwire cannot be reached", async () => {
  const second = await first.context().newPage();
  await second.goto(address.href);
  await isLive(second);
  await first.context().setOffline(true);
  await button(first, "Forget the token").click();
  for (const tab of [first, second]) {
    await button(tab, "Open").waitFor();
    assert.equal(await tab.getByRole("switch").count(), 0);
    assert.ok(!(await tab.evaluate(() => JSON.stringify([localStorage, sessionStorage]))).includes(token));
  }
  await first.context().setOffline(false);
  await second.close();
  assert.equal(await newTabIsSignedIn(), false);
});
await check("the sign-in form can have it remembered too", async () => {
  await first.getByLabel("Token", { exact: true }).fill(token);
  await first.getByLabel("Remember it").check();
  await button(first, "Open").click();
  await isLive(first);
  assert.equal(await newTabIsSignedIn(), true);
});

await browser.close();
await dimwire.stop();
