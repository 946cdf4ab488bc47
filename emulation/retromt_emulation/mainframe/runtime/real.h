/* REAL and DOUBLE PRECISION. */

#define NO_NUMBER "an operand is no number of this machine: it holds text, or was stored as another type"

static inline int is_in_range(real value) {
    int exponent = exponent_in(&formats[SINGLE], field_of(value) - FIELD_OF_ONE + 1);
    return exponent >= formats[SINGLE].least_exponent && exponent <= formats[SINGLE].greatest_exponent;
}

static inline real not_special(real value) {
    if (is_special(value)) stop(machine_complaint(isinf(value) != 0));
    return value;
}

/* For use in an operation. */
static inline real operand(real value) {
    if (!is_in_range(value) && !is_zero(not_special(value))) stop(NO_NUMBER);
    return value;
}

/* An underflow gives zero. */
static inline real within_range(number n, precision length) {
    if (!n.coefficient) return 0;
    const format *form = &formats[length];
    int exponent = exponent_in(form, top_of(n));
    if (exponent > form->greatest_exponent) return machine_infinite(n.negative, "overflow");
    return exponent < form->least_exponent ? 0 : put_together(n);
}

/* For what is read, and for the value of a library function. */
static real nearest(real value, precision length) {
    if (isnan(value)) return machine_undefined("a result has no value, such as the root of a negative number");
    if (isinf(value)) return machine_infinite(value < 0, "overflow");
    return within_range(cut(take_apart(value), &formats[length], TO_NEAREST), length);
}

static inline real negated(real x) { return is_zero(x) ? 0 : from_bits(bits_of(x) ^ SIGN_BIT); }

static inline real sum(real x, real y, int is_subtraction, whole site) {
    count(is_subtraction ? COUNT_subtract : COUNT_add, site);
    number a = take_apart(operand(x));
    number b = take_apart(operand(is_subtraction ? negated(y) : y));
    return within_range(machine_sum(a, b, precision_at(site), is_subtraction), precision_at(site));
}

real rt__add(real x, real y, whole site) { return sum(x, y, 0, site); }
real rt__subtract(real x, real y, whole site) { return sum(x, y, 1, site); }

real rt__multiply(real x, real y, whole site) {
    count(COUNT_multiply, site);
    number product = machine_product(take_apart(operand(x)), take_apart(operand(y)), precision_at(site));
    return within_range(product, precision_at(site));
}

real rt__divide(real x, real y, whole site) {
    count(COUNT_divide, site);
    number a = take_apart(operand(x)), b = take_apart(operand(y));
    if (!b.coefficient && !a.coefficient) return machine_undefined("division of zero by zero");
    if (!b.coefficient) return machine_infinite(a.negative, "division by zero");
    if (!a.coefficient) return 0;
    return within_range(machine_quotient(a, b, precision_at(site)), precision_at(site));
}

/* By repeated squaring. */
real rt__power(real base, whole exponent, whole site) {
    real product = 1;
    int started = 0;
    for (uint64_t left = llabs(exponent); left; left >>= 1) {
        if (left & 1) product = started++ ? rt__multiply(product, base, site) : base;
        if (left > 1) base = rt__multiply(base, base, site);
    }
    return exponent < 0 ? rt__divide(1, product, site) : product;
}

real rt__shortened(real x, whole site) {
    reach(site);
    return is_special(x) ? x : within_range(machine_shortened(take_apart(operand(x))), SINGLE);
}

/* A change of sign is exact, and is not counted. */
real rt__negative(real x, whole site) { return negated(x); }
real rt__abs(real x, whole site) { return fabsf128(x); }
real rt__sign(real x, real y, whole site) { return signbit(y) && !is_zero(y) ? negated(fabsf128(x)) : fabsf128(x); }

/* The sign of x - y, exactly. Words of text may be compared too. */
whole rt__compare(real x, real y, whole site) {
    count_step(COUNT_compare, site);
    return (not_special(x) > not_special(y)) - (x < y);
}

real rt__max(real x, real y, whole site) { return rt__compare(x, y, site) >= 0 ? x : y; }
real rt__min(real x, real y, whole site) { return rt__compare(x, y, site) <= 0 ? x : y; }
real rt__dim(real x, real y, whole site) { return rt__max(rt__subtract(x, y, site), 0, site); }

real rt__aint(real x, whole site) {
    count_step(COUNT_convert, site);
    return nearest(truncf128(operand(x)), precision_at(site));
}

real rt__anint(real x, whole site) {
    count_step(COUNT_convert, site);
    return nearest(roundf128(operand(x)), precision_at(site));
}

/* A root that was not exact gets an odd last bit, so that rounding it again cannot take it for a half. */
static real root_to_odd(real x) {
    real root = sqrtf128(x), shortfall = fmaf128(-root, root, x);
    if (isnan(root) || shortfall == 0 || bits_of(root) & 1) return root;
    return nextafterf128(root, shortfall > 0 ? INFINITY : 0);
}
#define sqrtf128 root_to_odd

/* Library functions are idealised: their value in binary128, rounded to the format, and counted as one call. */
#define REAL_FUNCTION(name) \
    real rt__##name(real x, whole site) { \
        count(COUNT_##name, site); \
        return nearest(name##f128(operand(x)), precision_at(site)); \
    }
#define BINARY_FUNCTION(name) \
    real rt__##name(real x, real y, whole site) { \
        count(COUNT_##name, site); \
        return nearest(name##f128(operand(x), operand(y)), precision_at(site)); \
    }
REAL_FUNCTIONS(REAL_FUNCTION)
BINARY_FUNCTIONS(BINARY_FUNCTION)

real rt__clock(whole site) { return nearest(modelled_seconds(), precision_at(site)); }
