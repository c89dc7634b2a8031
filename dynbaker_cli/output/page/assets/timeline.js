// The places and the sets at one frame. Frames hold only changes, which are applied or undone.
// The vertex of corner c of place p has the number p * run.positions + c.

class Timeline {
  constructor(run) {
    this.run = run;
    this.index = -1;
    this.places = new Array(run.names.length).fill(null); // null while a place is absent
    this.sets = [...run.problems, ...run.signs].map(() => new Set());
    const latest = [...this.places];
    this.moves = run.frames.map((frame) =>
      frame.moves.map(([id, ...row]) => {
        const move = { id, before: latest[id], after: row.length ? this.place(id, row) : null };
        latest[id] = move.after;
        return move;
      }),
    );
  }

  // On the page, y runs downward and both axes have one scale.
  place(id, [x, y, weight, width = 0, height = 0]) {
    const { stretch } = this.run;
    return { id, x, y: -y * stretch, width, height: height * stretch, weight };
  }

  get frame() {
    return this.run.frames[this.index];
  }

  get last() {
    return this.run.frames.length - 1;
  }

  seek(index) {
    while (this.index < index) this.cross(++this.index, "after");
    while (this.index > index) this.cross(this.index--, "before");
  }

  cross(index, side) {
    for (const move of this.moves[index]) this.places[move.id] = move[side];
    this.run.frames[index].flips.forEach((flips, i) => {
      const set = this.sets[i];
      for (const vertex of flips) if (!set.delete(vertex)) set.add(vertex);
    });
  }

  placeOf(vertex) {
    return Math.floor(vertex / this.run.positions);
  }

  // The set of one problem, as marks: {place, corner}. A vertex that left is marked where it was.
  marks(problem) {
    const set = this.sets[problem];
    const flips = new Set(this.index > 0 ? this.frame.flips[problem] : []);
    const before = new Map(this.moves[this.index].map((move) => [move.id, move.before]));
    const marks = { kept: [], entered: [], left: [] };
    const corner = (vertex) => vertex % this.run.positions;
    for (const vertex of set) {
      const place = this.places[this.placeOf(vertex)];
      (flips.has(vertex) ? marks.entered : marks.kept).push({ place, corner: corner(vertex) });
    }
    for (const vertex of flips) {
      if (set.has(vertex)) continue;
      const id = this.placeOf(vertex);
      marks.left.push({ place: before.get(id) ?? this.places[id], corner: corner(vertex) });
    }
    return marks;
  }

  // The places that have each sign. A place is forbidden only if all its corners are.
  signs() {
    const { problems, signs, positions } = this.run;
    return signs.map((name, i) => {
      const counts = new Map();
      for (const vertex of this.sets[problems.length + i]) {
        const place = this.places[this.placeOf(vertex)];
        counts.set(place, (counts.get(place) ?? 0) + 1);
      }
      const least = name === "forbidden" ? positions : 1;
      return { name, places: [...counts.keys()].filter((place) => counts.get(place) >= least) };
    });
  }

  // Every place, at every spot where it ever is.
  *everywhere() {
    for (const moves of this.moves) for (const { after } of moves) if (after) yield after;
  }
}
