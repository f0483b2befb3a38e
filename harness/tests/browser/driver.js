// Uses report.html, in frames as wide as a phone and a laptop, and writes down what it shows at each step.

/**
 * @template T
 * @param {T | null | undefined} value
 */
function present(value) {
  if (value === null || value === undefined) throw new Error("part of the page is missing");
  return value;
}

/** @param {Document} page */
function use(page) {
  /** @param {string} selector */
  const all = (selector) => /** @type {HTMLElement[]} */ ([...page.querySelectorAll(selector)]);
  /** @param {string} selector */
  const texts = (selector) => all(selector).map((element) => element.textContent);
  const list = () => ({ count: texts("#count")[0], first: texts("#run-rows tr:first-child td") });
  /** @param {string} label */
  const press = (label) => {
    present(all("button").find((button) => button.textContent === label)).click();
    return list();
  };
  /**
   * @param {string} selector
   * @param {string} value
   */
  const enter = (selector, value) => {
    const control = /** @type {HTMLInputElement} */ (all(selector)[0]);
    control.value = value;
    for (const type of ["input", "change"]) control.dispatchEvent(new Event(type));
    return list();
  };
  return {
    findings: texts("#findings li"),
    plotWidths: [...page.images].map((image) => image.naturalWidth),
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    start: list(),
    next: press("Next"),
    fastest: press("CPU (s)"),
    slowest: press("CPU (s)"),
    firstByName: press("instance"),
    lastByName: press("instance"),
    bySolver: enter("#solver", present(texts("#solver option")[2])),
    bySearch: enter("#search", "500.CNF"),
    byStatus: enter("#status", "wrong"),
    injected: all("[onerror]").length,
    none: enter("#search", "no such run"),
  };
}

/** @param {Document} page */
function look(page) {
  /** @param {string} selector */
  const first = (selector) => /** @type {HTMLElement} */ (present(page.querySelector(selector)));
  const [table, cactus] = ["#overview table", "#overview img"].map((selector) =>
    first(selector).getBoundingClientRect(),
  );
  /** @param {Event} event */
  const send = (event) => {
    first(".spots").dispatchEvent(event);
    return first(".spots output").hidden ? null : first(".spots output").textContent;
  };
  const byKey = send(new KeyboardEvent("keydown", { key: "ArrowRight" }));
  const ring = first(".spots span").getBoundingClientRect();
  const [clientX, clientY] = [ring.x + ring.width / 2, ring.y + ring.height / 2];
  const image = first(".spots img").getBoundingClientRect();
  const [[[x, y]]] = JSON.parse(first(".spots script").textContent);
  const scale = image.width / Number(first(".spots").dataset.width);
  return {
    ringOffset: Math.hypot(image.x + x * scale - clientX, image.y + y * scale - clientY),
    isBeside: table.right <= cactus.left && cactus.top < table.bottom,
    isOnFirstScreen: cactus.bottom <= page.documentElement.clientHeight,
    cactus: first("#overview figcaption").textContent,
    sections: [...page.querySelectorAll("section")].map((section) => section.id),
    byKey,
    beside: send(new PointerEvent("pointermove", { clientX: clientX + 100, clientY })),
    byPointer: send(new PointerEvent("pointermove", { clientX, clientY })),
    afterLeaving: send(new PointerEvent("pointerleave", { pointerType: "mouse" })),
    byTouch: send(new PointerEvent("pointerdown", { clientX, clientY })),
    afterLifting: send(new PointerEvent("pointerleave", { pointerType: "touch" })),
  };
}

addEventListener("load", () => {
  const frames = [...document.querySelectorAll("iframe")];
  const [narrow, wide] = frames.map((frame) => present(frame.contentDocument));
  // Encoded, so that the test needs no HTML parser to read it.
  const bytes = new TextEncoder().encode(JSON.stringify({ ...use(narrow), wide: look(wide) }));
  document.body.textContent = `seen:${JSON.stringify([...bytes])}:seen`;
});
