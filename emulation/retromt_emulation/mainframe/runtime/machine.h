/* All that a machine must define. Its Python gives the formats, as SINGLE_FORMAT, DOUBLE_FORMAT and INTEGER_BITS. */

static const format formats[] = {[SINGLE] = {SINGLE_FORMAT}, [DOUBLE] = {DOUBLE_FORMAT}};

/* Its results, cut to the format. The range is seen to afterwards. No divisor is zero. */
static number machine_sum(number a, number b, precision length, int is_subtraction);
static number machine_product(number a, number b, precision length);
static number machine_quotient(number a, number b, precision length);
static number machine_shortened(number n); /* from double to single precision */

/* What it makes of a result that is no number, if it goes on at all. The cause names the operation's fault. */
static real machine_infinite(int negative, const char *cause);
static real machine_undefined(const char *cause);

/* Why it stops when such a result is used. */
static const char *machine_complaint(int is_infinite);
