// The page. The address holds all its state: patterns a and b, their values (a.D), q, scale and angles.

const SLOTS = ["a", "b"];
const ROWS_SHOWN = 500;
const listings = new Map(CATALOGUE.map((listing) => [listing.name, listing]));
const patterns = new Map();
const loading = new Map();
let state = new URLSearchParams();
let panels = [];
let csv = "";
let saving;

const byId = (id) => document.getElementById(id);

// Children that are strings stay text.
function element(tag, properties, ...children) {
    const node = Object.assign(document.createElement(tag), properties);
    node.append(...children);
    return node;
}

function title(listing) {
    const mark = element("span", { className: "second-hand", title: "Written without the text itself" }, "second-hand");
    return [element("b", {}, listing.name), ...(listing.isSecondHand ? [" ", mark] : [])];
}

// Each pattern's script calls this. Unlike fetch, a script element works from a folder on disk.
function define(name, facts, makers) {
    const ways = facts.ways.map((way, k) => ({ ...way, make: makers[k] }));
    patterns.set(name, { ...listings.get(name), ...facts, ways });
}

function load(name) {
    if (listings.has(name) && !loading.has(name)) {
        const script = element("script", { src: listings.get(name).file });
        loading.set(name, new Promise((resolve) => (script.onload = script.onerror = resolve)));
        document.head.append(script);
    }
    return loading.get(name);
}

function address(values) {
    return `#${values}`.replaceAll("%2F", "/").replaceAll("%3A", ":").replaceAll("%2C", ",");
}

function change(key, value) {
    state.set(key, value);
    clearTimeout(saving);
    // Browsers limit how often a page may change its address.
    saving = setTimeout(() => history.replaceState(null, "", address(state)), 150);
}

// The address with another pattern in one slot, or with none.
function addressWith(slot, name) {
    const kept = new URLSearchParams([...state].filter(([key]) => key.split(".")[0] !== slot));
    if (name) kept.set(slot, name);
    return address(kept);
}

function go(slot, name) {
    clearTimeout(saving);
    history.replaceState(null, "", address(state));
    history.pushState(null, "", addressWith(slot, name));
    show().then(() => byId("view").focus());
}

function matches() {
    const plain = (text) => text.toLowerCase().replaceAll(/[-.\u2010-\u2015]/g, "");
    const words = plain(state.get("q") ?? "").split(/\s+/).filter((word) => !["", "rec", "itur"].includes(word));
    const has = (text) => words.every((word) => plain(text).includes(word));
    const found = CATALOGUE.filter((p) => has(`${p.name} ${p.about} ${p.tags} ${p.isSecondHand ? "second-hand" : ""}`));
    return found.sort((one, other) => has(other.name) - has(one.name));
}

function showList() {
    const found = matches();
    const item = (listing) => {
        const { name } = listing;
        const href = address(new URLSearchParams({ a: name }));
        const link = element("a", { href }, ...title(listing), element("small", {}, listing.about));
        link.onclick = (event) => {
            if (event.ctrlKey || event.metaKey || event.shiftKey) return;
            event.preventDefault();
            go("a", name);
        };
        const overlay = element("button", { onclick: () => go("b", name) }, "Overlay");
        overlay.setAttribute("aria-label", `Overlay ${name}`);
        return element("li", { className: SLOTS.find((slot) => state.get(slot) === name) ?? "" }, link, overlay);
    };
    byId("found").replaceChildren(...found.map(item));
    byId("count").textContent = `${found.length} of ${CATALOGUE.length} patterns.`;
}

function control(field, value) {
    const words = (number) => (field.kind === "switch" ? (number ? "yes" : "no") : String(number));
    const choices = field.kind === "switch" ? [0, 1] : field.choices;
    const fallback = field.fallback === null ? "" : words(field.fallback);
    if (!choices.length) return element("input", { value, placeholder: fallback, autocomplete: "off", spellcheck: false });
    const options = new Map([["", fallback && `${fallback} (default)`], ...choices.map((n) => [String(n), words(n)])]);
    if (!options.has(value)) options.set(value, value);
    const option = ([key, text]) => element("option", { value: key, selected: key === value }, text);
    return element("select", {}, ...[...options].map(option));
}

