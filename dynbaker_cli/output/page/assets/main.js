// The page: it ties the timeline, the view and the layer to the controls.

const PLAY_SECONDS = 12; // a whole run takes about this long, within the two limits below
const FRAME_MILLISECONDS = [30, 900];

const element = (id) => document.getElementById(id);

class Page {
  constructor(run) {
    this.run = run;
    this.timeline = new Timeline(run);
    this.problem = 0;
    this.pointer = null; // the pixel that the tip is about
    this.timer = null; // while it plays
    this.steered = false; // whether the user has moved the view
    document.body.classList.toggle("still", this.timeline.last === 0);
    element("about").textContent = element("about").title = run.about;
    element("slider").max = this.timeline.last;
    this.rows = run.problems.map((_, i) => new AnswerRow(run, i, (index) => this.scrub(index)));
    this.addSwitches();

    this.view = new View(element("map"));
    this.pen = element("map").getContext("2d");
    this.layer = new LAYERS[run.kind](run, this.pen, this.view);
    this.axes = axesOf(run);
    if (run.zoom) this.layer.unit = 1 / this.trueScale(0);
    this.whole = this.extentOf(this.timeline.everywhere());
    this.listen();
    this.seek(run.frames[0].moves.length ? 0 : Math.min(1, this.timeline.last));
    // Places that fill only a part of the map at a time are a view that pans, so follow them.
    const area = ({ west, east, top, bottom }) => (east - west) * (bottom - top);
    const share = area(this.extentOf(this.timeline.places)) / area(this.whole);
    const many = this.timeline.places.filter(Boolean).length >= 50;
    element("follow").hidden = !this.timeline.moves.slice(1).some((moves) => moves.length);
    this.follow(many && share < 0.6);
  }

  addSwitches() {
    element("problems").hidden = this.run.problems.length < 2;
    this.run.problems.forEach(({ name, title }, problem) => {
      const button = document.createElement("button");
      Object.assign(button, { textContent: name.toUpperCase(), title });
      button.addEventListener("click", () => {
        this.problem = problem;
        this.seek(this.timeline.index);
      });
      element("problems").append(button);
    });
  }

