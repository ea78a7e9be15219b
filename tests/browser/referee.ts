/**
 * Runs in the page, so it names nothing outside itself. It drives the tours on screen with no code
 * of the page's, and lists whatever the page says about them that is not so.
 */
export function faultsOnScreen() {
  const faults = [];
  const { stops, products, capacity, start, metric } = loadline.problem.value;
  const byId = (id) => [...document.querySelectorAll(`[data-testid=${id}]`)];
  const sum = (units) => units.reduce((a, b) => a + b, 0);
  const same = (what, said, truth) => {
    const isNear = typeof truth === "number" && Math.abs(said - truth) <= 1e-9 * truth;
    if (!isNear && JSON.stringify(said) !== JSON.stringify(truth))
      faults.push(`${what} is ${JSON.stringify(said)}, not ${JSON.stringify(truth)}`);
  };

  function legCost(from, to) {
    if (metric.kind === "matrix") return from === to ? 0 : metric.costs[from * stops.length + to];
    const distance = Math.hypot(stops[from].x - stops[to].x, stops[from].y - stops[to].y);
    if (metric.kind === "euclidean") return distance;
    if (metric.kind === "rounded") return Math.round(distance);
    throw new Error(`the referee does not know the metric ${metric.kind}`);
  }

  /** The loads that follow from a first load; with none, from the one that the rules call for. */
  function drive(order, first) {
    const rising = [products.map(() => 0)];
    for (const stop of order.slice(1))
      rising.push(rising.at(-1).map((units, k) => units + stops[stop].demand[k]));
    const least = products.map((_, k) => Math.max(...rising.map((load) => 0 - load[k])));
    const supplied = rising.at(-1).map((units) => Math.max(0, -units));
    const leaving = first ?? { free: least, empty: supplied, given: start.load }[start.kind];
    const loads = rising.map((load) => load.map((units, k) => units + leaving[k]));
    const fits = loads.every((load) => Math.min(...load) >= 0 && sum(load) <= capacity);
    const length = sum(order.slice(1).map((stop, leg) => legCost(order[leg], stop)));
    return { loads, fits, length, round: length + legCost(order.at(-1), order[0]) };
  }

  function judgeTour(what, order) {
    same(
      `the stops of ${what}`,
      order.toSorted((a, b) => a - b),
      [...stops.keys()],
    );
    return drive(order);
  }

  /** The length of the shortest tour that fits, by trying every order. */
  function shortest(path = [0]) {
    if (path.length === stops.length) return drive(path).fits ? drive(path).round : Infinity;
    const next = [...stops.keys()].filter((stop) => !path.includes(stop));
    return Math.min(...next.map((stop) => shortest([...path, stop])));
  }

  const [best, status] = [loadline.best.value, loadline.status.value];
  const truth = best && judgeTour("the best tour", [...best.order]);
  same("the claim that it fits", ["feasible", "optimal"].includes(status), truth?.fits ?? false);
  if (stops.length <= 7 && status === "optimal") same("the optimum", truth.round, shortest());
  if (stops.length <= 7 && status === "infeasible") same("a fit", shortest() < Infinity, false);
  for (const { dataset } of byId("status")) same("the badge", dataset.status, status);
  for (const { dataset } of byId("cost")) {
    if (truth && status !== "infeasible") same("the length", Number(dataset.value), truth.round);
    else same("the length", dataset.value, "");
  }
  for (const field of byId("capacity")) same("the capacity", Number(field.value), capacity);
  if (truth) same("the best tour's loads", best.audit.loads, truth.loads);
  byId("start-load").forEach(({ textContent }, k) => {
    same("a start load", textContent, truth?.loads[0][k].toLocaleString("en-US") ?? "–");
  });

  const reported = loadline.live.value?.best;
  if (reported) {
    const { round } = judgeTour("the worker's tour", [...reported.order]);
    same("the worker's length", reported.cost, round);
  }

  const { tour, others = [] } = loadline.shown.value;
  if (others.some(({ order }) => Math.max(...order) >= stops.length))
    faults.push("a path on the map has a stop that is gone");
  if (tour) {
    const { loads, length, round } = drive([...tour.order], tour.audit.loads[0]);
    same("the charted loads", tour.audit.loads, loads);
    same("the length of what is drawn", tour.audit.cost, tour.closed ? round : length);
  }
  if (tour && tour === best) {
    const peak = Math.max(...truth.loads.map(sum)).toLocaleString("en-US");
    for (const chart of byId("load-chart"))
      same("the chart's peak", /at most (\S+) of/.exec(chart.ariaLabel)?.[1], peak);
  }
  return faults;
}
