/* Sums, products and quotients of numbers with up to 96 bits, as they come from take_apart.
 *
 * Where a result has more bits than fit, it keeps over 110, and the last is set if any after it was.
 * So cutting it, in either direction, gives what cutting the exact result would.
 */

enum { MOST_BITS = 96 };

static inline number exact_sum(number a, number b) {
    enum { ROOM = 126 - REAL_BITS }; /* leaves a bit for the carry */
    number large = a.exponent >= b.exponent ? a : b;
    number small = a.exponent >= b.exponent ? b : a;
    int shift = large.exponent - small.exponent;
    wide first = large.coefficient << ROOM;
    wide unshifted = small.coefficient << ROOM;
    wide second = shift < 128 ? unshifted >> shift : 0;
    second |= shift < 128 ? second << shift != unshifted : unshifted != 0;
    int exponent = large.exponent - ROOM;
    if (large.negative == small.negative) return (number){large.negative, exponent, first + second};
    if (first >= second) return (number){large.negative, exponent, first - second};
    return (number){small.negative, exponent, second - first};
}

static inline number exact_product(number a, number b) {
    enum { ROOM = 127 - REAL_BITS };
    wide x = a.coefficient << ROOM, y = b.coefficient << ROOM;
    wide x_high = x >> 64, x_low = (uint64_t)x, y_high = y >> 64, y_low = (uint64_t)y;
    wide low = x_low * y_low;
    wide middle = x_high * y_low + x_low * y_high + (low >> 64);
    wide high = x_high * y_high + (middle >> 64);
    int more_follow = (uint64_t)middle || (uint64_t)low;
    return (number){a.negative != b.negative, a.exponent + b.exponent - 2 * ROOM + 128, high | more_follow};
}

/* By long division. The divisor is not zero. */
static inline number exact_quotient(number a, number b) {
    enum { STEPS = 4, STEP_BITS = 29 };
    wide remainder = a.coefficient >> (REAL_BITS - MOST_BITS);
    wide divisor = b.coefficient >> (REAL_BITS - MOST_BITS);
    wide quotient = 0;
    for (int step = 0; step < STEPS; step++) {
        remainder <<= STEP_BITS;
        wide digit = remainder / divisor;
        quotient = (quotient << STEP_BITS) + digit;
        remainder -= digit * divisor;
    }
    int exponent = a.exponent - b.exponent - STEPS * STEP_BITS;
    return (number){a.negative != b.negative, exponent, quotient | (remainder != 0)};
}
