// node random.js [SEED [ROUNDS]]: two browsers and the shell give random commands and change settings, over links that
// delay and lose calls. After each round, once things have settled, these rules must hold:
//
// 1. The last gesture on each light has taken effect, or has an error on the page.
// 2. No setting is stored that its form did not show.
// 3. Both pages show the server's state.
//
// The test uses only what release 1.3.0 has too, so it can be tried on that release: see DIMWIRE in harness.js.

import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  button,
  callApi,
  cardOf,
  check,
  edit,
  fillIn,
  openPage,
  startBrowser,
  startDimwire,
  until,
  work,
} from "./harness.js";

const [seed = 1, rounds = 36] = process.argv.slice(2).map(Number);
/** A CAT3614's level n is n mA. Every level here is below every limit, so a new limit changes no level. */
const LIGHTS = ["hall", "porch", "stairs"];
const LEVELS = [0, 3, 10];
const SETTINGS = [
  { key: "max.current", label: "Current limit", values: ["", "12mA", "15mA", "18mA"] },
  { key: "leds", label: "LEDs fitted", values: ["", "2", "3"] },
];

let randomState = seed;
function below(limit) {
  randomState = (Math.imul(randomState, 1664525) + 1013904223) >>> 0;
  return Math.floor((randomState / 2 ** 32) * limit);
}
const pick = (choices) => choices[below(choices.length)];
const several = (most, make) => Array.from({ length: 1 + below(most) }, make);
const randomFault = () => ({
  requestDelay: pick([0, 0, below(250)]),
  answerDelay: pick([0, 0, below(250)]),
  lose: pick(["request", "answer", ...Array(6).fill("nothing")]),
});

/**
 * Runs in the page. Each call that changes something suffers the next of the link's faults. A call counts as open until
 * the page has its whole answer, so the count is not zero between a call and the command that has waited for it.
 */
function installLink() {
  const realFetch = window.fetch;
  const delay = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
  window.link = { faults: [], open: 0 };
  window.fetch = async (address, options) => {
    if (!options.method || options.method === "GET") return realFetch(address, options);
    const fault = window.link.faults.shift() ?? {};
    window.link.open++;
    try {
      await delay(fault.requestDelay);
      if (fault.lose === "request") throw new TypeError("the request is lost");
      const response = await realFetch(address, options);
      const text = await response.text();
      await delay(fault.answerDelay);
      if (fault.lose === "answer") throw new TypeError("the answer is lost");
      return Object.assign(response, { json: async () => JSON.parse(text) });
    } finally {
      window.link.open--;
    }
  };
}

const config = join(work, "config");
mkdirSync(config);
for (const light of LIGHTS) {
  writeFileSync(join(config, `org.dimwire.device-${light}.cfg`), "chip = CAT3614\ntransport = sim\nstartup = 3mA\n");
}
const dimwire = await startDimwire({ flags: ["--log", "error", "--config", config] });
const browser = await startBrowser();
const pages = {};
for (const name of ["A", "B"]) {
  const page = await openPage(browser);
  await page.addInitScript(installLink);
  await page.goto(dimwire.address.href);
  await page.getByRole("button", { name: "Wire", expanded: true }).press("Enter");
  pages[name] = page;
}

const story = [];
const get = async (path) => (await callApi(dimwire.address, "GET", path)).json;
const setFaults = (page, faults) => page.evaluate((all) => Object.assign(window.link, { faults: all }), faults);
const isIdle = (page) => until(() => page.evaluate(() => window.link.open), /^0$/);
const holds = (rule, describeBreach) =>
  until(async () => `${rule}: ${(await describeBreach()) || "holds"}`, /: holds$/);

/** What a card should show. While a light is on, the level that it would resume at is the level that it is heading for. */
async function serverState(light) {
  const [{ state, effect }, { resume, levels, fading, milliamps }] = await Promise.all([
    get(`lights/${light}`),
    get(`lights/${light}/details`),
  ]);
  const on = state === "ON";
  const current = fading || effect !== "off" ? "changing" : `${milliamps.toFixed(2)} mA`;
  return { on, effect, level: on ? Number.parseFloat(resume) : 0, top: levels.length - 1, current };
}

function cardState(page, light) {
  return cardOf(page, light).evaluate((card) => {
    const part = (name) => card.querySelector(`[data-part=${name}]`);
    return {
      on: part("power").ariaChecked === "true",
      effect: part("pattern").value,
      level: part("slider").valueAsNumber,
      top: Number(part("slider").max),
      current: part("activity").textContent ? "changing" : part("current").textContent,
    };
  });
}

function randomGesture() {
  const fade = pick(["0", "0", "1", "10"]);
  const level = pick(LEVELS);
  return pick([{ fade, level }, { fade, level }, { fade }, { effect: pick(["off", "blink", "breathe"]) }]);
}

/** Makes a gesture on the slider, the list of patterns or the switch. Returns the part of the state that it asks for. */
async function perform(card, { fade, level, effect }) {
  if (effect) {
    await card.getByLabel("Pattern").selectOption(effect);
    return { effect };
  }
  await card.getByLabel("Fade").selectOption(fade);
  if (level === undefined) {
    return card.getByRole("switch").evaluate((power) => {
      const on = power.ariaChecked !== "true";
      power.click();
      return { on };
    });
  }
  await card.getByRole("slider").fill(String(level));
  return { level, effect: "off" };
}

