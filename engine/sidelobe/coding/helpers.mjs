function refuse_others(others) {
    for (const name of Object.keys(others)) throw new TypeError(`This function does not take ${name}`);
}

// Computed values count as equal when only their rounding parts them.
function below(a, b) { return a + 2e-13 * Math.min(1 + Math.abs(a), 1e300) < b; }

function at_most(a, b) { return a <= b + 2e-13 * Math.min(1 + Math.abs(b), 1e300); }

function is_finite(x) { return Number.isFinite(x) || typeof x === "boolean"; }

function is_real(x) { return !Number.isNaN(x); }

function is_whole(x) { return Number.isInteger(x); }

// The same direction within 0 to 180 degrees; 311.9 gives exactly 48.1.
function folded(x) { return Math.abs(x) > 180 ? Math.round((360 - Math.abs(x)) * 1e13) / 1e13 : Math.abs(x); }

// The same direction within the turn that starts at low.
function wrapped(x, low, has_low, has_high) {
    const high = low + 360;
    if (!Number.isFinite(x) || ((has_low ? low <= x : low < x) && (has_high ? x <= high : x < high))) return x;
    x = Math.round((x - 360 * Math.floor((x - low) / 360)) * 1e12) / 1e12;
    return low < x && x < high ? x : has_low ? low : high;
}

// Zero where only rounding has made x negative.
function lifted(x) { return -1e-11 < x && x < 0 ? 0 : x; }

// 1 or -1 where only rounding has taken x beyond it.
function capped(x) { return 1 < Math.abs(x) && Math.abs(x) < 1 + 1e-13 ? Math.sign(x) : x; }

function square(x) { return x * x; }

function sinc(x) { return x === 0 ? 1 : Math.sin(x) / x; }

// sin(n x) / sin(x), from the nearest peak so that it has its limit there.
function dirichlet(n, x) {
    const peak = Math.round(x / Math.PI), offset = x - peak * Math.PI;
    return ((peak * (n - 1)) % 2 ? -1 : 1) * (offset === 0 ? n : Math.sin(n * offset) / Math.sin(offset));
}

function series(term, first, last) {
    if (!(last - first < 4096)) return NaN;
    let total = 0;
    for (let k = first; k < last + 0.5; k++) total += term(k);
    return total;
}

function product(term, first, last) {
    if (!(last - first < 4096)) return NaN;
    let total = 1;
    for (let k = first; k < last + 0.5; k++) total *= term(k);
    return total;
}

// Bessel's integral for order 0 or 1 by the midpoint rule, which is exact to rounding with this many points.
function bessel(order, x) {
    if (!(Math.abs(x) < 1e8)) return NaN;
    const count = 16 + Math.floor(Math.abs(x) / 2);
    let total = 0;
    for (let k = 0; k < count; k++) {
        const s = Math.sin((k + 0.5) / count * Math.PI / 2);
        total += order ? s * Math.sin(x * s) : Math.cos(x * s);
    }
    return total / count;
}

function besselj0(x) { return bessel(0, x); }

function besselj1(x) { return bessel(1, x); }

// The nth positive zero of J1, by Newton's method.
function besselzero(n) {
    if (!(is_whole(n) && 1 <= n && n <= 1000)) return NaN;
    let x = (n + 0.25) * Math.PI;
    for (let k = 0; k < 6; k++) x -= bessel(1, x) / (bessel(0, x) - bessel(1, x) / x);
    return x;
}

function polynomial(coefficients, x) { return coefficients.reduce((total, c) => total * x + c, 0); }

function is_table(t) {
    const is_row = (row, k) => row?.length === 2 && row.every(Number.isFinite) && (!k || t[k - 1][0] < row[0]);
    return Array.isArray(t) && t.length > 1 && t.every(is_row);
}

function interpolated(t, x) {
    const k = t.findIndex((row, k) => k && x <= row[0]);
    if (k < 0 || x < t[0][0]) return NaN;
    return t[k - 1][1] + (t[k][1] - t[k - 1][1]) * (x - t[k - 1][0]) / (t[k][0] - t[k - 1][0]);
}

function firstangle(t) { return t[0][0]; }

function lastangle(t) { return t[t.length - 1][0]; }

function firstgain(t) { return t[0][1]; }

function lastgain(t) { return t[t.length - 1][1]; }

function highestgain(t) { return t.reduce((highest, row) => Math.max(highest, row[1]), -Infinity); }

function pointcount(t) { return t.length; }
