// Draws each <figure> from the plot that it carries as JSON.
"use strict";

function colour(index, count) {
  const few = ["#1f62c4", "#e07b00", "#1b7f4b", "#b3261e", "#7a4fc0", "#5b6675"];
  if (count <= few.length) return few[index];
  return `hsl(${(215 + 137.5 * index) % 360}, 60%, ${[45, 62, 74][index % 3]}%)`;
}

function dataset(plot, series, index) {
  const paint = colour(index, plot.series.length);
  const x = series.x || plot.x;
  const dots = series.style === "dots" || x.length === 1;
  return {
    label: series.name,
    data: series.y.map((y, i) => ({x: x[i], y, label: series.labels && series.labels[i]})),
    borderColor: paint,
    backgroundColor: paint,
    borderWidth: plot.stacked ? 0 : series.style === "broad" ? 4 : 1.3,
    pointRadius: dots ? 3.5 : 0,
    showLine: !dots,
    stepped: plot.stacked ? "middle" : false,
    fill: plot.stacked ? (index === 0 ? "origin" : "-1") : false,
  };
}

function describe(item) {
  return item.raw.label || `${item.dataset.label}: ${item.formattedValue}`;
}

for (const figure of document.querySelectorAll("figure")) {
  const plot = JSON.parse(figure.querySelector("script").textContent);
  const title = (text) => ({display: true, text});
  const scattered = plot.series.some((series) => series.x);
  new Chart(figure.querySelector("canvas"), {
    type: "line",
    data: {datasets: plot.series.map((series, index) => dataset(plot, series, index))},
    options: {
      animation: false,
      maintainAspectRatio: false,
      interaction: {mode: scattered || plot.stacked ? "nearest" : "index", intersect: false},
      scales: {
        x: {type: "linear", bounds: scattered ? "ticks" : "data", title: title(plot.x_label),
            ticks: {includeBounds: false}},
        y: {stacked: plot.stacked, beginAtZero: plot.from_zero, title: title(plot.y_label)},
      },
      plugins: {
        legend: {position: "bottom", labels: {boxWidth: 12}},
        tooltip: {callbacks: {label: describe}},
      },
    },
  });
}
