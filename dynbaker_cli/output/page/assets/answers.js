// The value and the bound of one problem: at this frame in figures, and at all frames as a chart.

// Figures stay text, so that none of their digits is lost.
function grouped(figure) {
  return String(figure).replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

class AnswerRow {
  constructor(run, problem, seek) {
    const row = document.getElementById("answer").content.firstElementChild.cloneNode(true);
    Object.assign(this, { run, problem, part: (selector) => row.querySelector(selector) });
    const { name, title } = run.problems[problem];
    row.classList.add(name);
    Object.assign(this.part("i"), { textContent: name.toUpperCase(), title });
    document.querySelector("footer").append(row);
    this.plot();

    const chart = this.part(".chart");
    const scrub = (event) => {
      const { left, width } = chart.getBoundingClientRect();
      if (event.buttons) seek(Math.round(((event.clientX - left) / width) * (run.frames.length - 1)));
    };
    chart.addEventListener("pointerdown", scrub);
    chart.addEventListener("pointermove", scrub);
  }

  across(index) {
    return index / Math.max(this.run.frames.length - 1, 1);
  }

  plot() {
    const answers = this.run.frames.map((frame, index) => {
      const [value, bound] = frame.answers[this.problem].map(Number);
      return { x: this.across(index), value, bound };
    });
    // The empty graph before a timed table would flatten all that follows.
    if (answers.length > 2 && this.run.frames[0].moves.length === 0) answers.shift();
    const drawn = answers.filter(({ value, bound }) => Number.isFinite(value + bound));
    const figures = drawn.flatMap(({ value, bound }) => [value, bound]);
    if (figures.length === 0) return;
    const [low, high] = [Math.min(...figures), Math.max(...figures)];
    const down = (figure) => (high > low ? 0.08 + (0.84 * (high - figure)) / (high - low) : 0.5);
    const points = (key) => drawn.map((answer) => `${answer.x},${down(answer[key])}`);
    this.part(".values").setAttribute("points", points("value").join(" "));
    this.part(".bounds").setAttribute("points", points("bound").join(" "));
    const band = [...points("value"), ...points("bound").reverse()];
    this.part("polygon").setAttribute("points", band.join(" "));
    const brief = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
    const spell = (figure) => (figure < 1e15 ? brief.format(figure) : figure.toPrecision(3));
    this.part(".high").textContent = spell(high);
    this.part(".low").textContent = high > low ? spell(low) : "";
  }

  show(index) {
    const [value, bound, gap] = this.run.frames[index].answers[this.problem];
    const side = this.run.problems[this.problem].name === "is" ? "≤" : "≥";
    const proof = value === bound ? "optimal" : `optimum ${side} ${grouped(bound)}, gap ${gap}`;
    this.part(".value").textContent = grouped(value);
    Object.assign(this.part(".bound"), { textContent: proof, title: proof });
    for (const end of ["x1", "x2"]) this.part("line").setAttribute(end, this.across(index));
  }
}
