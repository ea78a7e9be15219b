/** All of a feed's stations, small, with those on the route in colour. Dragging picks a box. */
import { extent } from "d3-array";
import { useMemo, useState } from "preact/hooks";
import type { Area, Point, Station, Stop } from "../core";
import { around } from "../draw/projection";

const [WIDTH, HEIGHT, MARGIN] = [300, 190, 8];
/** A shorter drag is a slip of the hand. */
const LEAST_DRAG = 4;

function fitted(stations: Station[]) {
  const places = stations.map(({ lat, lon }) => ({ x: lon, y: lat }));
  const projection = around(places[0]);
  const flat = places.map(projection.forward);
  const [left = 0, right = 0] = extent(flat, ({ x }) => x);
  const [bottom = 0, top = 0] = extent(flat, ({ y }) => y);
  const metres =
    Math.max((right - left) / (WIDTH - 2 * MARGIN), (top - bottom) / (HEIGHT - 2 * MARGIN)) || 1;
  const middle = { x: (left + right) / 2, y: (bottom + top) / 2 };
  return {
    toView(place: Point): Point {
      const { x, y } = projection.forward(place);
      return { x: WIDTH / 2 + (x - middle.x) / metres, y: HEIGHT / 2 - (y - middle.y) / metres };
    },
    fromView: ({ x, y }: Point): Point =>
      projection.inverse({
        x: middle.x + (x - WIDTH / 2) * metres,
        y: middle.y - (y - HEIGHT / 2) * metres,
      }),
  };
}

function pointerAt(event: PointerEvent & { currentTarget: SVGSVGElement }): Point {
  const box = event.currentTarget.getBoundingClientRect();
  return {
    x: ((event.clientX - box.left) * WIDTH) / box.width,
    y: ((event.clientY - box.top) * HEIGHT) / box.height,
  };
}

export function AreaPicker(props: {
  stations: Station[];
  route: Stop[];
  onPick(area: Area): void;
}) {
  const { stations, route, onPick } = props;
  const { toView, fromView } = useMemo(() => fitted(stations), [stations]);
  const [drag, setDrag] = useState<[Point, Point] | null>(null);
  const dots = (places: Point[]) =>
    places
      .map(toView)
      .map(({ x, y }) => `M${x.toFixed(1)} ${y.toFixed(1)}h0`)
      .join("");
  const finish = () => {
    setDrag(null);
    if (!drag || Math.hypot(drag[0].x - drag[1].x, drag[0].y - drag[1].y) < LEAST_DRAG) return;
    const [west, east] = drag.toSorted((a, b) => a.x - b.x).map((corner) => fromView(corner).x);
    const [north, south] = drag.toSorted((a, b) => a.y - b.y).map((corner) => fromView(corner).y);
    onPick({ kind: "box", south, west, north, east });
  };
  return (
    <figure class="area-picker">
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label="All stations, with those on the route in colour"
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          setDrag([pointerAt(event), pointerAt(event)]);
        }}
        onPointerMove={(event) => drag && setDrag([drag[0], pointerAt(event)])}
        onPointerUp={finish}
        onPointerCancel={() => setDrag(null)}
      >
        <path d={dots(stations.map(({ lat, lon }) => ({ x: lon, y: lat })))} />
        <path class="chosen" d={dots(route)} />
        {drag && (
          <path
            class="box"
            d={`M${drag[0].x} ${drag[0].y}H${drag[1].x}V${drag[1].y}H${drag[0].x}z`}
          />
        )}
      </svg>
      <figcaption>Drag a box to choose an area.</figcaption>
    </figure>
  );
}
