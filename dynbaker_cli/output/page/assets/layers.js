// One layer for each kind of run. A layer draws the places and the marks of a set, tells how far
// a place's shapes reach, and finds the place under the pointer.

const FONTS = '"DejaVu Sans", Verdana, system-ui, sans-serif';
const EARTH_RADIUS = 6371008.8;
const SMALLEST_FONT = 4;
const CROWD = 4000; // more shapes than this in sight are drawn coarsely
const MOST_NAMES = 150; // of chosen places that have no label of their own

// The outlines of the signs, in pixels round a place.
const SIGNS = {
  required: "m-5 -5h10v10h-10z",
  forbidden: "m-4 -4l8 8m0 -8l-8 8",
  unmet: "m0 -6l6 10h-12z",
};

class Layer {
  constructor(run, pen, view) {
    Object.assign(this, { run, pen, view });
  }

  text(place) {
    return this.run.texts[place.id] ?? this.run.names[place.id];
  }

  // The rectangle that holds a place's shapes: west, east, top and bottom.
  reach({ x, y }) {
    return [x, x, y, y];
  }

  inSight(places) {
    const { view } = this;
    return places.filter((place) => place && view.sees(view.pixelX(place.x), view.pixelY(place.y)));
  }

  // A dot's radius falls as the map fills.
  dotSize(count) {
    return clamp(0.07 * Math.sqrt((this.view.width * this.view.height) / (count + 1)), 0.6, 3);
  }

  dots(places, radius, colour, square = false) {
    const { pen, view } = this;
    pen.fillStyle = colour;
    for (const place of places) {
      const [x, y] = [view.pixelX(place.x), view.pixelY(place.y)];
      if (square || places.length > CROWD) {
        pen.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
      } else {
        pen.beginPath();
        pen.arc(x, y, radius, 0, 2 * Math.PI);
        pen.fill();
      }
    }
  }

  // Tint and outline the path of a mark. One that left has only a dashed outline.
  paint(style, tint, ...path) {
    const { pen } = this;
    pen.fillStyle = pen.strokeStyle = style.colour;
    pen.globalAlpha = tint * style.tint;
    pen.fill(...path);
    pen.globalAlpha = style.edge;
    pen.lineWidth = style.width;
    pen.setLineDash(style.dashes);
    pen.stroke(...path);
    pen.setLineDash([]);
    pen.globalAlpha = 1;
  }

  // How many pixels above a place its name stands.
  lift() {
    return 11;
  }

  sign({ name, places }, colours) {
    const { pen, view } = this;
    const seen = this.inSight(places);
    const size = clamp(this.dotSize(seen.length) / 3, 0.4, 1);
    const [shape, all] = [new Path2D(SIGNS[name]), new Path2D()];
    for (const { x, y } of seen) {
      all.addPath(shape, { a: size, d: size, e: view.pixelX(x), f: view.pixelY(y) });
    }
    pen.strokeStyle = name === "unmet" ? colours.left : colours.ink;
    pen.lineWidth = 1.3 * size;
    pen.stroke(all);
  }

  // Name the heaviest chosen places whose names cover no other.
  names(marks, colours) {
    const { pen, view } = this;
    const places = this.inSight([...marks.kept, ...marks.entered].map((mark) => mark.place));
    if (places.length > MOST_NAMES) return;
    Object.assign(pen, { font: `11px ${FONTS}`, textAlign: "center", lineWidth: 3 });
    Object.assign(pen, { strokeStyle: colours.land, fillStyle: colours.ink, lineJoin: "round" });
    const taken = [];
    for (const place of places.sort((a, b) => b.weight - a.weight)) {
      const text = this.text(place);
      const [x, y] = [view.pixelX(place.x), view.pixelY(place.y) - this.lift(place)];
      const half = Math.min(pen.measureText(text).width / 2, 120) + 2;
      if (taken.some(([s, t, h]) => Math.abs(x - s) < half + h && Math.abs(y - t) < 13)) continue;
      taken.push([x, y, half]);
      pen.strokeText(text, x, y, 240);
      pen.fillText(text, x, y, 240);
    }
  }

  find(places, marks, left, top) {
    const { view } = this;
    let [nearest, least] = [null, 14];
    for (const place of places) {
      const far = place && Math.hypot(view.pixelX(place.x) - left, view.pixelY(place.y) - top);
      if (place && far < least) [nearest, least] = [place, far];
    }
    return nearest;
  }
}

class LabelLayer extends Layer {
  unit = 1; // the length on the map of one unit of a label's size
  cap = Infinity; // the most pixels that such a unit may take

