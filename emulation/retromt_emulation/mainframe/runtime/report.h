/* What the program has done so far, in a file that outlasts it however it ends. report.py reads it. */
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#define REAL_FUNCTIONS(F) \
    F(sqrt) F(exp) F(log) F(log10) F(sin) F(cos) F(tan) F(asin) F(acos) F(atan) F(sinh) F(cosh) F(tanh)
#define BINARY_FUNCTIONS(F) F(atan2) F(pow) F(fmod)
#define COMPLEX_FUNCTIONS(F) F(csqrt) F(clog) F(cexp) F(csin) F(ccos)
#define COUNTED(F) \
    F(add) F(subtract) F(multiply) F(divide) \
    REAL_FUNCTIONS(F) BINARY_FUNCTIONS(F) COMPLEX_FUNCTIONS(F) F(cabs) F(cpow) \
    F(compare) F(convert) F(integer_add) F(integer_multiply) F(integer_divide) F(jump) F(call)

#define AS_ENUMERATOR(name) COUNT_##name,
#define AS_TEXT(name) #name,
typedef enum { COUNTED(AS_ENUMERATOR) KINDS_COUNTED } counted;
static const char *const counted_names[] = {COUNTED(AS_TEXT)};

typedef enum { SINGLE, DOUBLE } precision;
typedef int64_t whole;

/* Every call names its site: the number of its statement, above these two flags. */
enum { SITE_IS_DOUBLE = 1, SITE_IS_COUNTED = 2, SITE_FLAG_BITS = 2 };

static struct {
    whole site; /* of the last call */
    char fault[248];
    struct {
        char name[24];
        whole counts[2]; /* by precision */
    } tallies[KINDS_COUNTED];
} *report;

__attribute__((constructor)) static void open_report(void) {
    int file = open(getenv("RETROMT_REPORT") ?: "", O_RDWR | O_CREAT | O_TRUNC, 0600);
    if (file < 0 || ftruncate(file, sizeof *report)) perror("RETROMT_REPORT"), exit(1);
    report = mmap(NULL, sizeof *report, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (report == MAP_FAILED) perror("RETROMT_REPORT"), exit(1);
    close(file);
    for (int kind = 0; kind < KINDS_COUNTED; kind++) strcpy(report->tallies[kind].name, counted_names[kind]);
}

static inline precision precision_at(whole site) { return site & SITE_IS_DOUBLE ? DOUBLE : SINGLE; }

static inline void reach(whole site) { report->site = site; }

static inline void count(counted kind, whole site) {
    reach(site);
    if (site & SITE_IS_COUNTED) report->tallies[kind].counts[precision_at(site)]++;
}

/* A step costs the same in either precision. */
static inline void count_step(counted kind, whole site) { count(kind, site & ~SITE_IS_DOUBLE); }

/* It may be called in the middle of a READ or WRITE, whose unit is then locked against a tidy exit. */
__attribute__((noreturn, cold)) static void stop(const char *fault) {
    snprintf(report->fault, sizeof report->fault, "%s", fault);
    _exit(1);
}

/* The modelled seconds so far. RETROMT_PRICES lists each kind's two prices, as in " add 3e-6 9e-6". */
static double modelled_seconds(void) {
    const char *prices = getenv("RETROMT_PRICES") ?: "";
    double seconds = 0;
    for (int kind = 0; kind < KINDS_COUNTED; kind++) {
        char key[32];
        double price[2] = {0, 0};
        snprintf(key, sizeof key, " %s ", counted_names[kind]);
        const char *entry = strstr(prices, key);
        if (entry) sscanf(entry + strlen(key), "%lf %lf", &price[SINGLE], &price[DOUBLE]);
        const whole *counts = report->tallies[kind].counts;
        seconds += price[SINGLE] * counts[SINGLE] + price[DOUBLE] * counts[DOUBLE];
    }
    return seconds;
}
