// From what a visitor types to gains. Every gain comes from a generated function.

const MAX_ANGLES = 20000;

class Mistake extends Error {
    constructor(message, field = "") {
        super(message);
        this.field = field;
    }
}

function parseNumber(text, field) {
    const plain = text.trim().replaceAll("\u2212", "-");
    if (/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) && Number.isFinite(Number(plain))) return Number(plain);
    throw new Mistake(`${field}: "${text.trim()}" is not a number; write it like 2.4, with no unit.`, field);
}

function parseField(field, text) {
    if (field.kind !== "table") return parseNumber(text, field.name);
    const rows = text.split(",").map((pair) => pair.split(":"));
    if (rows.some((row) => row.length !== 2))
        throw new Mistake(`${field.name}: write pairs of angle and gain, like 1:32, 180:-10.`, field.name);
    return rows.map((row) => row.map((cell) => parseNumber(cell, field.name)));
}

function parseAngles(text) {
    const angles = [];
    for (const part of text.split(",").filter((part) => part.trim())) {
        const numbers = part.split(":").map((cell) => parseNumber(cell, "Angles"));
        const [start, stop, step] = numbers.length === 1 ? [numbers[0], numbers[0], 1] : numbers;
        if (numbers.length > 3 || !(step > 0 && start <= stop))
            throw new Mistake(`"${part.trim()}" is not a range; write start:stop:step, like 0:180:0.5.`);
        const steps = Math.ceil((stop - start) / step - 1e-9);
        if (angles.length + steps >= MAX_ANGLES)
            throw new Mistake(`That is more than the limit of ${MAX_ANGLES} angles; take a larger step.`);
        // Rounding makes the third step of 0.1 exactly 0.3.
        for (let k = 0; k < steps; k++) angles.push(Number((start + k * step).toFixed(12)));
        angles.push(stop);
    }
    return angles;
}

// The generated function that takes just the parameters that were typed. Throws a Mistake or a RangeError.
function bind(pattern, texts) {
    const typed = pattern.fields.filter((field) => texts.get(field.name)?.trim());
    const values = Object.fromEntries(typed.map((field) => [field.name, parseField(field, texts.get(field.name))]));
    const given = typed.filter((field) => field.fallback === null).map((field) => field.name);
    const way = pattern.ways.find(({ names }) => names.length === given.length && given.every((n) => names.includes(n)));
    if (!way) {
        const sets = pattern.ways.map(({ names }) => names.join(", ") || "none");
        throw new Mistake(sets.length > 1 ? `Fill in one of these sets: ${sets.join("; or ")}.` : `Fill in ${sets[0]}.`);
    }
    const warnings = new Set();
    const generated = way.make((message) => warnings.add(message));
    const { kind, low, high } = pattern.axis;
    const [first, last] = kind === "off-axis" ? [-360, 360] : kind === "azimuth" ? [-Infinity, Infinity] : [low, high];
    // The other pattern of an overlay may run through angles that this one lacks.
    const gain = (angle) => (first <= angle && angle <= last ? generated(angle, values) : NaN);
    gain((low + high) / 2);
    const settings = typed.map((field) => `${field.name}=${texts.get(field.name).replaceAll(/\s/g, "")}`);
    return { pattern, way, gain, warnings, settings };
}

function gainText(gain) {
    return Number.isNaN(gain) ? "undefined" : Number.isFinite(gain) ? gain.toFixed(2) : gain < 0 ? "-inf" : "inf";
}

function angleName(curves) {
    return [...new Set(curves.map((curve) => curve.pattern.axis.name))].join(" or ");
}

function asCsv(angles, curves) {
    // A spreadsheet would run text that starts like a formula.
    const quoted = (text) => `"${text.replace(/^(?=\s*[-=+@])/, "'").replaceAll('"', '""')}"`;
    const heading = ({ pattern, way, settings }) =>
        [way.column, pattern.name, ...(pattern.isSecondHand ? ["(second-hand)"] : []), ...settings].join(" ");
    const cell = (gain) => String(gain).toLowerCase().replace("infinity", "inf");
    const rows = angles.map((angle, k) => [angle, ...curves.map((curve) => cell(curve.values[k]))]);
    return [[angleName(curves), ...curves.map(heading)].map(quoted), ...rows].map((row) => `${row.join(",")}\n`).join("");
}
