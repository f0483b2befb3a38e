// Names the point of a scatter plot that the pointer is near, or that the arrow keys have reached.

/** @typedef {[[number, number], string]} Spot Its place in the plot's own units, and its text. */

/** In the screen's pixels. */
const REACH = 24;
const MOST_NAMES = 3;
/** @type {Record<string, number>} */
const STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/** @param {HTMLElement} plot */
function nameSpots(plot) {
  const [image, ring, tip, data] = /** @type {HTMLElement[]} */ ([...plot.children]);
  /** @type {Spot[]} */
  const spots = JSON.parse(data.textContent);
  const pixelsPerUnit = () => image.clientWidth / Number(plot.dataset.width);
  let current = -1;

  /** @param {number} index Or -1 for none. */
  function show(index) {
    current = index;
    ring.hidden = tip.hidden = index < 0;
    if (index < 0) return;
    const [[x, y], name] = spots[index];
    const others = spots.filter(([at], other) => at[0] === x && at[1] === y && other !== index);
    const names = [name, ...others.map((spot) => spot[1])];
    const rest = names.splice(MOST_NAMES).length;
    tip.textContent = names.join("\n") + (rest > 0 ? `\nand ${rest} more` : "");
    const [left, top] = [x * pixelsPerUnit(), y * pixelsPerUnit()];
    Object.assign(ring.style, { left: `${left}px`, top: `${top}px` });
    const isLow = top > image.clientHeight / 2;
    tip.style.top = `${isLow ? top - REACH - tip.offsetHeight : top + REACH}px`;
  }

  /** @param {PointerEvent} event */
  function point(event) {
    const { left, top } = image.getBoundingClientRect();
    const scale = pixelsPerUnit();
    let [nearest, least] = [-1, REACH];
    spots.forEach(([[x, y]], index) => {
      const away = Math.hypot(left + x * scale - event.clientX, top + y * scale - event.clientY);
      if (away < least) [nearest, least] = [index, away];
    });
    show(nearest);
  }

  plot.addEventListener("pointermove", point);
  plot.addEventListener("pointerdown", point);
  // A finger leaves as it lifts, which is when the name can be read.
  plot.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && show(-1));
  plot.addEventListener("blur", () => show(-1));
  plot.addEventListener("keydown", (event) => {
    if (event.key === "Escape") show(-1);
    if (!(event.key in STEPS)) return;
    event.preventDefault();
    show(Math.min(Math.max(current + STEPS[event.key], 0), spots.length - 1));
  });
}

for (const plot of document.querySelectorAll(".spots")) {
  if (plot instanceof HTMLElement) nameSpots(plot);
}
