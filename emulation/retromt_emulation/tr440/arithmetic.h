/* The TR 440's arithmetic. word.py is its second implementation, and says what is assumed. */

static number rounded(number n, precision length) { return cut(n, &formats[length], TO_NEAREST); }

static number machine_sum(number a, number b, precision length, int is_subtraction) {
    return rounded(exact_sum(a, b), length);
}

static number machine_product(number a, number b, precision length) { return rounded(exact_product(a, b), length); }
static number machine_quotient(number a, number b, precision length) { return rounded(exact_quotient(a, b), length); }
static number machine_shortened(number n) { return rounded(n, SINGLE); }

/* It has no word for a result that is no number, so the job ends where one arises. */
__attribute__((noreturn)) static void raise_alarm(const char *cause) {
    char fault[sizeof report->fault];
    snprintf(fault, sizeof fault, "arithmetic alarm: %s", cause);
    stop(fault);
}

static real machine_infinite(int negative, const char *cause) { raise_alarm(cause); }
static real machine_undefined(const char *cause) { raise_alarm(cause); }
static const char *machine_complaint(int is_infinite) { return "an operand was stored as another type"; }