  reach({ x, y, width, height }) {
    const [wide, high] = [width * this.unit, height * this.unit];
    const behind = this.run.positions > 1 ? 1 : 0;
    return [x - behind * wide, x + wide, y - high, y + behind * high];
  }

  // Left, top, width and height in pixels. Bit 0 of a corner is set for west, and bit 1 for south.
  box({ place, corner }) {
    const { view } = this;
    const scale = Math.min(this.unit * view.scale, this.cap);
    const [width, height] = [place.width * scale, place.height * scale];
    const left = view.pixelX(place.x) - (corner & 1 ? width : 0);
    return [left, view.pixelY(place.y) - (corner & 2 ? 0 : height), width, height];
  }

  draw(places, marks, styles, colours) {
    const { pen, view } = this;
    const seen = this.inSight(places);
    const radius = Math.min(this.dotSize(seen.length), 2);
    this.dots(seen, 0.8 * radius, colours.dot);
    pen.textAlign = "center";
    for (const [kind, style] of Object.entries(styles)) {
      const shown = marks[kind].filter((mark) => view.sees(...this.box(mark)));
      for (const mark of shown) this.label(mark, style, colours, shown.length > CROWD);
    }
    for (const kind of ["kept", "entered"]) {
      this.dots(this.inSight(marks[kind].map((mark) => mark.place)), radius, styles[kind].colour);
    }
  }

  label(mark, style, colours, coarse) {
    const { pen } = this;
    const [left, top, width, height] = this.box(mark);
    if (coarse) {
      Object.assign(pen, { fillStyle: style.colour, globalAlpha: 0.25 });
      pen.fillRect(left, top, width, height);
      pen.globalAlpha = 1;
      return;
    }
    const inset = Math.min(0.5, width / 8, height / 8);
    pen.beginPath();
    pen.roundRect(left + inset, top + inset, width - 2 * inset, height - 2 * inset, height / 6);
    if (style.tint) {
      Object.assign(pen, { fillStyle: colours.paper, globalAlpha: 0.85 });
      pen.fill();
    }
    this.paint(style, 0.09);
    const text = this.text(mark.place);
    const { zoom } = this.run;
    const size = zoom
      ? (zoom.fontSize * height) / mark.place.height
      : Math.min(0.76 * height, (1.9 * width) / Math.max(text.length, 1), 40);
    if (!style.tint || size < SMALLEST_FONT) return;
    pen.font = `${Math.floor(2 * size) / 2}px ${FONTS}`; // each new size is slow to prepare
    pen.fillStyle = colours.ink;
    pen.fillText(text, left + width / 2, top + 0.54 * height, width - Math.min(3, width / 12));
  }

  find(places, marks, left, top) {
    const under = [...marks.kept, ...marks.entered].find((mark) => {
      const [x, y, width, height] = this.box(mark);
      return x <= left && left <= x + width && y <= top && top <= y + height;
    });
    return under?.place ?? super.find(places, marks, left, top);
  }
}

// Places with ranges. If the run has sites, these are squares and the clients are dots.
class RangeLayer extends Layer {
  // Half the width and height of a range on the map.
  radii(place) {
    const { radius, degrees, stretch } = this.run;
    if (!degrees) return [radius, radius];
    const arc = Math.min(radius / EARTH_RADIUS / RADIANS, 180);
    return [Math.min(arc / Math.cos((place.y / stretch) * RADIANS), 180), arc * stretch];
  }

  reach(place) {
    const [wide, high] = this.radii(place);
    return [place.x - wide, place.x + wide, place.y - high, place.y + high];
  }

  trace(place) {
    const { pen, view, run } = this;
    const [wide, high] = this.radii(place).map((radius) => radius * view.scale);
    const [x, y] = [view.pixelX(place.x), view.pixelY(place.y)];
    if (!view.sees(x - 2 * wide, y - high, 4 * wide, 2 * high)) return false;
    pen.beginPath();
    if (run.degrees && this.radii(place)[0] > 1) {
      for (const [east, north] of rimOnGlobe(-place.y / run.stretch, run.radius / EARTH_RADIUS)) {
        pen.lineTo(view.pixelX(place.x + east), view.pixelY(-north * run.stretch));
      }
      pen.closePath();
    } else {
      pen.ellipse(x, y, wide, high, 0, 0, 2 * Math.PI);
    }
    return true;
  }

