/* A binary128 value taken apart, cut to a machine's format, and put together again. */

typedef _Float128 real;
typedef _Complex _Float128 pair;
typedef unsigned __int128 wide;
typedef union { real value; wide bits; } encoding;

/* Its size is coefficient * 2^exponent. Taken apart, the coefficient has REAL_BITS bits, or is 0. */
typedef struct { int negative, exponent; wide coefficient; } number;

/* A fraction of so many bits whose first digit is not zero, times a power of the radix. */
typedef struct { int bits, digit_bits, least_exponent, greatest_exponent; } format;

typedef enum { TOWARDS_ZERO, TO_NEAREST } direction; /* a half goes away from zero */

enum { REAL_BITS = 113, FIELD_OF_ONE = 0x3FFF, SPECIAL_FIELD = 0x7FFF };

static const wide LEADING_BIT = (wide)1 << (REAL_BITS - 1);
static const wide SIGN_BIT = (wide)1 << 127;

static inline wide bits_of(real value) { return (encoding){value}.bits; }
static inline real from_bits(wide bits) { return (encoding){.bits = bits}.value; }
static inline int field_of(real value) { return bits_of(value) >> (REAL_BITS - 1) & SPECIAL_FIELD; }
static inline int is_zero(real value) { return !(bits_of(value) & ~SIGN_BIT); }
static inline int is_special(real value) { return field_of(value) == SPECIAL_FIELD; }

static inline int length_of(wide bits) {
    uint64_t high = bits >> 64;
    return high ? 128 - __builtin_clzll(high) : 64 - __builtin_clzll(bits);
}

/* Its size lies below 2 to this power, and is at least half of that. Not for zero. */
static inline int top_of(number n) { return n.exponent + length_of(n.coefficient); }

static inline int exponent_in(const format *form, int top) {
    return (top + form->digit_bits - 1) >> __builtin_ctz(form->digit_bits); /* the quotient, rounded up */
}

/* Zero gets an exponent below all others. */
static inline number take_apart(real value) {
    int field = field_of(value);
    wide coefficient = field ? LEADING_BIT | (bits_of(value) & (LEADING_BIT - 1)) : 0;
    int negative = field && bits_of(value) & SIGN_BIT;
    return (number){negative, field - FIELD_OF_ONE - (REAL_BITS - 1), coefficient};
}

/* Of one with no more than REAL_BITS bits. */
static inline real put_together(number n) {
    if (!n.coefficient) return 0;
    wide fraction = n.coefficient << (REAL_BITS - length_of(n.coefficient)) & (LEADING_BIT - 1);
    wide field = top_of(n) - 1 + FIELD_OF_ONE;
    return from_bits((n.negative ? SIGN_BIT : 0) | field << (REAL_BITS - 1) | fraction);
}

/* With only the bits that the format keeps, whatever its range. */
static inline number cut(number n, const format *form, direction way) {
    if (!n.coefficient) return n;
    int last_place = exponent_in(form, top_of(n)) * form->digit_bits - form->bits;
    int excess = last_place - n.exponent;
    if (excess <= 0) return n;
    wide first_lost_bit = n.coefficient >> (excess - 1) & 1;
    return (number){n.negative, last_place, (n.coefficient >> excess) + (way == TO_NEAREST && first_lost_bit)};
}
