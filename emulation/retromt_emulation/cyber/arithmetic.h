/* The Cyber 172's arithmetic. word.py is its second implementation, and says more.
 *
 * An infinity stands for its "infinite" and a NaN for its "indefinite": making one is harmless, and using
 * one stops the job. CYBER_ROUNDING lists the operators that round in single precision.
 */

enum { COEFFICIENT_BITS = 48 };

static int rounds_add, rounds_subtract, rounds_multiply, rounds_divide;

__attribute__((constructor)) static void read_rounding(void) {
    const char *operators = getenv("CYBER_ROUNDING") ?: "";
    rounds_add = !!strchr(operators, '+');
    rounds_subtract = !!strchr(operators, '-');
    rounds_multiply = !!strchr(operators, '*');
    rounds_divide = !!strchr(operators, '/');
}

static number as_a_word(number n) {
    enum { SPARE_BITS = REAL_BITS - COEFFICIENT_BITS };
    return (number){n.negative, n.exponent + SPARE_BITS, n.coefficient >> SPARE_BITS};
}

static number truncated(number n, precision length) { return cut(n, &formats[length], TOWARDS_ZERO); }

/* In the upper half of the adder's register, with half of the last place below it if it rounds. */
static wide addend(number n, int rounds) {
    return n.coefficient << COEFFICIENT_BITS | (wide)(rounds && n.coefficient) << (COEFFICIENT_BITS - 1);
}

/* The sum is cut to 48 bits before it is normalised. */
static number sum_of_words(number a, number b, int rounds) {
    if (a.exponent < b.exponent) return sum_of_words(b, a, rounds);
    int shift = a.exponent - b.exponent, negative = a.negative;
    wide large = addend(a, rounds);
    wide small = shift < 2 * COEFFICIENT_BITS ? addend(b, rounds && shift < COEFFICIENT_BITS) >> shift : 0;
    wide total = large + small;
    if (a.negative != b.negative) {
        total = large >= small ? large - small : small - large;
        negative ^= large < small;
    }
    int carry = total >> 2 * COEFFICIENT_BITS;
    return (number){negative, a.exponent + carry, total >> (COEFFICIENT_BITS + carry)};
}

/* Double precision took several instructions. Assumed: they give the exact result, cut to 96 bits. */
static number machine_sum(number a, number b, precision length, int is_subtraction) {
    if (length == DOUBLE) return truncated(exact_sum(a, b), DOUBLE);
    return sum_of_words(as_a_word(a), as_a_word(b), is_subtraction ? rounds_subtract : rounds_add);
}

static number machine_product(number a, number b, precision length) {
    if (length == DOUBLE) return truncated(exact_product(a, b), DOUBLE);
    a = as_a_word(a), b = as_a_word(b);
    wide product = (wide)(uint64_t)a.coefficient * (uint64_t)b.coefficient;
    if (product && rounds_multiply) product += (wide)1 << (COEFFICIENT_BITS - 2);
    return truncated((number){a.negative != b.negative, a.exponent + b.exponent, product}, SINGLE);
}

static number machine_quotient(number a, number b, precision length) {
    const uint64_t a_third = 02525252525252525;
    if (length == DOUBLE) return truncated(exact_quotient(a, b), DOUBLE);
    a = as_a_word(a), b = as_a_word(b);
    wide dividend = a.coefficient << COEFFICIENT_BITS | (rounds_divide ? a_third : 0);
    int exponent = a.exponent - b.exponent - COEFFICIENT_BITS;
    return truncated((number){a.negative != b.negative, exponent, dividend / b.coefficient}, SINGLE);
}

/* The upper of the two words. */
static number machine_shortened(number n) { return truncated(n, SINGLE); }

static real machine_infinite(int negative, const char *cause) { return negative ? -INFINITY : INFINITY; }
static real machine_undefined(const char *cause) { return NAN; }

static const char *machine_complaint(int is_infinite) {
    return is_infinite ? "an infinite operand was used" : "an indefinite operand was used";
}
