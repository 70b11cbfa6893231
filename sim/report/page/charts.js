// Draws each <figure> from the plot that it carries as JSON.
"use strict";

const colours = {
  blue: "#1f62c4", orange: "#f0a030", green: "#1b7f4b", red: "#c62828", violet: "#8e5bd0",
  cyan: "#35c0d6", brown: "#80502e", pink: "#f08cc4", olive: "#b4bd2c", grey: "#9aa3af",
  black: "#14181f",
};
const lineWidths = {broad: 6, ring: 2.5, specks: 0, dots: 0};
const pointRadii = {dots: 3.5, specks: 1.5, ring: 8};

function dataset(plot, series, index) {
  const paint = colours[series.colour] || Object.values(colours)[index % 10];
  const x = series.x || plot.x;
  const style = x.length === 1 && !(series.style in pointRadii) ? "dots" : series.style;
  const layer = plot.stacked && !series.x;
  return {
    label: series.name,
    data: series.y.map((y, i) => ({x: x[i], y, label: series.labels && series.labels[i]})),
    borderColor: paint,
    backgroundColor: style === "ring" || style === "dashed" ? "transparent" : paint,
    borderWidth: layer ? 0 : lineWidths[style] ?? 1.3,
    borderDash: style === "dashed" ? [6, 4] : [],
    // A mitred join would reach beyond its point.
    borderJoinStyle: "round",
    pointRadius: pointRadii[style] ?? 0,
    showLine: !(style in pointRadii),
    stack: layer ? "layers" : series.name,
    order: layer ? 1 : 0,
    stepped: layer ? "middle" : false,
    fill: layer ? (index === 0 ? "origin" : "-1") : false,
    clip: false,
  };
}

// An axis that ends with its data would else count its ticks from that end, and miss 0.
function roundTicks(axis) {
  const least = (axis.max - axis.min) / 12;
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * [1, 2, 5, 10].find((factor) => factor * decade >= least);
  axis.ticks = [];
  for (let i = Math.ceil(axis.min / step); i * step <= axis.max; ++i)
    axis.ticks.push({value: i * step + 0});
}

function describe(item) {
  return item.raw.label || `${item.dataset.label}: ${item.formattedValue}`;
}

for (const figure of document.querySelectorAll("figure")) {
  const plot = JSON.parse(figure.querySelector("script").textContent);
  const title = (text) => ({display: true, text});
  const scattered = plot.series.every((series) => series.x);
  const range = plot.square ? {min: -plot.square, max: plot.square} : {};
  new Chart(figure.querySelector("canvas"), {
    type: "line",
    data: {datasets: plot.series.map((series, index) => dataset(plot, series, index))},
    options: {
      animation: false,
      maintainAspectRatio: false,
      interaction: {mode: scattered || plot.stacked ? "nearest" : "index", intersect: false},
      scales: {
        x: {type: "linear", title: title(plot.x_label), ticks: {includeBounds: false}, ...range,
            ...(scattered ? {} : {bounds: "data", afterBuildTicks: roundTicks})},
        y: {stacked: plot.stacked, beginAtZero: plot.from_zero, title: title(plot.y_label),
            ticks: {includeBounds: !plot.square}, ...range},
      },
      plugins: {
        legend: {display: !plot.square, position: "bottom", labels: {boxWidth: 12}},
        tooltip: {callbacks: {label: describe}},
      },
    },
  });
}