/** Plans a user's gestures on one light, which follow one another at once. The plan resolves when they have settled. */
function planGestures(user, light, isAlone) {
  const gestures = several(3, randomGesture);
  const faults = gestures.map(randomFault);
  const cut = below(6) === 0;
  story.push(`${user} on ${light}: ${JSON.stringify({ gestures, faults, cut })}`);
  const page = pages[user];
  return async (othersDone) => {
    const card = cardOf(page, light);
    await setFaults(page, faults);
    await page.context().setOffline(cut);
    let wanted;
    for (const gesture of gestures) wanted = await perform(card, gesture);
    await isIdle(page);
    await othersDone;
    await page.context().setOffline(false);
    if (!isAlone) return;
    await holds("Rule 1", async () => {
      const state = await serverState(light);
      const done = Object.entries(wanted).every(([field, value]) => state[field] === value);
      if (done || (await card.getByRole("alert").count()) > 0) return "";
      return `${user} asked ${light} for ${JSON.stringify(wanted)}, but it is ${JSON.stringify(state)} with no error`;
    });
  };
}

function randomShellCommand(light) {
  const level = `${pick(LEVELS)}mA`;
  const set = `led:set ${light} ${level}`;
  return pick([set, `led:fade ${light} ${level} ${pick(["1s", "600s"])}`, `${set}; led:pattern ${light} blink`]);
}

/** All three users act at once: each on a light of their own, or all on one light, where no gesture is the last. */
async function commandsRound() {
  const first = below(LIGHTS.length);
  const step = pick([0, 1, 1, 2, 2]);
  const lightOf = (user) => LIGHTS[(first + step * user) % LIGHTS.length];
  const plans = ["A", "B"].map((user, i) => planGestures(user, lightOf(i), step > 0));
  const command = randomShellCommand(lightOf(2));
  story.push(`the shell: ${command}`);
  const shell = dimwire.shell(command);
  await Promise.all(plans.map((plan) => plan(shell)));
}

async function allOffRound() {
  const [user, fault] = [pick(["A", "B"]), randomFault()];
  story.push(`${user}: All off, ${JSON.stringify(fault)}`);
  const page = pages[user];
  const notice = page.locator("#all-off-notice");
  await setFaults(page, [fault]);
  await button(page, "All off").press("Enter");
  await isIdle(page);
  await until(() => notice.innerText(), /^(?!.*(Trying again|Switching))/s);
  await holds("Rule 1", async () => {
    const lit = (await get("lights")).filter(({ state }) => state === "ON");
    return lit.length > 0 && (await notice.innerText()) === "" && `${lit[0].name} is on after All off, with no error`;
  });
}

/** One user opens a form. The other user or the shell may change the device, and then the first user saves up to twice. */
async function formRound() {
  const [user, other] = pick(["AB", "BA"]);
  const light = pick(LIGHTS);
  const randomEdit = () => {
    const { key, label, values } = pick(SETTINGS);
    return { key, label, value: pick(values), fault: randomFault() };
  };
  const [intruder, intrusion, edits] = [
    pick([other, "the shell", "nobody"]),
    randomEdit(),
    [randomEdit(), randomEdit()],
  ];
  story.push(`${user} edits ${light}: ${JSON.stringify({ intruder, intrusion, edits })}`);
  await edit(cardOf(pages[user], light));
  await pages[user].getByLabel("Current limit").waitFor();
  if (intruder === other) {
    await edit(cardOf(pages[other], light));
    await save(other, light, intrusion);
  } else if (intruder === "the shell") {
    await dimwire.shell(`led:configure ${light} ${intrusion.key}=${intrusion.value}`);
  }
  for (const each of edits) if (await save(user, light, each)) break;
  for (const page of Object.values(pages)) {
    if (await page.getByRole("dialog").isVisible()) await button(page, "Cancel").press("Enter");
  }
}

/** Enters a value into the open form and saves it. Returns whether the form has closed. */
async function save(user, light, { label, value, fault }) {
  const page = pages[user];
  const dialog = page.getByRole("dialog");
  const stored = async () => {
    const settings = await get(`devices/${light}`);
    return SETTINGS.map(({ key }) => settings[key] ?? "").join();
  };
  await fillIn(page, { [label]: value });
  const shown = (await Promise.all(SETTINGS.map((each) => dialog.getByLabel(each.label).inputValue()))).join();
  const before = await stored();
  await setFaults(page, [fault]);
  await button(dialog, "Save").press("Enter");
  await until(async () => (await dialog.count()) === 0 || (await dialog.getByRole("alert").count()) > 0, /true/);
  const [closed, after] = [(await dialog.count()) === 0, await stored()];
  assert.ok(
    after === shown || (after === before && !closed),
    `Rule 2: ${user} saved [${shown}], but [${after}] is stored`,
  );
  return closed;
}

async function checkPages() {
  for (const [user, page] of Object.entries(pages)) {
    await holds("Rule 3", async () => {
      for (const light of LIGHTS) {
        const [shown, real] = (await Promise.all([cardState(page, light), serverState(light)])).map((state) =>
          JSON.stringify(state),
        );
        if (shown !== real) return `${user} shows ${light} as ${shown}, but it is ${real}`;
      }
    });
    // An old error must not excuse a later gesture.
    await page.evaluate(() => {
      for (const dismiss of document.querySelectorAll("[data-part=dismiss]")) dismiss.click();
    });
  }
}

await check(`two browsers and the shell keep the rules through ${rounds} random rounds of seed ${seed}`, async () => {
  for (let round = 1; round <= rounds; round++) {
    story.push(`Round ${round}`);
    try {
      await pick([...Array(6).fill(commandsRound), formRound, formRound, formRound, allOffRound])();
      await checkPages();
    } catch (failure) {
      console.error(story.join("\n"));
      throw failure;
    }
  }
});

await browser.close();
await dimwire.stop();
