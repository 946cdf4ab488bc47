/* INTEGER, and the steps that steer a program. */

#define QUOTED(text) #text
#define SPELLED(macro) QUOTED(macro)
#define TOO_LONG "an INTEGER has more than the " SPELLED(INTEGER_BITS) " bits that this machine computes with"

static inline whole fitting(__int128 value) {
    const whole limit = (whole)1 << INTEGER_BITS;
    if (value >= limit || value <= -limit) stop(TOO_LONG);
    return value;
}

static inline whole divisor(whole value) {
    if (!value) stop("an INTEGER is divided by zero");
    return value;
}

whole rt__whole_add(whole i, whole j, whole site) {
    count_step(COUNT_integer_add, site);
    return fitting((__int128)i + j);
}

whole rt__whole_subtract(whole i, whole j, whole site) {
    count_step(COUNT_integer_add, site);
    return fitting((__int128)i - j);
}

whole rt__whole_multiply(whole i, whole j, whole site) {
    count_step(COUNT_integer_multiply, site);
    return fitting((__int128)i * j);
}

whole rt__whole_divide(whole i, whole j, whole site) {
    count_step(COUNT_integer_divide, site);
    return fitting(i) / divisor(j);
}

whole rt__whole_power(whole base, whole exponent, whole site) {
    whole product = 1;
    int started = 0;
    reach(site);
    if (exponent < 0 && llabs(divisor(base)) > 1) return 0;
    for (uint64_t left = llabs(exponent); left; left >>= 1) {
        if (left & 1) product = started++ ? rt__whole_multiply(product, base, site) : base;
        if (left > 1) base = rt__whole_multiply(base, base, site);
    }
    return product;
}

whole rt__whole_mod(whole i, whole j, whole site) {
    return rt__whole_subtract(i, rt__whole_multiply(rt__whole_divide(i, j, site), j, site), site);
}

whole rt__whole_abs(whole i, whole site) { return llabs(i); }
whole rt__whole_sign(whole i, whole j, whole site) { return j < 0 ? -llabs(i) : llabs(i); }

whole rt__whole_compare(whole i, whole j, whole site) {
    count_step(COUNT_integer_add, site);
    return (i > j) - (i < j);
}

whole rt__whole_max(whole i, whole j, whole site) { return rt__whole_compare(i, j, site) >= 0 ? i : j; }
whole rt__whole_min(whole i, whole j, whole site) { return rt__whole_compare(i, j, site) <= 0 ? i : j; }
whole rt__whole_dim(whole i, whole j, whole site) { return rt__whole_max(rt__whole_subtract(i, j, site), 0, site); }

/* Both machines hold a negative number as the complement of all bits, and this computer does not. */
static whole plain_bits(whole i) {
    if (i < 0) stop("the bits of a negative INTEGER are not modelled");
    return i;
}

#define BITWISE(name, operator) \
    whole rt__whole_##name(whole i, whole j, whole site) { \
        count_step(COUNT_integer_add, site); \
        return plain_bits(i) operator plain_bits(j); \
    }
BITWISE(iand, &)
BITWISE(ior, |)
BITWISE(ieor, ^)

real rt__float(whole i, whole site) {
    count_step(COUNT_convert, site);
    return nearest(fitting(i), precision_at(site));
}

whole rt__int(real x, whole site) {
    count_step(COUNT_convert, site);
    if (fabsf128(operand(x)) >= 0x1p63f128) stop(TOO_LONG);
    return fitting((whole)x);
}

/* It hands on the value that steers the jump. */
whole rt__jump(whole steering, whole site) {
    count_step(COUNT_jump, site);
    return steering;
}

void rt__enter(whole site) { count_step(COUNT_call, site); }

void rt__pass(whole site) {
    count_step(COUNT_integer_add, site);
    count_step(COUNT_jump, site);
}