  listen() {
    const pan = (right, down) => this.steer(() => this.view.pan(right, down));
    const magnify = (...how) => this.steer(() => this.view.magnify(...how));
    const point = (pixel) => {
      this.pointer = pixel;
      this.showTip();
    };
    listenForGestures(element("map"), { pan, magnify, point });
    element("closer").addEventListener("click", () => magnify(2));
    element("farther").addEventListener("click", () => magnify(0.5));
    element("fit").addEventListener("click", () => this.follow(false));
    element("follow").addEventListener("click", () => this.follow(!this.following));
    element("play").addEventListener("click", () => this.play(this.timer === null));
    element("slider").addEventListener("input", (event) => this.scrub(Number(event.target.value)));
    document.addEventListener("keydown", (event) => {
      if (event.key !== " " || event.target.closest("button")) return;
      event.preventDefault();
      this.play(this.timer === null);
    });
    new ResizeObserver(() => {
      this.view.measure();
      if (!this.steered) this.fit();
      this.draw();
    }).observe(element("map"));
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.draw());
  }

  extentOf(places, reach = (place) => this.layer.reach(place)) {
    const box = { west: Infinity, east: -Infinity, top: Infinity, bottom: -Infinity };
    for (const place of places) {
      if (!place) continue;
      const [west, east, top, bottom] = reach(place);
      box.west = Math.min(box.west, west);
      box.east = Math.max(box.east, east);
      box.top = Math.min(box.top, top);
      box.bottom = Math.max(box.bottom, bottom);
    }
    return box.west <= box.east ? box : (this.whole ?? { west: 0, east: 1, top: -1, bottom: 0 });
  }

  // Under --zoom: the scale at which the labels of a frame have their true size.
  trueScale(index) {
    const { first, last } = this.run.zoom;
    return 2 ** (Math.min(first + this.run.frames[index].step, last) - last);
  }

  get stepsAreZooms() {
    return Boolean(this.run.zoom) && this.run.zoom.first < this.run.zoom.last;
  }

  follow(following) {
    this.following = following;
    this.steered = false;
    element("follow").setAttribute("aria-pressed", following);
    if (this.stepsAreZooms) this.seek(0);
    this.fit();
    this.draw();
  }

  fit() {
    const { view, timeline } = this;
    const all = view.scaleFor(this.whole);
    view.fit(this.following ? this.extentOf(timeline.places) : this.whole);
    view.scales = [all / 8, all * 2 ** 24];
    if (!this.run.zoom) return;
    const scale = this.trueScale(timeline.index);
    view.scales = [Math.min(all, this.trueScale(0)) / 8, 64];
    if (timeline.index === 0 || !this.stepsAreZooms) {
      view.scale = Math.min(view.scale, 1.99 * scale);
    } else {
      if (scale > view.scale) Object.assign(view, this.heaviest());
      view.scale = scale;
    }
  }

  heaviest() {
    const heavier = (best, place) => (place && !(place.weight <= Number(best.weight)) ? place : best);
    const { x, y } = this.timeline.places.reduce(heavier, this.view);
    return { x, y };
  }

  steer(change) {
    this.steered = true;
    change();
    if (this.stepsAreZooms) {
      const fits = (_, index) => this.trueScale(index) <= this.view.scale * (1 + 1e-9);
      const index = Math.max(this.run.frames.findLastIndex(fits), 0);
      if (index !== this.timeline.index) this.seek(index);
    }
    this.drawSoon();
  }

  scrub(index) {
    this.play(false);
    this.go(clamp(index, 0, this.timeline.last));
  }

  // Go to a frame, and take the view along.
  go(index) {
    const { view, timeline } = this;
    const spots = () => this.extentOf(timeline.places, ({ x, y }) => [x, x, y, y]);
    const before = this.following && spots();
    this.seek(index);
    if (this.stepsAreZooms) {
      if (this.steered) view.scale = this.trueScale(index);
      else this.fit();
    } else if (before) {
      const now = spots();
      view.x += (now.west + now.east - before.west - before.east) / 2;
      view.y += (now.top + now.bottom - before.top - before.bottom) / 2;
    }
    this.draw();
  }

  play(playing) {
    const { timeline } = this;
    clearTimeout(this.timer);
    this.timer = null;
    element("play").setAttribute("aria-pressed", playing);
    if (!playing) return;
    const pause = clamp((1000 * PLAY_SECONDS) / timeline.last, ...FRAME_MILLISECONDS);
    const advance = () => {
      this.go(timeline.index < timeline.last ? timeline.index + 1 : 0);
      if (timeline.index === timeline.last) this.play(false);
      else this.timer = setTimeout(advance, pause);
    };
    advance();
  }

  seek(index) {
    const { timeline, run } = this;
    timeline.seek(index);
    this.marks = timeline.marks(this.problem);
    if (run.zoom) Object.assign(this.layer, { unit: 1 / this.trueScale(index), cap: 1 });
    for (const [i, { name }] of run.problems.entries()) {
      document.body.classList.toggle(name, i === this.problem);
      element("problems").children[i].setAttribute("aria-pressed", i === this.problem);
    }
    const { step, caption } = timeline.frame;
    const position = `Step ${grouped(step)} of ${grouped(run.frames.at(-1).step)}`;
    element("slider").value = index;
    element("slider").setAttribute("aria-valuetext", `${position}, ${caption}`);
    element("step").textContent = position;
    element("caption").textContent = element("caption").title = caption;
    const { kept, entered, left } = this.marks;
    const present = timeline.places.filter(Boolean).length;
    element("chosen").textContent = `${grouped(kept.length + entered.length)} chosen`;
    element("entered").textContent = `${grouped(entered.length)} entered`;
    element("left").textContent = `${grouped(left.length)} left`;
    element("present").textContent =
      `${grouped(present)} ${run.kind === "areas" ? "area" : "place"}${present === 1 ? "" : "s"}`;
    this.signs = timeline.signs();
    for (const { name, places } of this.signs) {
      element(name).hidden = places.length === 0;
      element(name).querySelector("path").setAttribute("d", SIGNS[name]);
      element(name).lastElementChild.textContent = `${grouped(places.length)} ${name}`;
    }
    for (const row of this.rows) row.show(index);
    this.drawSoon();
  }

  drawSoon() {
    cancelAnimationFrame(this.request);
    this.request = requestAnimationFrame(() => this.draw());
  }

  draw() {
    const { pen, view } = this;
    cancelAnimationFrame(this.request);
    const sheet = getComputedStyle(document.body);
    const names = ["paper", "land", "ink", "faint", "line", "dot", "accent", "entered", "left"];
    const colours = Object.fromEntries(names.map((n) => [n, sheet.getPropertyValue(`--${n}`)]));
    const styles = { // in the order of drawing
      left: { colour: colours.left, tint: 0, edge: 1, width: 1.2, dashes: [4, 3] },
      kept: { colour: colours.accent, tint: 1, edge: 0.45, width: 0.8, dashes: [] },
      entered: { colour: colours.entered, tint: 2.2, edge: 1, width: 1.2, dashes: [] },
    };
    pen.setTransform(view.density, 0, 0, view.density, 0, 0);
    Object.assign(pen, { fillStyle: colours.land, textBaseline: "middle" });
    pen.fillRect(0, 0, view.width + 1, view.height + 1);
    drawGrid(pen, view, this.axes, colours);
    this.layer.draw(this.timeline.places, this.marks, styles, colours);
    for (const sign of this.signs) this.layer.sign(sign, colours);
    this.showTip();
  }

  showTip() {
    const { marks, pointer, view } = this;
    const tip = element("tip");
    const place = pointer && this.layer.find(this.timeline.places, marks, ...pointer);
    tip.hidden = !place;
    if (!place) return;
    const has = (kind) => marks[kind].some((mark) => mark.place.id === place.id);
    const set = `the ${this.run.problems[this.problem].name.toUpperCase()}`;
    let state = has("kept") ? `in ${set}` : `not in ${set}`;
    if (has("left")) state = `left ${set}`;
    if (has("entered")) state = has("left") ? "moved to another corner" : `entered ${set}`;
    const [name, text] = [this.run.names[place.id], this.layer.text(place)];
    const lines = [...(name === text ? [] : [name]), `weight ${grouped(place.weight)}`, state];
    for (const sign of this.signs) if (sign.places.includes(place)) lines.push(sign.name);
    tip.firstElementChild.textContent = text;
    tip.lastElementChild.textContent = lines.join("\n");
    Object.assign(tip.style, { left: 0, top: 0 }); // so that no edge of the map narrows it
    const beside = (at, size, room) => Math.max(at + 14 + size > room ? at - 14 - size : at + 14, 0);
    tip.style.left = `${beside(pointer[0], tip.offsetWidth, view.width)}px`;
    tip.style.top = `${beside(pointer[1], tip.offsetHeight, view.height)}px`;
  }
}

const page = new Page(JSON.parse(element("run").textContent));
