// The lines of longitude and latitude, or of x and y, behind the map.

const RADIANS = Math.PI / 180;

// For each axis: a coordinate as the user knows it, from the page's and back, and its spelling.
function axesOf(run) {
  const plain = (value) => String(Number(value.toPrecision(12)));
  const degrees = (sides) => (value) =>
    `${plain(Math.abs(value))}°${value % 180 ? sides[Number(value < 0)] : ""}`;
  const longitude = (value) => degrees("EW")(value - 360 * Math.round(value / 360));
  if (run.zoom) {
    const world = run.zoom.world;
    const north = (y) => Math.atan(Math.sinh(Math.PI * (-2 * y / world - 1))) / RADIANS;
    const down = (value) => -(Math.asinh(Math.tan(value * RADIANS)) / Math.PI + 1) * world / 2;
    return [
      { read: (x) => x / world * 360 - 180, place: (v) => (v + 180) / 360 * world, spell: longitude },
      { read: north, place: down, spell: degrees("NS"), most: 85 },
    ];
  }
  return [
    { read: (x) => x, place: (v) => v, spell: run.degrees ? longitude : plain },
    {
      read: (y) => -y / run.stretch,
      place: (v) => -v * run.stretch,
      spell: run.degrees ? degrees("NS") : plain,
      most: run.degrees ? 90 : Infinity,
    },
  ];
}

// Round values between two ends, at most about `count` of them.
function ticks(low, high, count) {
  const least = (high - low) / Math.max(count, 1);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * [1, 2, 5, 10, 20].find((factor) => factor * power >= least);
  const first = Math.ceil(low / step);
  const length = clamp(Math.floor(high / step) - first + 1, 0, 100) || 0;
  return Array.from({ length }, (_, i) => (first + i) * step);
}

function drawGrid(pen, view, [across, up], colours) {
  const [west, top] = view.pointAt(0, 0);
  const [east, bottom] = view.pointAt(view.width, view.height);
  const line = (left, high, width, height, text, x, y) => {
    pen.fillStyle = colours.line;
    pen.fillRect(left, high, width, height);
    pen.fillStyle = colours.dot;
    pen.fillText(text, x, y);
  };
  pen.font = "10px system-ui, sans-serif";
  pen.textAlign = "left";
  for (const value of ticks(across.read(west), across.read(east), view.width / 110)) {
    const x = Math.round(view.pixelX(across.place(value)));
    line(x, 0, 1, view.height, across.spell(value), x + 4, 9);
  }
  for (const value of ticks(up.read(bottom), up.read(top), view.height / 90)) {
    const y = Math.round(view.pixelY(up.place(value)));
    if (Math.abs(value) <= up.most && y > 28) line(0, y, view.width, 1, up.spell(value), 4, y - 7);
  }
}
