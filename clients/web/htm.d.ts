// The standalone build of htm, which has Preact inside and no types of its own.

export { render } from "preact";
export { useEffect, useErrorBoundary, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";

type Hole = ((...values: any[]) => unknown) | object | string | number | bigint | boolean | null | undefined;

export function html(strings: TemplateStringsArray, ...holes: Hole[]): import("preact").VNode;

declare global {
  type Children = import("preact").ComponentChildren;
}