// A pattern that is new in its slot starts with its example. An overlay takes the first antenna if it can.
function startingValues(slot, pattern) {
    const example = new Map(Object.entries(pattern.example));
    if (slot === "a") return example;
    // The example fills in only what the first antenna leaves lacking, as its sizes would overrule an estimate.
    for (const filling of [new Map(), example]) {
        const shared = new Map(pattern.fields.map(({ name }) => [name, state.get(`a.${name}`) || filling.get(name) || ""]));
        try {
            bind(pattern, shared);
            return [...shared].filter(([, text]) => text);
        } catch {
            continue;
        }
    }
    return example;
}

function makePanel(slot) {
    const name = state.get(slot), pattern = patterns.get(name);
    const error = element("p", { className: "error" }), warning = element("p", { className: "warning" });
    const heading = element("h2", {}, ...title(listings.get(name) ?? { name }));
    if (slot === "b") heading.prepend(element("button", { onclick: () => go("b", "") }, "Remove overlay"));
    const messages = element("div", { role: "status" }, error, warning);
    const node = element("section", { className: slot }, heading, messages);
    if (!pattern) {
        error.textContent = listings.has(name)
            ? `Cannot load ${listings.get(name).file}; keep the folder "patterns" beside this page.`
            : "This catalogue has no pattern of that name; choose one from the list.";
        return { node };
    }
    const keys = [...state.keys()].filter((key) => key.startsWith(`${slot}.`));
    if (!keys.length) for (const [key, text] of startingValues(slot, pattern)) state.set(`${slot}.${key}`, text);
    const controls = new Map();
    const labels = pattern.fields.map((field) => {
        const key = `${slot}.${field.name}`, input = control(field, state.get(key) ?? "");
        input.name = key;
        input.oninput = () => (change(key, input.value), update());
        controls.set(field.name, input);
        const caption = field.name + (field.kind === "table" ? " (angle:gain, ...)" : field.unit && ` (${field.unit})`);
        return element("label", { className: field.kind }, caption, input, element("small", {}, field.about));
    });
    heading.after(element("p", { className: "hint" }, pattern.about), element("div", { className: "fields" }, ...labels));
    const ignored = keys.map((key) => key.slice(2)).filter((key) => !controls.has(key));
    const notes = ignored.map((key) => `The address gives ${key}, which this page does not take.`);
    return { node, slot, pattern, controls, error, warning, notes };
}

// The sheet is Sidelobe's own HTML. A shadow root keeps its styles and ids to itself.
function makeSheet({ slot, pattern }) {
    const sheet = new DOMParser().parseFromString(pattern.sheet, "text/html");
    const host = element("div", { className: slot, tabIndex: 0, role: "region" });
    const narrow = "@media (max-width: 46rem) { table { width: 100% !important; min-width: 30em }"
        + " .equation { margin-left: 0 } .number { width: 2.5em } p .aside { margin-right: 0 } }";
    host.setAttribute("aria-label", `Formulas of ${pattern.name}`);
    host.attachShadow({ mode: "open" })
        .append(sheet.querySelector("style"), element("style", {}, narrow), ...sheet.body.childNodes);
    return host;
}

function curveOf({ slot, pattern, controls, error, warning, notes }, samples, angles) {
    let curve, problem;
    try {
        const antenna = bind(pattern, new Map([...controls].map(([name, input]) => [name, input.value])));
        curve = { ...antenna, slot, samples: samples.map(antenna.gain), values: angles.map(antenna.gain) };
    } catch (caught) {
        problem = caught;
    }
    for (const [name, input] of controls) input.setAttribute("aria-invalid", name === problem?.field);
    error.textContent = problem?.message ?? "";
    warning.textContent = [...notes, ...(curve?.warnings ?? [])].join(" ");
    return curve;
}

function typedAngles(axis) {
    const usual = axis.kind === "off-axis" ? "0:3:0.25, 4:180:1" : `${axis.low}:${axis.high}:1`;
    let angles = [], problem = "";
    try {
        angles = parseAngles(state.get("angles")?.trim() || usual);
    } catch (caught) {
        problem = caught.message;
    }
    const note = angles.length > ROWS_SHOWN ? `The first ${ROWS_SHOWN} are shown; the CSV has all ${angles.length}.` : "";
    Object.assign(byId("angles-note"), { textContent: problem || note, className: problem ? "error" : "hint" });
    byId("angles").placeholder = usual;
    byId("angles").setAttribute("aria-invalid", Boolean(problem));
    return angles;
}

