"use strict";
// Set before the body is read, so that a long run is never laid out whole.
document.documentElement.classList.add("live");

document.addEventListener("DOMContentLoaded", () => {
  const EARLIER_STATES = 20;
  const byId = (id) => document.getElementById(id);
  const runs = [...document.querySelectorAll(".run")];
  let run = 0;
  let states = [];
  let step = 0;

  // A state holds a pane only if that differs from the one before it.
  function paneAt(name) {
    for (let at = step; ; at--) {
      const pane = states[at].querySelector("template").content.querySelector(`[data-pane=${name}]`);
      if (pane) return pane.cloneNode(true);
    }
  }

  function goTo(wanted) {
    const last = states.length - 1;
    step = Math.max(0, Math.min(last, wanted));
    for (const state of document.querySelectorAll("li.shown")) state.className = "";
    for (const state of states.slice(Math.max(0, step - EARLIER_STATES), step)) state.className = "shown";
    states[step].className = "shown current";
    runs[run].classList.toggle("ended", step === last);
    for (const name of ["next", "environment", "store", "definitions"]) byId(name).replaceChildren(paneAt(name));
    byId("strategy").textContent = states[step].dataset.strategy;
    byId("position").textContent = `step ${step.toLocaleString("en")} of ${last.toLocaleString("en")}`;
    byId("slider").max = last;
    byId("slider").value = step;
    const board = document.querySelector("main");
    board.scrollTop = board.scrollHeight;
    states[step].querySelector(".redex, .culprit")?.scrollIntoView({ block: "nearest" });
  }

  function openRun(wanted, atStep = 0) {
    run = Math.max(0, Math.min(runs.length - 1, wanted));
    runs.forEach((each, index) => each.classList.toggle("open", index === run));
    states = [...runs[run].querySelectorAll("li")];
    byId("runs").selectedIndex = run;
    goTo(atStep);
  }

  // The address may end in #STEP or #TERM.STEP.
  function followAddress() {
    const [, term = 1, at = 0] = location.hash.match(/^#(?:(\d+)\.)?(\d+)$/) ?? [];
    openRun(term - 1, Number(at));
  }

  const actions = {
    start: () => goTo(0),
    back: () => goTo(step - 1),
    step: () => goTo(step + 1),
    end: () => goTo(Infinity),
    theme() {
      const { style } = document.documentElement;
      const isDark = style.colorScheme
        ? style.colorScheme === "dark"
        : matchMedia("(prefers-color-scheme: dark)").matches;
      style.colorScheme = isDark ? "light" : "dark";
    },
  };
  // A presenter's remote sends Page Up and Page Down.
  const keys = new Map([
    ...["ArrowRight", "PageDown", " ", "l"].map((key) => [key, actions.step]),
    ...["ArrowLeft", "PageUp", "h"].map((key) => [key, actions.back]),
    ...["Home", "g"].map((key) => [key, actions.start]),
    ...["End", "G"].map((key) => [key, actions.end]),
    ["[", () => run > 0 && openRun(run - 1)],
    ["]", () => run < runs.length - 1 && openRun(run + 1)],
    ["t", actions.theme],
  ]);

  document.addEventListener("keydown", (event) => {
    // Some keyboards need AltGr or Option for brackets.
    const isShortcut = event.metaKey || ((event.ctrlKey || event.altKey) && !"[]".includes(event.key));
    if (isShortcut || !keys.has(event.key)) return;
    event.preventDefault();
    keys.get(event.key)();
  });
  for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
  byId("slider").addEventListener("input", (event) => goTo(event.target.valueAsNumber));
  byId("runs").append(...runs.map((_, index) => new Option(`term ${index + 1}`)));
  byId("runs").hidden = runs.length < 2;
  byId("runs").addEventListener("change", (event) => openRun(event.target.selectedIndex));
  addEventListener("hashchange", followAddress);
  followAddress();
});
