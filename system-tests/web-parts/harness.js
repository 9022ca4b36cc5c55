// Runs Dimwire and Chromium, both on loopback alone.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const PATIENCE_MS = 60000;
/** The variable DIMWIRE may name the script of another release, to compare this checkout with. */
const SCRIPT = process.env.DIMWIRE ?? fileURLToPath(new URL("../../dimwire", import.meta.url));

export const CHROMIUM = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();
export const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** The screen of the smallest common phone, with touch input. */
export const PHONE = { viewport: { width: 320, height: 568 }, hasTouch: true, isMobile: true };
/** A common phone that is held sideways. */
export const SIDEWAYS = { ...PHONE, viewport: { width: 667, height: 375 } };

export const work = mkdtempSync(join(tmpdir(), "dimwire-web-"));
process.on("exit", () => rmSync(work, { recursive: true, force: true, maxRetries: 5 }));

/** Starts ./dimwire --web with its shell on a pipe. The pipe closes when this process ends, and Dimwire then ends too. */
export async function startDimwire({ port = 0, flags = [], java = "-Xmx32m", env = {} } = {}) {
  const child = spawn(SCRIPT, ["--data", join(work, "data"), "--web", `127.0.0.1:${port}`, ...flags], {
    env: { ...process.env, ...env, JAVA_OPTS: `-Xshare:auto ${java}` },
    stdio: ["pipe", "pipe", "inherit"],
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  async function readLine() {
    const { done, value } = await lines.next();
    if (done) throw new Error("Dimwire has ended");
    return value;
  }
  const hasEnded = () => child.exitCode !== null || child.signalCode !== null;
  const address = new URL(/http\S+/.exec(await readLine())[0]);
  return {
    pid: child.pid,
    address,
    token: address.hash.replace("#token=", ""),
    async shell(command) {
      child.stdin.write(`${command}\n'the end'\n`);
      let output = "";
      for (let line = await readLine(); line !== "the end"; line = await readLine()) output += `${line}\n`;
      return output;
    },
    /** Waits until the simulated chip of this device selects this current, which is given with two decimals. */
    carries(device, milliamps) {
      return until(() => this.shell(`sim:probe ${device}`), new RegExp(`current +${milliamps} mA`));
    },
    hasEnded,
    async stop() {
      if (hasEnded()) return;
      child.stdin.end();
      await once(child, "exit");
    },
  };
}

export function startBrowser() {
  return chromium.launch({ executablePath: CHROMIUM, args: CHROMIUM_FLAGS });
}

export async function openPage(browser, address, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1200, height: 900 }, ...options });
  context.setDefaultTimeout(PATIENCE_MS);
  const page = await context.newPage();
  if (address) await page.goto(address.href);
  return page;
}

export function cardOf(page, name) {
  return page.getByRole("article", { name, exact: true });
}

export function button(within, name) {
  return within.getByRole("button", { name, exact: true });
}

/** Waits until an element's text matches the pattern. */
export function shows(element, pattern) {
  return until(() => element.innerText(), pattern);
}

export function hasFocus(element) {
  return until(() => element.evaluate((self) => self === document.activeElement), /true/);
}

/** Waits until the middle of the element is on the screen, with nothing in front of it. */
export function isInSight(element) {
  const isOnTop = (self) => {
    const { x, y, width, height } = self.getBoundingClientRect();
    return self.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  };
  return until(() => element.evaluate(isOnTop), /true/);
}

/** Opens the form of a card's device. */
export function edit(card) {
  return openForm(card.getByRole("button", { name: "Edit", disabled: false }));
}

/**
 * Presses a button that opens a form. A saved form closes a moment after its card has changed, and until then it takes
 * every key press, so this waits for that form to close.
 */
export async function openForm(opener) {
  await opener.page().getByRole("dialog").waitFor({ state: "hidden" });
  await opener.press("Enter");
}

/** Enters values into the open form, each in the field that has its key as the label. */
export async function fillIn(page, values) {
  for (const [label, value] of Object.entries(values)) {
    const field = page.getByRole("dialog").getByLabel(label, { exact: true });
    await (["Chip", "Transport"].includes(label) ? field.selectOption(value) : field.fill(value));
  }
}

/**
 * Holds back the "request" or the "answer" of the page's next such call. The promise "held" resolves when that has
 * happened. release() lets the call go on, and returns its status once the page has the answer.
 */
export async function hold(page, method, path, what) {
  let signalHeld;
  const held = new Promise((resolve) => {
    signalHeld = resolve;
  });
  let caught = false;
  await page.route(`**/api/${path}`, async (route) => {
    if (caught || route.request().method() !== method) return route.fallback();
    caught = true;
    signalHeld({ route, response: what === "answer" ? await route.fetch() : null });
  });
  async function release() {
    const { route, response } = await held;
    await (response ? route.fulfill({ response }) : route.continue());
    const answer = await route.request().response();
    await answer.finished();
    await page.evaluate(() => new Promise(requestAnimationFrame));
    return answer.status();
  }
  return { held, release };
}

/** Calls the API with the token that is in the page's address. */
export async function callApi(address, method, path, body) {
  const headers = { Authorization: `Bearer ${address.hash.replace("#token=", "")}` };
  const response = await fetch(new URL(`api/${path}`, address), { method, headers, body });
  return { status: response.status, json: response.status === 204 ? null : await response.json() };
}

/** Waits until the result of the function matches the pattern. */
export async function until(read, pattern, patience = PATIENCE_MS) {
  const deadline = Date.now() + patience;
  for (;;) {
    const text = String(await read());
    if (pattern.test(text)) return;
    if (Date.now() > deadline) throw new Error(`expected ${pattern} in:\n${text}`);
    await sleep(20);
  }
}

/** Runs one check, and prints its result in the format of checks.sh. */
export async function check(what, body) {
  try {
    await body();
    console.log(`ok      ${what}`);
  } catch (failure) {
    console.error(failure);
    console.log(`FAILED  ${what}`);
  }
}
