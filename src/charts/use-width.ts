import { type RefObject, useLayoutEffect, useRef, useState } from 'react';

/** The width of an element as it changes; 0 until it has been laid out. */
export function useWidth<Element extends HTMLElement = HTMLDivElement>(): [
  RefObject<Element | null>,
  number,
] {
  const ref = useRef<Element>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    if (!ref.current) return;
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry.contentRect.width)));
    observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  return [ref, width];
}
