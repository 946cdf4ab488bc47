/* Variables, and their way to and from a formatted record.
 *
 * A word is 8 bytes, so that COMMON and EQUIVALENCE line up as the standard says. DOUBLE PRECISION is a
 * binary128 in two words, and a REAL is the upper of them. A word that holds text ends in a blank, which
 * no number's upper byte is. Records are read and written in binary128.
 */

typedef union { double word; uint64_t bits; } stored;

enum { WORD_BYTES = 8, BLANK = ' ' };

static const uint64_t BLANKS = 0x2020202020202020;

real rt__load(double word) { return from_bits((wide)(stored){word}.bits << 64); }
double rt__store(real value) { return (stored){.bits = bits_of(value) >> 64}.word; }
pair rt__pair_load(double _Complex words) { return PAIR(rt__load(creal(words)), rt__load(cimag(words))); }
double _Complex rt__pair_store(pair z) { return CMPLX(rt__store(RE(z)), rt__store(IM(z))); }

static int is_text(real value) { return bits_of(value) >> 120 == BLANK; }

static real fetched(const char *place, precision length) {
    double word;
    real value;
    if (length == DOUBLE) return memcpy(&value, place, sizeof value), value;
    return memcpy(&word, place, sizeof word), rt__load(word);
}

/* As a record takes it: the characters of a text come first. */
static real for_a_record(real value, precision length) {
    return length == SINGLE && is_text(value) ? from_bits((wide)BLANKS << 64 | bits_of(value) >> 64) : value;
}

static const char *part_of(const char *variable, whole number, precision length) {
    return variable + (number - 1) * WORD_BYTES * (length == DOUBLE ? 2 : 1);
}

real rt__shown(real value, whole site) {
    reach(site);
    if (is_text(value)) return for_a_record(value, precision_at(site));
    return is_special(value) ? value : operand(value);
}

pair rt__pair_shown(pair z, whole site) { return PAIR(rt__shown(RE(z), site), rt__shown(IM(z), site)); }

/* Elements count from 1, in the order of storage. */
real rt__element(const char *array, whole number, whole site) {
    return fetched(part_of(array, number, precision_at(site)), precision_at(site));
}

pair rt__pair_element(const char *array, whole number, whole site) {
    return PAIR(rt__element(array, 2 * number - 1, site), rt__element(array, 2 * number, site));
}

/* A variable is lent to these for a READ, which may leave it as it is, and is then taken back. */
real rt__real_read[1];
pair rt__pair_read[1];

static struct {
    char *place;
    real *parts;
    real before[2];
    int count;
    whole site;
} lent;

static whole lend(char *array, whole number, real *parts, int count, whole site) {
    precision length = precision_at(site);
    lent.place = (char *)part_of(array, (number - 1) * count + 1, length);
    lent.parts = parts;
    lent.count = count;
    lent.site = site;
    for (int part = 0; part < count; part++)
        parts[part] = lent.before[part] = for_a_record(rt__element(lent.place, part + 1, site), length);
    return 1;
}

whole rt__lend(char *array, whole number, whole site) { return lend(array, number, rt__real_read, 1, site); }
whole rt__pair_lend(char *array, whole number, whole site) { return lend(array, number, (real *)rt__pair_read, 2, site); }

static real from_a_record(real value, precision length) {
    if (!is_text(value)) return nearest(value, length);
    if (length == DOUBLE) return value;
    real word = from_bits(bits_of(value) << 64);
    if (!is_text(word) || bits_of(value) >> 64 != BLANKS) stop("a REAL holds 7 characters of text at most");
    return word;
}

whole rt__take_back(void) {
    precision length = precision_at(lent.site);
    reach(lent.site);
    for (int part = 0; part < lent.count; part++) {
        if (bits_of(lent.parts[part]) == bits_of(lent.before[part])) continue;
        real value = from_a_record(lent.parts[part], length);
        double word = rt__store(value);
        char *place = (char *)part_of(lent.place, part + 1, length);
        length == DOUBLE ? memcpy(place, &value, sizeof value) : memcpy(place, &word, sizeof word);
    }
    return 0;
}
