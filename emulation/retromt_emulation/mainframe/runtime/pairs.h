/* COMPLEX, by the textbook's formulas on the machine's real operations. */

#define RE crealf128
#define IM cimagf128
#define PAIR CMPLXF128

static pair pair_operand(pair z) { return PAIR(operand(RE(z)), operand(IM(z))); }
static pair nearest_pair(pair z, precision length) { return PAIR(nearest(RE(z), length), nearest(IM(z), length)); }

static real squared_size(pair z, whole site) {
    return rt__add(rt__multiply(RE(z), RE(z), site), rt__multiply(IM(z), IM(z), site), site);
}

pair rt__pair(real x, real y, whole site) { return PAIR(x, y); }
real rt__real_part(pair z, whole site) { return RE(z); }
real rt__aimag(pair z, whole site) { return IM(z); }
pair rt__conjg(pair z, whole site) { return PAIR(RE(z), negated(IM(z))); }
pair rt__pair_negative(pair z, whole site) { return PAIR(negated(RE(z)), negated(IM(z))); }
pair rt__pair_shortened(pair z, whole site) { return PAIR(rt__shortened(RE(z), site), rt__shortened(IM(z), site)); }

/* 0 if they are equal. */
whole rt__pair_compare(pair z, pair w, whole site) {
    return rt__compare(RE(z), RE(w), site) ?: rt__compare(IM(z), IM(w), site);
}

/* With a real number, only the operations are made that it needs. */
pair rt__pair_add_real(pair z, real x, whole site) { return PAIR(rt__add(RE(z), x, site), IM(z)); }
pair rt__real_add_pair(real x, pair z, whole site) { return PAIR(rt__add(x, RE(z), site), IM(z)); }
pair rt__pair_subtract_real(pair z, real x, whole site) { return PAIR(rt__subtract(RE(z), x, site), IM(z)); }

pair rt__real_subtract_pair(real x, pair z, whole site) {
    return PAIR(rt__subtract(x, RE(z), site), negated(IM(z)));
}

pair rt__pair_multiply_real(pair z, real x, whole site) {
    return PAIR(rt__multiply(RE(z), x, site), rt__multiply(IM(z), x, site));
}

pair rt__real_multiply_pair(real x, pair z, whole site) { return rt__pair_multiply_real(z, x, site); }

pair rt__pair_divide_real(pair z, real x, whole site) {
    return PAIR(rt__divide(RE(z), x, site), rt__divide(IM(z), x, site));
}

pair rt__real_divide_pair(real x, pair z, whole site) {
    return rt__pair_divide_real(rt__pair_multiply_real(rt__conjg(z, site), x, site), squared_size(z, site), site);
}

pair rt__pair_add_pair(pair z, pair w, whole site) {
    return PAIR(rt__add(RE(z), RE(w), site), rt__add(IM(z), IM(w), site));
}

pair rt__pair_subtract_pair(pair z, pair w, whole site) {
    return PAIR(rt__subtract(RE(z), RE(w), site), rt__subtract(IM(z), IM(w), site));
}

pair rt__pair_multiply_pair(pair z, pair w, whole site) {
    real x = rt__subtract(rt__multiply(RE(z), RE(w), site), rt__multiply(IM(z), IM(w), site), site);
    real y = rt__add(rt__multiply(RE(z), IM(w), site), rt__multiply(IM(z), RE(w), site), site);
    return PAIR(x, y);
}

pair rt__pair_divide_pair(pair z, pair w, whole site) {
    return rt__pair_divide_real(rt__pair_multiply_pair(z, rt__conjg(w, site), site), squared_size(w, site), site);
}

pair rt__pair_power(pair base, whole exponent, whole site) {
    pair product = 1;
    int started = 0;
    for (uint64_t left = llabs(exponent); left; left >>= 1) {
        if (left & 1) product = started++ ? rt__pair_multiply_pair(product, base, site) : base;
        if (left > 1) base = rt__pair_multiply_pair(base, base, site);
    }
    if (exponent >= 0) return product;
    return rt__pair_divide_real(rt__conjg(product, site), squared_size(product, site), site);
}

#define COMPLEX_FUNCTION(name) \
    pair rt__##name(pair z, whole site) { \
        count(COUNT_##name, site); \
        return nearest_pair(name##f128(pair_operand(z)), precision_at(site)); \
    }
COMPLEX_FUNCTIONS(COMPLEX_FUNCTION)

real rt__cabs(pair z, whole site) {
    count(COUNT_cabs, site);
    return nearest(cabsf128(pair_operand(z)), precision_at(site));
}

pair rt__cpow(pair z, pair w, whole site) {
    count(COUNT_cpow, site);
    return nearest_pair(cpowf128(pair_operand(z), pair_operand(w)), precision_at(site));
}
