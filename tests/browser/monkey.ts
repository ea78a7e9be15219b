/**
 * Runs in the page, so it names nothing outside itself but `faultsOnScreen`. It works the page's
 * own controls at random, and stops at the first action after which the screen is wrong.
 */
export async function actAtRandom({ seed, count, files }) {
  let state = seed;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const between = (least, most) => least + Math.floor(random() * (most - least + 1));
  const pick = (items) => items[between(0, items.length - 1)];
  const all = (selector) =>
    [...document.querySelectorAll(selector)].filter((it) => it.checkVisibility() && !it.disabled);
  const nameOf = (it) => it.ariaLabel || it.textContent || it.parentElement.textContent;
  const send = (it, type) => it.dispatchEvent(new Event(type, { bubbles: true }));
  /** These leave the page, or need a real user's gesture. */
  const OUTWARD = /Export|Copy the link|Present|file|Download|Print/;

  function click(selector) {
    const control = pick(all(selector).filter((it) => !OUTWARD.test(nameOf(it))));
    const name = control && nameOf(control);
    control?.click();
    return name;
  }

  function type(selector, value) {
    const field = pick(all(selector));
    if (!field) return undefined;
    field.focus();
    field.value = String(value);
    send(field, "input");
    // Let it render, as it would between a person's key and their next click.
    return Promise.resolve().then(() => {
      field.blur();
      return `${nameOf(field)} = ${value}`;
    });
  }

  function choose(label) {
    const [select] = all(`select[aria-label=${label}]`);
    if (!select) return undefined;
    select.selectedIndex = between(0, select.length - 1);
    send(select, "change");
    return select.value;
  }

  function press(key, modifiers = {}) {
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, ...modifiers }));
    return key;
  }

  /** Presses the mouse on a stop, moves it so many times, and lets go. */
  function point(moves, meanwhile) {
    const [map] = all("[data-testid=map]");
    if (!map) return undefined;
    const { left, top } = map.getBoundingClientRect();
    let { x, y } = pick(loadline.frame.value.points);
    const mouse = (type) => {
      const at = { clientX: left + x, clientY: top + y };
      map.dispatchEvent(new PointerEvent(type, { ...at, pointerId: 1, isPrimary: true }));
    };
    mouse("pointermove");
    mouse("pointerdown");
    for (let move = 0; move < moves; move++) {
      [x, y] = [x + between(-30, 30), y + between(-30, 30)];
      mouse("pointermove");
      if (move === 0) meanwhile?.();
    }
    mouse("pointerup");
    return `to ${Math.round(x)}, ${Math.round(y)}`;
  }

  function openFile() {
    const { name, text } = pick(files);
    const [input, transfer] = [
      document.querySelector("[data-testid=file-input]"),
      new DataTransfer(),
    ];
    transfer.items.add(new File([text], name));
    input.files = transfer.files;
    send(input, "change");
    return name;
  }

  const undo = () => press("z", { ctrlKey: true });
  const demands = ".inspector [type=number], .stop-table [type=number]";
  /** Each with its weight. One whose control is not on screen gives undefined, and does not count. */
  const ACTIONS = {
    drag: [10, () => point(3)],
    "undo during a drag": [1, () => point(3, undo)],
    tap: [7, () => point(0)],
    demand: [9, () => type(demands, between(-4, 4))],
    capacity: [5, () => type("[data-testid=capacity]", between(2, 16))],
    "add or delete": [5, () => press(pick(["n", "Delete"]))],
    undo: [7, undo],
    redo: [3, () => press("y", { ctrlKey: true })],
    method: [4, () => choose("Method")],
    speed: [1, () => choose("Speed")],
    workers: [4, () => choose("Workers")],
    file: [3, openFile],
    "solve or pause": [4, () => click("[data-testid=solve]")],
    tab: [6, () => click(".rail button")],
    home: [3, () => click(".rail button:first-child[aria-expanded=false]")],
    panel: [12, () => click(".panel :is(button, a, [type=radio], [type=checkbox])")],
    stage: [4, () => click(".stage :is(button, [type=radio]), .toast button")],
    key: [7, () => press(pick([..."[].,srxdc+-0", "Escape", "PageDown", "PageUp"]))],
    dialog: [100, () => click("dialog .dialog-head button")],
  };
  const hat = Object.entries(ACTIONS).flatMap(([name, [weight]]) => Array(weight).fill(name));

  const done = [];
  while (done.length < count) {
    const name = pick(hat);
    const detail = await ACTIONS[name][1]();
    if (detail === undefined) continue;
    done.push({ name, detail });
    // Before any worker can answer, and again once the page has painted.
    await Promise.resolve();
    const faults = faultsOnScreen();
    await new Promise(requestAnimationFrame);
    faults.push(...faultsOnScreen());
    for (const { textContent } of all(".toast"))
      if (/unexpectedly|failed|failing|undefined|NaN/.test(textContent)) faults.push(textContent);
    if (faults.length > 0) return { done, faults };
  }
  return { done, faults: [] };
}
