function refuse(is_wrong, reason)
    if any(is_wrong(:)), error('sidelobe:refused', '%s', reason); end
end

% The first segment that applies wins.
function [gain, open] = segment(gain, open, applies, value)
    here = open & applies;
    value = value + zeros(size(gain));
    gain(here) = value(here);
    open = open & ~here;
end

% Takes conditions and values in turn, and last the value for where none holds.
function y = first_of(varargin)
    y = varargin{end};
    for k = nargin - 2:-2:1
        zero = zeros(size(y + varargin{k} + varargin{k + 1}));
        here = varargin{k} & ~zero;
        value = varargin{k + 1} + zero;
        y = y + zero;
        y(here) = value(here);
    end
end

% Computed values count as equal when only their rounding parts them.
function y = below(a, b)
    y = a + 2e-13 * min(1 + abs(a), 1e300) < b;
end

function y = at_most(a, b)
    y = a <= b + 2e-13 * min(1 + abs(b), 1e300);
end

function y = is_finite(x)
    y = isfinite(x) & isreal(x);
end

function y = is_real(x)
    y = ~isnan(x);
end

function y = is_whole(x)
    y = is_finite(x) & x == floor(x);
end

% The same direction within 0 to 180 degrees; 311.9 gives exactly 48.1.
function x = folded(x)
    x = abs(x);
    x(x > 180) = round((360 - x(x > 180)) * 1e13) / 1e13;
end

% The same direction within the turn that starts at low.
function x = wrapped(x, low, has_low, has_high)
    high = low + 360;
    inside = (low < x & x < high) | (has_low & x == low) | (has_high & x == high) | ~isfinite(x);
    turned = round((x - 360 * floor((x - low) / 360)) * 1e12) / 1e12;
    turned(turned <= low | turned >= high) = low + 360 * ~has_low;
    x(~inside) = turned(~inside);
end

% Zero where only rounding has made x negative.
function x = lifted(x)
    x(-1e-11 < x & x < 0) = 0;
end

% 1 or -1 where only rounding has taken x beyond it.
function x = capped(x)
    here = 1 < abs(x) & abs(x) < 1 + 1e-13;
    x(here) = sign(x(here));
end

function y = real_sqrt(x)
    x(x < 0) = NaN;
    y = real(sqrt(x));
end

function y = real_log(x)
    x(x < 0) = NaN;
    y = real(log(x));
end

function y = real_log10(x)
    x(x < 0) = NaN;
    y = real(log10(x));
end

function y = real_asin(x)
    x(abs(x) > 1) = NaN;
    y = real(asin(x));
end

function y = real_acos(x)
    x(abs(x) > 1) = NaN;
    y = real(acos(x));
end

function y = real_acosh(x)
    x(x < 1) = NaN;
    y = real(acosh(x));
end

function y = real_power(x, p)
    y = first_of(x < 0 & p ~= floor(p), NaN, x < 0 & mod(p, 2) == 1, -(abs(x) .^ p), abs(x) .^ p);
end

function y = largest(a, b)
    y = first_of(a > b | isnan(a), a, b);
end

function y = smallest(a, b)
    y = first_of(a < b | isnan(a), a, b);
end

function y = sine_ratio(x)
    y = sin(x) ./ x;
    y(x == 0) = 1;
end

% sin(n x) / sin(x), from the nearest peak so that it has its limit there.
function y = dirichlet(n, x)
    peak = round(x / pi);
    offset = x - peak * pi;
    y = (1 - 2 * mod(peak .* (n - 1), 2)) .* first_of(offset == 0, n, sin(n .* offset) ./ sin(offset));
end

function y = series(term, first, last)
    steps = round(last - first);
    y = first_of(steps < 4096, 0, NaN);
    for k = 0:min(max(steps(:)), 4095)
        y = y + first_of(k <= steps, term(first + k), 0);
    end
end

function y = product(term, first, last)
    steps = round(last - first);
    y = first_of(steps < 4096, 1, NaN);
    for k = 0:min(max(steps(:)), 4095)
        y = y .* first_of(k <= steps, term(first + k), 1);
    end
end

function y = besselj0(x)
    y = real(besselj(0, abs(x)));
end

function y = besselj1(x)
    y = sign(x) .* real(besselj(1, abs(x)));
end

% The nth positive zero of J1, by Newton's method.
function x = besselzero(n)
    x = first_of(is_whole(n) & 1 <= n & n <= 1000, (n + 0.25) * pi, NaN);
    for k = 1:6
        x = x - besselj1(x) ./ (besselj0(x) - besselj1(x) ./ x);
    end
end

function y = polynomial(coefficients, x)
    y = 0;
    for c = coefficients
        y = y .* x + c;
    end
end

function y = is_table(t)
    y = size(t, 1) > 1 && size(t, 2) == 2 && all(is_finite(t(:))) && all(diff(t(:, 1)) > 0);
end

function y = interpolated(t, x)
    y = reshape(interp1(t(:, 1), t(:, 2), x(:), 'linear', NaN), size(x));
end

function y = firstangle(t)
    y = t(1, 1);
end

function y = lastangle(t)
    y = t(end, 1);
end

function y = firstgain(t)
    y = t(1, 2);
end

function y = lastgain(t)
    y = t(end, 2);
end

function y = highestgain(t)
    y = max(t(:, 2));
end

function y = pointcount(t)
    y = size(t, 1);
end
