// The page's side of sw.js: it has the files kept for use offline, and offers a new version.

import {button, byId, html} from "./dom.js";

const OWN_CACHE = new URL(".", import.meta.url).href;
const SERVICE_WORKER = new URL("../sw.js", import.meta.url);

/** @returns {Promise<void>} */
function firstAnswer() {
  const answers = byId("answers", HTMLDivElement);
  return new Promise((resolve) => {
    const observer = new MutationObserver(look);
    function look() {
      if (answers.getAttribute("aria-busy") === "false") {
        observer.disconnect();
        resolve();
      }
    }
    observer.observe(answers, {attributeFilter: ["aria-busy"]});
    look();
  });
}

/** @param {ServiceWorkerRegistration} registration */
function reload({waiting}) {
  if (waiting === null) {
    location.reload(); // another tab has taken the new version
    return;
  }
  navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
  waiting.postMessage("take over");
}

/** @param {ServiceWorkerRegistration} registration */
function offerUpdates(registration) {
  const offer = () => byId("update", HTMLDivElement).replaceChildren(
    html("div", {"class": "work"}, html("p", {}, "A new version of this page is ready."), button("Reload", () => reload(registration))),
  );
  const watch = () => {
    const {installing, active} = registration;
    installing?.addEventListener("statechange", () => {
      if (installing.state === "installed" && active !== null) {
        offer();
      }
    });
  };
  registration.addEventListener("updatefound", watch);
  watch();
  if (registration.waiting !== null && registration.active !== null) {
    offer();
  }
}

/**
 * Gives up an address that the page has left, so that it does not hide what is there now.
 * @param {ServiceWorkerRegistration} registration
 */
async function leaveIfGone(registration) {
  const {status} = await fetch(SERVICE_WORKER, {cache: "no-store"});
  if (status === 404 || status === 410) {
    await registration.unregister();
  }
}

async function start() {
  // The engine's worker is loaded again after each Stop, so these files must outlast an update.
  navigator.locks.request(OWN_CACHE, {mode: "shared"}, () => new Promise(() => {}));
  // Nothing may slow the first answer. But a kept version that gives none must still offer the next.
  if (navigator.serviceWorker.controller === null) {
    await firstAnswer();
  }
  const registration = await navigator.serviceWorker.register(SERVICE_WORKER, {updateViaCache: "none"});
  offerUpdates(registration);
  await firstAnswer();
  registration.active?.postMessage("prune");
  await registration.update().catch(() => leaveIfGone(registration));
}

// This fails offline, without HTTPS, and where storage is forbidden. The page works all the same.
start().catch(() => {});
