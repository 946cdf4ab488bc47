/* The Cyber 172's arithmetic, in place of the compiler's soft-float routines.
 *
 * Values travel as binary128, which holds every Cyber number exactly. An infinity stands for the Cyber's
 * "infinite" and a NaN for its "indefinite": making one is harmless, and using one stops the job.
 * An operand with more than 48 bits (a constant, or the driver's input) is first rounded to nearest.
 * At exit the counts go to standard error. CYBER_ROUNDING lists the operators that round.
 */
#define _GNU_SOURCE
#include <complex.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef _Float128 real;
typedef _Complex _Float128 pair;
typedef unsigned __int128 wide;
typedef struct { int negative, exponent; wide coefficient; } number; /* coefficient * 2^exponent */
typedef union { real value; wide bits; } encoding;

enum { LARGEST_EXPONENT = 1022, BIAS = 16383 + 47, SPARE_BITS = 65 };

#define REAL_FUNCTIONS(F) F(sqrt) F(exp) F(log) F(log10) F(sin) F(cos) F(tan) F(asin) F(acos) F(atan) \
    F(sinh) F(cosh) F(tanh)
#define BINARY_FUNCTIONS(F) F(atan2) F(pow) F(fmod)
#define COMPLEX_FUNCTIONS(F) F(csqrt) F(clog) F(cexp) F(csin) F(ccos)
#define COUNTED(F) F(add) F(subtract) F(multiply) F(divide) F(cabs) F(cpow) \
    REAL_FUNCTIONS(F) BINARY_FUNCTIONS(F) COMPLEX_FUNCTIONS(F)

#define DECLARE(name) static unsigned long long count_##name;
COUNTED(DECLARE)
static int rounds_add, rounds_subtract, rounds_multiply, rounds_divide;

__attribute__((constructor)) static void read_rounding(void) {
    const char *operators = getenv("CYBER_ROUNDING") ?: "";
    rounds_add = !!strchr(operators, '+');
    rounds_subtract = !!strchr(operators, '-');
    rounds_multiply = !!strchr(operators, '*');
    rounds_divide = !!strchr(operators, '/');
}

#define REPORT(name) if (count_##name) fprintf(stderr, "count " #name " %llu\n", count_##name);
__attribute__((destructor)) static void report_counts(void) { COUNTED(REPORT) }

static void stop(const char *kind) {
    fprintf(stderr, "Cyber 172 arithmetic error: an %s operand was used\n", kind);
    exit(1);
}

static number take_apart(real value) {
    wide bits = (encoding){value}.bits, fraction = bits << 16 >> 16;
    int field = bits >> 112 & 0x7FFF;
    if (field == 0x7FFF) stop(fraction ? "indefinite" : "infinite");
    number n = {bits >> 127, field - BIAS, (((wide)1 << 112 | fraction) + ((wide)1 << 64)) >> SPARE_BITS};
    if (n.coefficient >> 48) n.coefficient >>= 1, n.exponent++;
    if (n.exponent > LARGEST_EXPONENT) stop("infinite");
    return n.exponent < -LARGEST_EXPONENT ? (number){0, -LARGEST_EXPONENT - 1, 0} : n;
}

/* Keep the leading 48 bits, or fill up with zeros. */
static real put_together(int negative, wide coefficient, int exponent) {
    if (!coefficient) return 0;
    unsigned long long high = coefficient >> 64;
    int extra = (high ? 128 - __builtin_clzll(high) : 64 - __builtin_clzll(coefficient)) - 48;
    exponent += extra;
    if (exponent < -LARGEST_EXPONENT) return 0;
    if (exponent > LARGEST_EXPONENT) return negative ? -INFINITY : INFINITY;
    coefficient = extra >= 0 ? coefficient >> extra : coefficient << -extra;
    wide fraction = coefficient << SPARE_BITS << 16 >> 16;
    return (encoding){.bits = (wide)negative << 127 | (wide)(exponent + BIAS) << 112 | fraction}.value;
}

static real operand(real value) {
    number n = take_apart(value);
    return put_together(n.negative, n.coefficient, n.exponent);
}

/* A library function's result: it may be infinite or indefinite, as long as nothing uses it. */
static real result(real value) {
    if (isnan(value)) return value;
    return fabsf128(value) < 0x1p1070f128 ? operand(value) : copysignf128(INFINITY, value);
}

