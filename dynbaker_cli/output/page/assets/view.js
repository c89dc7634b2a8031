// Which part of the map is in sight, and the gestures that change it.

const LEGEND_ROOM = 32; // pixels that a fitted map leaves free at the bottom

class View {
  constructor(canvas) {
    this.canvas = canvas;
    this.x = this.y = 0; // the point of the map at the middle of the canvas
    this.scale = 1; // pixels to a unit of the map
    this.scales = [0, Infinity];
    this.measure();
  }

  measure() {
    const { canvas } = this;
    this.width = canvas.clientWidth;
    this.height = canvas.clientHeight;
    this.density = window.devicePixelRatio || 1;
    canvas.width = Math.round(this.width * this.density);
    canvas.height = Math.round(this.height * this.density);
  }

  pixelX(x) {
    return (x - this.x) * this.scale + this.width / 2;
  }

  pixelY(y) {
    return (y - this.y) * this.scale + this.height / 2;
  }

  pointAt(left, top) {
    return [
      this.x + (left - this.width / 2) / this.scale,
      this.y + (top - this.height / 2) / this.scale,
    ];
  }

  // Whether a rectangle of pixels is in sight.
  sees(left, top, width = 0, height = 0) {
    return left + width > -4 && top + height > -4 && left < this.width + 4 && top < this.height + 4;
  }

  scaleFor({ west, east, top, bottom }) {
    const across = Math.max(this.width - 32, 1) / (east - west);
    const scale = Math.min(across, Math.max(this.height - 32 - LEGEND_ROOM, 1) / (bottom - top));
    return Number.isFinite(scale) ? scale : 1;
  }

  fit(extent) {
    this.scale = this.scaleFor(extent);
    this.x = (extent.west + extent.east) / 2;
    this.y = (extent.top + extent.bottom) / 2 + LEGEND_ROOM / 2 / this.scale;
  }

  pan(right, down) {
    this.x -= right / this.scale;
    this.y -= down / this.scale;
  }

  // The point under this pixel stays there.
  magnify(factor, left = this.width / 2, top = this.height / 2) {
    const [x, y] = this.pointAt(left, top);
    this.scale = clamp(this.scale * factor, ...this.scales);
    this.pan(left - this.pixelX(x), top - this.pixelY(y));
  }
}

function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

// Calls on.pan(right, down), on.magnify(factor, left, top), and on.point([left, top] or null).
function listenForGestures(canvas, on) {
  const pressed = new Map();
  let travelled = 0;
  const spot = (event) => {
    const { left, top } = canvas.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    if (pressed.size === 0) travelled = 0;
    pressed.set(event.pointerId, spot(event));
  });
  canvas.addEventListener("pointermove", (event) => {
    const now = spot(event);
    const before = pressed.get(event.pointerId);
    if (!before) return on.point(now);
    pressed.set(event.pointerId, now);
    travelled += apart(now, before);
    on.point(null);
    on.pan((now[0] - before[0]) / pressed.size, (now[1] - before[1]) / pressed.size);
    const other = [...pressed.values()].find((finger) => finger !== now);
    if (other && apart(before, other) > 0) {
      const middle = [(now[0] + other[0]) / 2, (now[1] + other[1]) / 2];
      on.magnify(apart(now, other) / apart(before, other), ...middle);
    }
  });
  canvas.addEventListener("pointerup", (event) => {
    pressed.delete(event.pointerId);
    if (travelled < 6) on.point(spot(event)); // a finger cannot hover, so it taps
  });
  canvas.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  canvas.addEventListener("pointerleave", (event) => {
    if (event.pointerType === "mouse") on.point(null);
  });
  canvas.addEventListener("dblclick", (event) => on.magnify(2, ...spot(event)));
  canvas.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : 30);
      on.magnify(2 ** (-clamp(pixels, -300, 300) / 300), ...spot(event));
    },
    { passive: false },
  );
  const keys = {
    ArrowLeft: () => on.pan(60, 0),
    ArrowRight: () => on.pan(-60, 0),
    ArrowUp: () => on.pan(0, 60),
    ArrowDown: () => on.pan(0, -60),
    "+": () => on.magnify(2),
    "=": () => on.magnify(2),
    "-": () => on.magnify(0.5),
  };
  canvas.addEventListener("keydown", (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  });
}
