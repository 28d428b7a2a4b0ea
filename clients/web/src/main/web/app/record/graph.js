import { url } from "../api/http.js";
import { shortened } from "../ui/format.js";
import { html, useLayoutEffect, useMemo, useRef, useState } from "../ui/preact.js";
import { arrange } from "./arrangement.js";

const BOX = { width: 216, height: 42 };
const PITCH = { x: 330, y: 62 };
const MARGIN = 40;
const ZOOM = { step: 1.25, least: 0.2, most: 2 };

/** @typedef {import("./arrangement.js").Place} Place */

/** Sources on the left, results on the right. It is dragged or scrolled, and a box leads to its record.
 * @param {{nodes: LineageNode[], edges: LineageEdge[], start: string, query: URLSearchParams}} props */
export function Graph({ nodes, edges, start, query }) {
  const places = useMemo(() => arrange(nodes, edges), [nodes, edges]);
  const frame = useRef(/** @type {HTMLElement | null} */ (null));
  const [zoom, setZoom] = useState(1);
  const [pointed, setPointed] = useState("");
  const all = [...places.values()];
  const width = Math.max(...all.map(({ column }) => column)) * PITCH.x + BOX.width + 2 * MARGIN;
  const height = Math.max(...all.map(({ row }) => row)) * 2 * PITCH.y + BOX.height + 2 * MARGIN;
  /** The middle of a box's left side. @param {Place} place */
  const anchor = ({ column, row }) => ({ x: MARGIN + column * PITCH.x, y: height / 2 + row * PITCH.y });
  useLayoutEffect(() => {
    const [view, place] = [frame.current, places.get(start)];
    if (!view || !place) return;
    const { x, y } = anchor(place);
    view.scrollTo((x + BOX.width / 2) * zoom - view.clientWidth / 2, y * zoom - view.clientHeight / 2);
  }, [places, zoom]);

  /** @param {LineageEdge} edge */
  function arrow({ from, to, type }) {
    const [result, source] = [places.get(from), places.get(to)];
    if (!result || !source) return null;
    const [a, b] = [anchor(result), { x: anchor(source).x + BOX.width + 2, y: anchor(source).y }];
    const middle = (a.x + b.x) / 2;
    const lit = pointed === from || pointed === to;
    return html`<g class="edge ${lit ? "lit" : ""}">
      <path d="M${a.x} ${a.y}C${middle} ${a.y} ${middle} ${b.y} ${b.x} ${b.y}" marker-end="url(#arrowhead)" />
      ${
        (lit || edges.length <= 12) &&
        html`<text x=${middle} y=${(a.y + b.y) / 2 - 6} text-anchor="middle">
          ${type}
        </text>`
      }
    </g>`;
  }

  /** @param {Place} place */
  function box(place) {
    const { id, title, hidden, deleted } = place.node;
    const label = hidden ? "Not shared with you" : deleted ? "Deleted" : (title ?? id);
    const { x, y } = anchor(place);
    const shape = html`<svg x=${x} y=${y - BOX.height / 2} width=${BOX.width} height=${BOX.height}>
      <title>${label}</title>
      <rect x="1" y="1" width=${BOX.width - 2} height=${BOX.height - 2} rx="8" />
      <text x="12" y=${BOX.height / 2 + 4.5}>${shortened(label, 28)}</text>
    </svg>`;
    if (hidden || deleted) return html`<g class="node absent">${shape}</g>`;
    const [enter, leave] = [() => setPointed(id), () => setPointed("")];
    return html`<a class="node" href=${url`#/records/${id}?` + query} aria-label=${label} aria-current=${id === start}
      onMouseEnter=${enter} onMouseLeave=${leave} onFocus=${enter} onBlur=${leave}>${shape}</a>`;
  }

  /** @param {PointerEvent} event */
  function drag({ buttons, pointerType, movementX, movementY }) {
    if (buttons === 1 && pointerType === "mouse") frame.current?.scrollBy(-movementX, -movementY);
  }

  /** @param {number} factor */
  const zoomTo = (factor) => setZoom(Math.min(Math.max(factor, ZOOM.least), ZOOM.most));
  const fit = () =>
    frame.current && zoomTo(Math.min(frame.current.clientWidth / width, frame.current.clientHeight / height, 1));
  return html`<div class="card graph">
    <div class="canvas" ref=${frame} tabindex="0" role="group" aria-label="Provenance graph" onPointerMove=${drag}>
      <svg viewBox="0 0 ${width} ${height}" width=${width * zoom} height=${height * zoom}>
        <marker id="arrowhead" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="6" markerHeight="6" orient="auto">
          <path d="M0 0L8 4L0 8z" />
        </marker>
        ${edges.map(arrow)}${all.map(box)}
      </svg>
    </div>
    <div class="row">
      <button class="small" aria-label="Zoom out" onClick=${() => zoomTo(zoom / ZOOM.step)}>−</button>
      <button class="small" aria-label="Zoom in" onClick=${() => zoomTo(zoom * ZOOM.step)}>+</button>
      <button class="small" onClick=${fit}>Fit</button>
    </div>
  </div>`;
}
