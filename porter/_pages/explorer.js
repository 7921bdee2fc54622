// A sweep's embedded grid: one axis along x, one for the curves, and a slider for each other.
const MOST_CURVES = 12;
const { axes, results, models } = DATA.cube;
const bytes = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
const plain = (text) => text.replace(/[&<>]/g, (letter) => `&#${letter.charCodeAt(0)};`);
const valueText = (axis, k) => `${axis.symbol} = ${Number(axis.values[k].toPrecision(6))} ${axis.unit}`.trim();
for (const result of results) {
  result.values = new Float32Array(bytes(result.values).buffer);
  result.inside = bytes(result.inside);
}

const state = { ...DATA.cube.start, places: axes.map((axis) => (axis.values.length - 1) >> 1) };
const controls = document.getElementById("controls");
const plot = add(document.getElementById("panels"), "div", { className: "plot" });

function curve(model, places) {
  const result = results[state.y];
  const cells = axes[state.x].values.map((_, k) =>
    axes.reduce((cell, axis, a) => cell * axis.values.length + (a === state.x ? k : places[a]), model),
  );
  const all = cells.map((cell) => (Number.isFinite(result.values[cell]) ? result.values[cell] : null));
  return { all, tested: all.map((value, k) => ((result.inside[cells[k] >> 3] >> (7 - (cells[k] & 7))) & 1 ? value : null)) };
}

function draw() {
  const across = axes[state.x];
  const by = axes[state.curves];
  const size = by?.values.length ?? 1;
  const count = Math.min(size, MOST_CURVES);
  const traces = [];
  models.forEach((model, m) => {
    for (let n = 0; n < count; n++) {
      const share = count > 1 ? n / (count - 1) : 0;
      const k = Math.round(share * (size - 1));
      const { all, tested } = curve(m, state.places.map((place, a) => (a === state.curves ? k : place)));
      if (all.every((value) => value === null)) continue;
      const name = plain([models.length > 1 || !by ? model.name : "", by ? valueText(by, k) : ""].filter(Boolean).join(", "));
      const color = by ? DATA.cube.ramp[Math.round(share * (DATA.cube.ramp.length - 1))] : model.colour;
      const dash = by ? DATA.cube.dashes[m % DATA.cube.dashes.length] : "solid";
      const shared = { x: across.values, name, legendgroup: name, mode: across.values.length > 8 ? "lines" : "lines+markers" };
      const hovertemplate = tested.map((value) => `%{x:.6g}, %{y:.6g}${value === null ? " (untested)" : ""}`);
      traces.push({ ...shared, y: all, line: { color, dash, width: 1 }, opacity: 0.45, showlegend: false, hovertemplate });
      traces.push({ ...shared, y: tested, line: { color, dash, width: 2.4 }, showlegend: true, hoverinfo: "skip" });
    }
  });
  const scale = (each) => ({ ...DATA.cube.axis, title: { text: plain(each.label) }, type: each.log ? "log" : "linear" });
  const layout = { ...DATA.cube.layout, xaxis: scale(across), yaxis: scale(results[state.y]), uirevision: `${state.x} ${state.y} ${state.curves}` };
  Plotly.react(plot, traces, layout, CONFIG);
}

function choice(title, name, options) {
  const select = add(add(controls, "label", { textContent: title }), "select", { name });
  for (const [value, textContent] of options) add(select, "option", { value, textContent });
  select.value = state[name];
  select.onchange = () => {
    state[name] = Number(select.value);
    if (state.curves === state.x) state.curves = -1;
    build();
    controls.querySelector(`[name=${name}]`).focus();
  };
}

function build() {
  controls.replaceChildren();
  const swept = axes.map((axis, a) => [a, axis.symbol]).filter(([a]) => axes[a].values.length > 1 || a === state.x);
  choice("Show", "y", results.map((result, r) => [r, result.symbol]));
  choice("Along x", "x", swept);
  choice("A curve for each", "curves", [[-1, "model"], ...swept.filter(([a]) => a !== state.x)]);
  axes.forEach((axis, a) => {
    if (a === state.x || a === state.curves) return;
    const texts = axis.values.map((_, k) => valueText(axis, k));
    if (texts.length === 1) return add(controls, "label", { textContent: texts[0] });
    slider(controls, axis.name, texts, state.places[a], (k) => {
      state.places[a] = k;
      draw();
    });
  });
  draw();
}

build();
