// Draws curves in an SVG element, at its size on the screen.

const SAMPLES = 1500;
const DEEPEST = 120;
const MARGIN = { left: 52, right: 14, top: 10, bottom: 42 };

function sampleAngles(axes, isLog) {
    const low = Math.min(...axes.map((axis) => axis.low)), high = Math.max(...axes.map((axis) => axis.high));
    const at = isLog ? (share) => 0.01 * (high / 0.01) ** share : (share) => low + (high - low) * share;
    return Array.from({ length: SAMPLES + 1 }, (_, k) => Math.min(at(k / SAMPLES), high));
}

function multiples(low, high, step) {
    const first = Math.ceil(low / step), count = Math.floor(high / step) - first + 1;
    return Array.from({ length: count }, (_, k) => Number(((first + k) * step).toPrecision(12)));
}

// Whole steps around the gains. A null would otherwise flatten all the rest.
function gainTicks(gains) {
    const top = Math.max(...gains), bottom = Math.max(Math.min(...gains), top - DEEPEST);
    const step = [1, 2, 5, 10, 20].find((size) => (top - bottom) / size <= 8);
    const first = Math.ceil(bottom / step - 1.05), last = Math.floor(top / step + 1.05);
    return Array.from({ length: Math.min(last - first + 1, 12) }, (_, k) => (first + k) * step);
}

function drawChart(svg, angles, curves, isLog) {
    const add = (tag, attributes, text = "") => {
        const node = svg.appendChild(document.createElementNS(svg.namespaceURI, tag));
        for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
        node.textContent = text;
    };
    const label = (x, y, text, more = {}) => add("text", { x, y, "text-anchor": "middle", ...more }, text);
    svg.replaceChildren();
    const { width, height } = svg.getBoundingClientRect();
    const gains = curves.flatMap((curve) => curve.samples).filter(Number.isFinite);
    if (!gains.length) return label(width / 2, height / 2, curves.length ? "The text defines no value here" : "No curve");

    const left = MARGIN.left, right = width - MARGIN.right, top = MARGIN.top, bottom = height - MARGIN.bottom;
    const [low, high] = [angles[0], angles.at(-1)], levels = gainTicks(gains);
    const scaled = isLog ? Math.log : (angle) => angle;
    const x = (angle) => left + (right - left) * (scaled(angle) - scaled(low)) / (scaled(high) - scaled(low));
    const y = (gain) => bottom - (bottom - top) * Math.max(gain - levels[0], 0) / (levels.at(-1) - levels[0]);
    for (const angle of isLog ? [0.01, 0.1, 1, 10, 100] : multiples(low, high, high - low > 200 ? 60 : 30)) {
        add("line", { x1: x(angle), x2: x(angle), y1: top, y2: bottom });
        label(x(angle), bottom + 16, angle);
    }
    for (const level of levels) {
        add("line", { x1: left, x2: right, y1: y(level), y2: y(level) });
        label(left - 6, y(level) + 4, level, { "text-anchor": "end" });
    }
    const units = [...new Set(curves.map((curve) => curve.way.unit))].join(" or ");
    const shared = (words, otherwise) => (new Set(curves.map(words)).size > 1 ? otherwise : words(curves[0]));
    const angle = shared((curve) => curve.pattern.axis.words, "angle");
    const quantity = shared((curve) => curve.way.quantity, "value");
    label((left + right) / 2, height - 6, `${angle} ${angleName(curves)} (deg)`);
    label(-(top + bottom) / 2, 12, `${quantity} (${units})`, { transform: "rotate(-90)" });
    for (const { samples, slot } of curves) {
        const isDrawn = (k) => samples[k] < Infinity;
        const step = (gain, k) => `${isDrawn(k - 1) ? "L" : "M"}${x(angles[k]).toFixed(1)} ${y(gain).toFixed(1)}`;
        add("path", { class: slot, d: samples.map((gain, k) => (isDrawn(k) ? step(gain, k) : "")).join("") });
    }
}
