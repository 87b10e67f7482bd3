// Measures the page in each frame, and leaves the findings in an attribute for --dump-dom.
const slack = 0.5;

const overlap = (a, b) =>
  Math.min(a.right, b.right) - Math.max(a.left, b.left) > slack && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > slack;

const within = (a, b) =>
  a.left >= b.left - slack && a.right <= b.right + slack && a.top >= b.top - slack && a.bottom <= b.bottom + slack;

function plotArea(svg) {
  const { x, y, width, height } = svg.querySelector("clipPath rect");
  const corner = (dx, dy) => new DOMPoint(x.baseVal.value + dx, y.baseVal.value + dy).matrixTransform(svg.getScreenCTM());
  const first = corner(0, 0), last = corner(width.baseVal.value, height.baseVal.value);
  return { left: first.x, top: first.y, right: last.x, bottom: last.y };
}

function* faultsOf(svg) {
  const name = svg.querySelector("title").textContent, frame = svg.getBoundingClientRect(), plot = plotArea(svg);
  const labels = [...svg.querySelectorAll("text")]
    .map(text => ({ text: text.textContent, box: text.getBoundingClientRect(), note: text.matches(".note") }));
  if (plot.right - plot.left < 200 || plot.bottom - plot.top < 100) yield `${name}: the plot is too small`;
  for (const [i, { text, box, note }] of labels.entries()) {
    if (box.width === 0 || !within(box, frame)) yield `${name}: "${text}" is clipped`;
    if (!note && overlap(box, plot)) yield `${name}: "${text}" lies on the data`;
    for (const other of labels.slice(0, i).filter(other => overlap(box, other.box)))
      yield `${name}: "${text}" overlaps "${other.text}"`;
  }
}

function measure(page) {
  const ids = [...page.querySelectorAll("[id]")].map(element => element.id), root = page.documentElement;
  return {
    title: page.title,
    heading: page.querySelector("h1")?.textContent ?? "",
    scripts: page.querySelectorAll("script").length,
    figures: [...page.querySelectorAll("figure:has(svg):has(figcaption)")].map(figure => figure.id.replace("figure-", "")),
    labels: page.querySelectorAll("svg text").length,
    faults: [
      ...[...page.querySelectorAll("svg")].flatMap(svg => [...faultsOf(svg)]),
      ...ids.filter((id, i) => ids.indexOf(id) < i).map(id => `the id ${id} repeats`),
      ...(page.body && root.scrollWidth > root.clientWidth ? ["the page is wider than the window"] : []),
    ],
  };
}

addEventListener("load", () => {
  const seen = [...document.querySelectorAll("iframe")].map(frame => measure(frame.contentDocument));
  document.body.dataset.seen = encodeURIComponent(JSON.stringify(seen));
});