static pair pair_operand(pair z) { return CMPLXF128(operand(crealf128(z)), operand(cimagf128(z))); }
static pair pair_result(pair z) { return CMPLXF128(result(crealf128(z)), result(cimagf128(z))); }

/* The sum is cut to 48 bits before it is normalised. */
static real sum(number a, number b, int rounds) {
    if (a.exponent < b.exponent) return sum(b, a, rounds);
    int shift = a.exponent - b.exponent, negative = a.negative;
    wide large = a.coefficient << 48 | (wide)(rounds && a.coefficient) << 47;
    wide small = b.coefficient << 48 | (wide)(rounds && b.coefficient && shift < 48) << 47;
    small = shift < 96 ? small >> shift : 0;
    wide total = large + small;
    if (a.negative != b.negative) {
        total = large >= small ? large - small : small - large;
        negative ^= large < small;
    }
    int carry = total >> 96;
    return put_together(negative, total >> (48 + carry), a.exponent + carry);
}

real cyber_add(real a, real b) { return count_add++, sum(take_apart(a), take_apart(b), rounds_add); }
real cyber_subtract(real a, real b) { return count_subtract++, sum(take_apart(a), take_apart(-b), rounds_subtract); }

real cyber_multiply(real x, real y) {
    number a = take_apart(x), b = take_apart(y);
    wide product = a.coefficient * b.coefficient;
    count_multiply++;
    if (product && rounds_multiply) product += (wide)1 << 46;
    return put_together(a.negative != b.negative, product, a.exponent + b.exponent);
}

real cyber_divide(real x, real y) {
    number a = take_apart(x), b = take_apart(y);
    count_divide++;
    if (!b.coefficient) return !a.coefficient ? NAN : a.negative ? -INFINITY : INFINITY;
    if (!a.coefficient) return 0;
    wide dividend = a.coefficient << 48 | (rounds_divide ? 02525252525252525ULL : 0);
    return put_together(a.negative != b.negative, dividend / b.coefficient, a.exponent - b.exponent - 48);
}

/* Serves for every comparison: the soft-float ones differ only on NaN, which stops the job here. */
long cyber_compare(real x, real y) {
    real a = operand(x), b = operand(y);
    return (a > b) - (a < b);
}

real cyber_integer_power(real base, int exponent) {
    real product = 1;
    int started = 0;
    for (unsigned left = abs(exponent); left; left >>= 1) {
        if (left & 1) product = started++ ? cyber_multiply(product, base) : base;
        if (left > 1) base = cyber_multiply(base, base);
    }
    return exponent < 0 ? cyber_divide(1, product) : product;
}

static pair pair_product(pair x, pair y) {
    real a = crealf128(x), b = cimagf128(x), c = crealf128(y), d = cimagf128(y);
    return CMPLXF128(cyber_subtract(cyber_multiply(a, c), cyber_multiply(b, d)),
                     cyber_add(cyber_multiply(a, d), cyber_multiply(b, c)));
}

pair cyber_complex_integer_power(pair base, int exponent) {
    pair product = 1;
    int started = 0;
    for (unsigned left = abs(exponent); left; left >>= 1) {
        if (left & 1) product = started++ ? pair_product(product, base) : base;
        if (left > 1) base = pair_product(base, base);
    }
    if (exponent >= 0) return product;
    real a = crealf128(product), b = cimagf128(product);
    real size = cyber_add(cyber_multiply(a, a), cyber_multiply(b, b));
    return CMPLXF128(cyber_divide(a, size), cyber_divide(-b, size));
}

/* Library functions are idealised: the exact value, rounded to 48 bits, and counted as one call. */
#define REAL_FUNCTION(name) real cyber_##name(real x) { return count_##name++, result(name##f128(operand(x))); }
#define BINARY_FUNCTION(name) \
    real cyber_##name(real x, real y) { return count_##name++, result(name##f128(operand(x), operand(y))); }
#define COMPLEX_FUNCTION(name) \
    pair cyber_##name(pair z) { return count_##name++, pair_result(name##f128(pair_operand(z))); }
REAL_FUNCTIONS(REAL_FUNCTION)
BINARY_FUNCTIONS(BINARY_FUNCTION)
COMPLEX_FUNCTIONS(COMPLEX_FUNCTION)
real cyber_cabs(pair z) { return count_cabs++, result(cabsf128(pair_operand(z))); }
pair cyber_cpow(pair z, pair w) { return count_cpow++, pair_result(cpowf128(pair_operand(z), pair_operand(w))); }
