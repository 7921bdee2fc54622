// Draws what Python has embedded. No model is computed here.
const DATA = JSON.parse(document.getElementById("data").textContent);
const CONFIG = { responsive: true, displaylogo: false, modeBarButtons: [["toImage", "zoom2d", "pan2d", "resetScale2d"]] };

function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

// A slider over the texts, which calls moved with the chosen one's place.
function slider(parent, name, texts, place, moved) {
  const label = add(parent, "label");
  const shown = add(label, "span", { textContent: texts[place] });
  const input = add(label, "input", { type: "range", name, max: texts.length - 1 });
  input.value = place;
  input.oninput = () => {
    shown.textContent = texts[input.valueAsNumber];
    moved(input.valueAsNumber);
  };
}

// All the boxes come first, so that each plot is drawn at its final width.
const boxes = (DATA.panels ?? []).map((panel) => [panel, add(document.getElementById("panels"), "div")]);
for (const [panel, box] of boxes) {
  const plot = add(box, "div", { className: "plot" });
  Plotly.newPlot(plot, panel.traces, panel.layout, CONFIG);
  if (panel.frames) {
    const { texts, values, first } = panel.frames;
    slider(box, "time", texts, first, (k) => Plotly.restyle(plot, { y: [values[k]] }, panel.traces.length - 1));
  }
}
