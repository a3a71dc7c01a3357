import { select } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform, type ZoomTransform } from 'd3-zoom';
import { useEffect, useMemo, useState, type KeyboardEvent, type RefObject } from 'react';

const DEEPEST_ZOOM = 5000;
const ZOOM_STEP = 1.6;
const PAN_STEP = 60;
const PAN_KEYS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export interface Zoom {
  transform: ZoomTransform;
  zoomIn: () => void;
  zoomOut: () => void;
  reset: () => void;
  onKeyDown: (event: KeyboardEvent) => void;
}

/** A large picture must not trap the page's scrolling: the wheel needs focus or Ctrl, and one finger a zoomed view. */
function isGesture(this: HTMLElement, event: MouseEvent | TouchEvent): boolean {
  if (event.type === 'wheel') return event.ctrlKey || event.metaKey || document.activeElement === this;
  if ('touches' in event) return event.touches.length > 1 || zoomTransform(this).k > 1;
  return event.button === 0;
}

export function useZoom(target: RefObject<HTMLElement | null>): Zoom {
  const [transform, setTransform] = useState(zoomIdentity);
  const behavior = useMemo(() => zoom<HTMLElement, unknown>().scaleExtent([0.5, DEEPEST_ZOOM]).filter(isGesture), []);

  useEffect(() => {
    const element = select(target.current!);
    element.call(behavior.on('zoom', (event) => setTransform(event.transform)));
    return () => void element.on('.zoom', null);
  }, [behavior, target]);

  const zoomIn = (): void => behavior.scaleBy(select(target.current!), ZOOM_STEP);
  const zoomOut = (): void => behavior.scaleBy(select(target.current!), 1 / ZOOM_STEP);
  const reset = (): void => behavior.transform(select(target.current!), zoomIdentity);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const pan = PAN_KEYS[event.key];
    const step = PAN_STEP / transform.k;
    if (pan) behavior.translateBy(select(target.current!), pan[0] * step, pan[1] * step);
    else if (event.key === '+' || event.key === '=') zoomIn();
    else if (event.key === '-') zoomOut();
    else if (event.key === '0') reset();
    else return;
    event.preventDefault();
  }

  return { transform, zoomIn, zoomOut, reset, onKeyDown };
}