  draw(places, marks, styles, colours) {
    const { sites } = this.run;
    for (const [kind, style] of Object.entries(styles)) {
      for (const { place } of marks[kind]) if (this.trace(place)) this.paint(style, 0.08);
    }
    const seen = this.inSight(places);
    const radius = this.dotSize(seen.length);
    const isSite = (place) => sites && this.run.names[place.id].startsWith("site:");
    this.dots(seen.filter((place) => !isSite(place)), 0.8 * radius, colours.dot);
    this.dots(seen.filter(isSite), radius, colours.faint, true);
    for (const [kind, { colour }] of Object.entries(styles)) {
      const chosen = this.inSight(marks[kind].map((mark) => mark.place));
      this.dots(chosen, kind === "left" ? radius : 1.3 * radius + 0.6, colour, sites);
    }
    this.names(marks, colours);
  }
}

// The circle of `arc` radians round a latitude, as degrees east of its centre, and latitudes.
// One that holds a pole is a band from its rim to that pole.
function rimOnGlobe(latitude, arc) {
  const { sin, cos } = Math;
  const [north, far] = [latitude * RADIANS, Math.min(arc, Math.PI - 1e-6)];
  const rim = Array.from({ length: 96 }, (_, i) => {
    const turn = ((i + 0.5) * Math.PI) / 48;
    const up = sin(north) * cos(far) + cos(north) * sin(far) * cos(turn);
    const ahead = cos(north) * cos(far) - sin(north) * sin(far) * cos(turn);
    return [Math.atan2(sin(far) * sin(turn), ahead) / RADIANS, Math.asin(clamp(up, -1, 1)) / RADIANS];
  });
  const poles = [90, -90].filter((pole) => Math.abs(pole - latitude) * RADIANS < far);
  if (poles.length === 0) return rim;
  if (poles.length === 2) return [[-180, 90], [180, 90], [180, -90], [-180, -90]];
  rim.sort((a, b) => a[0] - b[0]);
  return [[-180, poles[0]], [-180, rim[0][1]], ...rim, [180, rim.at(-1)[1]], [180, poles[0]]];
}

// Polygons. Each ring is a flat list of steps, in units of run.grain, from the area's own place.
class AreaLayer extends Layer {
  constructor(run, pen, view) {
    super(run, pen, view);
    this.outlines = run.rings.map((rings) => {
      const path = new Path2D();
      const box = [0, 0, 0, 0];
      for (const ring of rings) {
        for (let i = 0, x = 0, y = 0; i < ring.length; i += 2) {
          x += ring[i];
          y -= ring[i + 1] * run.stretch;
          if (i === 0) path.moveTo(x, y);
          else path.lineTo(x, y);
          box[0] = Math.min(box[0], x);
          box[1] = Math.max(box[1], x);
          box[2] = Math.min(box[2], y);
          box[3] = Math.max(box[3], y);
        }
        path.closePath();
      }
      return { path, box };
    });
  }

  reach({ id, x, y }) {
    return this.outlines[id].box.map((side, i) => (i < 2 ? x : y) + side * this.run.grain);
  }

  // A name would hide a small area.
  lift(place) {
    const [, , top, bottom] = this.reach(place);
    return (bottom - top) * this.view.scale < 24 ? (place.y - top) * this.view.scale + 7 : 0;
  }

  // An area's outline in pixels, or null if it is out of sight.
  shape(place) {
    const { view } = this;
    const [west, east, top, bottom] = this.reach(place);
    const size = [(east - west) * view.scale, (bottom - top) * view.scale];
    if (!view.sees(view.pixelX(west), view.pixelY(top), ...size)) return null;
    const scale = view.scale * this.run.grain;
    const path = new Path2D();
    const matrix = { a: scale, d: scale, e: view.pixelX(place.x), f: view.pixelY(place.y) };
    path.addPath(this.outlines[place.id].path, matrix);
    return path;
  }

  draw(places, marks, styles, colours) {
    const { pen } = this;
    Object.assign(pen, { fillStyle: colours.paper, strokeStyle: colours.dot, lineWidth: 0.5 });
    pen.lineJoin = "round";
    for (const place of places) {
      const shape = place && this.shape(place);
      if (!shape) continue;
      pen.fill(shape);
      pen.stroke(shape);
    }
    for (const [kind, style] of Object.entries(styles)) {
      for (const { place } of marks[kind]) {
        const shape = this.shape(place);
        if (shape) this.paint(style, 0.3, shape);
      }
    }
    this.names(marks, colours);
  }

  find(places, marks, left, top) {
    const { pen, view } = this;
    const [x, y] = view.pointAt(left, top);
    return places.findLast((place) => {
      if (!place) return false;
      const [west, east, high, low] = this.reach(place);
      if (x < west || x > east || y < high || y > low) return false;
      const shape = this.shape(place);
      return shape && pen.isPointInPath(shape, left * view.density, top * view.density);
    });
  }
}

const LAYERS = { labels: LabelLayer, ranges: RangeLayer, areas: AreaLayer };
