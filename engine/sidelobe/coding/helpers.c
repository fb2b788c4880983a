static inline double refused(const char **refusal, const char *reason)
{
    if (refusal) *refusal = reason;
    return NAN;
}

// Computed values count as equal when only their rounding parts them.
static inline int below(double a, double b) { return a + 2e-13 * fmin(1 + fabs(a), 1e300) < b; }

static inline int at_most(double a, double b) { return a <= b + 2e-13 * fmin(1 + fabs(b), 1e300); }

static inline int is_real(double x) { return !isnan(x); }

static inline int is_whole(double x) { return isfinite(x) && x == floor(x); }

// The same direction within 0 to 180 degrees; 311.9 gives exactly 48.1.
static inline double folded(double x) { return fabs(x) > 180 ? rint((360 - fabs(x)) * 1e13) / 1e13 : fabs(x); }

// The same direction within the turn that starts at low.
static inline double wrapped(double x, double low, int has_low, int has_high)
{
    const double high = low + 360;
    if (!isfinite(x) || ((has_low ? low <= x : low < x) && (has_high ? x <= high : x < high))) return x;
    x = rint((x - 360 * floor((x - low) / 360)) * 1e12) / 1e12;
    return low < x && x < high ? x : has_low ? low : high;
}

// Zero where only rounding has made x negative.
static inline double lifted(double x) { return -1e-11 < x && x < 0 ? 0 : x; }

// 1 or -1 where only rounding has taken x beyond it.
static inline double capped(double x) { return 1 < fabs(x) && fabs(x) < 1 + 1e-13 ? rint(x) : x; }

static inline double square(double x) { return x * x; }

static inline double largest(double a, double b) { return a > b || isnan(a) ? a : b; }

static inline double smallest(double a, double b) { return a < b || isnan(a) ? a : b; }

static inline double sinc(double x) { return x == 0 ? 1 : sin(x) / x; }

// sin(n x) / sin(x), from the nearest peak so that it has its limit there.
static inline double dirichlet(double n, double x)
{
    const double peak = rint(x / PI), offset = x - peak * PI;
    return (fmod(peak * (n - 1), 2) == 0 ? 1 : -1) * (offset == 0 ? n : sin(n * offset) / sin(offset));
}

// Bessel's integral for order 0 or 1 by the midpoint rule, which is exact to rounding with this many points.
static inline double bessel(int order, double x)
{
    if (!(fabs(x) < 1e8)) return NAN;
    const int count = 16 + (int)(fabs(x) / 2);
    double total = 0;
    for (int k = 0; k < count; k++) {
        const double s = sin((k + 0.5) / count * PI / 2);
        total += order ? s * sin(x * s) : cos(x * s);
    }
    return total / count;
}

static inline double besselj0(double x) { return bessel(0, x); }

static inline double besselj1(double x) { return bessel(1, x); }

// The nth positive zero of J1, by Newton's method.
static inline double besselzero(double n)
{
    if (!(is_whole(n) && 1 <= n && n <= 1000)) return NAN;
    double x = (n + 0.25) * PI;
    for (int k = 0; k < 6; k++) x -= bessel(1, x) / (bessel(0, x) - bessel(1, x) / x);
    return x;
}

static inline double polynomial(const double coefficients[], int count, double x)
{
    double total = 0;
    for (int k = 0; k < count; k++) total = total * x + coefficients[k];
    return total;
}

static inline int is_table(const double t[][2], int count)
{
    if (!t || count < 2) return 0;
    for (int k = 0; k < count; k++)
        if (!isfinite(t[k][0]) || !isfinite(t[k][1]) || (k && t[k][0] <= t[k - 1][0])) return 0;
    return 1;
}

static inline double interpolated(const double t[][2], int count, double x)
{
    if (!(t[0][0] <= x && x <= t[count - 1][0])) return NAN;
    int k = 1;
    while (t[k][0] < x) k++;
    return t[k - 1][1] + (t[k][1] - t[k - 1][1]) * (x - t[k - 1][0]) / (t[k][0] - t[k - 1][0]);
}

static inline double firstangle(const double t[][2], int count) { return count ? t[0][0] : NAN; }

static inline double lastangle(const double t[][2], int count) { return t[count - 1][0]; }

static inline double firstgain(const double t[][2], int count) { return count ? t[0][1] : NAN; }

static inline double lastgain(const double t[][2], int count) { return t[count - 1][1]; }

static inline double highestgain(const double t[][2], int count)
{
    double highest = t[0][1];
    for (int k = 1; k < count; k++) highest = largest(highest, t[k][1]);
    return highest;
}

static inline double pointcount(const double t[][2], int count) { return t ? count : NAN; }