function showValues(angles, curves) {
    const heading = (...parts) => element("th", { scope: "col" }, ...parts);
    const headings = curves.map(({ pattern, way }) => heading(...title(pattern), ` (${way.unit})`));
    const cells = (angle, k) => [String(angle), ...curves.map((curve) => gainText(curve.values[k]))];
    const row = (angle, k) => element("tr", {}, ...cells(angle, k).map((text) => element("td", {}, text)));
    const head = element("thead", {}, element("tr", {}, heading(angleName(curves)), ...headings));
    const body = element("tbody", {}, ...angles.slice(0, ROWS_SHOWN).map(row));
    byId("values").replaceChildren(...(curves.length ? [head, body] : []));
    csv = curves.length && angles.length ? asCsv(angles, curves) : "";
    byId("download").disabled = !csv;
}

function update() {
    byId("results").hidden = !panels.length;
    if (!panels.length) return;
    const axes = panels.map((panel) => panel.pattern.axis);
    const mayBeLog = axes.every((axis) => axis.kind === "off-axis"), isLog = mayBeLog && state.get("scale") !== "linear";
    const samples = sampleAngles(axes, isLog), angles = typedAngles(axes[0]);
    const curves = panels.map((panel) => curveOf(panel, samples, angles)).filter(Boolean);
    const differ = (fact) => new Set(curves.map(fact)).size > 1;
    byId("mismatch").textContent = [
        differ((curve) => curve.pattern.axis.kind) ? "These patterns run along different kinds of angle." : "",
        differ((curve) => curve.way.unit) ? "These patterns have different units." : "",
    ].join(" ").trim();
    byId("scale-choice").hidden = !mayBeLog;
    byId("legend").replaceChildren(...curves.map((c) => element("span", { className: c.slot }, ...title(c.pattern))));
    drawChart(byId("chart"), samples, curves, isLog);
    showValues(angles, curves);
}

async function show() {
    clearTimeout(saving);
    const shown = (state = new URLSearchParams(location.hash.slice(1)));
    if (!state.get("a")) state.set("a", CATALOGUE[0].name);
    byId("search").value = state.get("q") ?? "";
    byId("angles").value = state.get("angles") ?? "";
    byId("scale").value = state.get("scale") === "linear" ? "linear" : "log";
    const slots = SLOTS.filter((slot) => state.get(slot));
    await Promise.all(slots.map((slot) => load(state.get(slot))));
    if (shown !== state) return;
    const made = slots.map(makePanel);
    panels = made.filter((panel) => panel.pattern);
    byId("antennas").replaceChildren(...made.map((panel) => panel.node));
    byId("sheets").replaceChildren(...[...new Map(panels.map((panel) => [panel.pattern, panel])).values()].map(makeSheet));
    document.title = `${slots.map((slot) => state.get(slot)).join(" and ")} - Antenna patterns`;
    history.replaceState(null, "", address(state));
    showList();
    update();
}

function download() {
    // The mark tells a spreadsheet that the file is UTF-8.
    const href = URL.createObjectURL(new Blob([/[^\0-\x7f]/.test(csv) ? "\ufeff" : "", csv], { type: "text/csv" }));
    const name = panels.map((panel) => panel.pattern.name.replaceAll(/[^\w.-]/g, "-")).join("_");
    element("a", { href, download: `${name}.csv` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
}

byId("search").oninput = (event) => (change("q", event.target.value), showList());
byId("search").onkeydown = (event) => {
    if (event.key === "Enter" && matches().length) go("a", matches()[0].name);
};
for (const key of ["angles", "scale"]) byId(key).oninput = (event) => (change(key, event.target.value), update());
byId("skip").onclick = () => byId("view").focus();
byId("download").onclick = download;
addEventListener("hashchange", show);
addEventListener("resize", update);
addEventListener("DOMContentLoaded", show);
