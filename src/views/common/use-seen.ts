import { type RefObject, useEffect, useRef, useState } from 'react';

/** Whether an element has been in the window yet, or `patience` milliseconds have passed, so that costly work can wait. */
export function useSeen(patience?: number): [RefObject<HTMLElement | null>, boolean] {
  const ref = useRef<HTMLElement>(null);
  const [seen, setSeen] = useState(false);
  useEffect(() => {
    if (seen || !ref.current) return;
    const observer = new IntersectionObserver((entries) =>
      setSeen(entries.some((entry) => entry.isIntersecting)),
    );
    observer.observe(ref.current);
    const timer = patience === undefined ? undefined : setTimeout(() => setSeen(true), patience);
    return () => {
      observer.disconnect();
      clearTimeout(timer);
    };
  }, [seen, patience]);
  return [ref, seen];
}
