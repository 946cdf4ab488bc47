"""BASIC programs for comparing two ROMs: seeded random ones, and typical work for comparing their speed.

Digests of their output are recorded, so the order of the lists and of the random draws must stay.
"""

import random

from retromt_bridge.papers.rodemann import wigan

_FUNCTIONS = ("SQR", "LOG", "EXP", "SIN", "COS", "TAN", "ATN", "INT", "ABS", "RND")
_TIMED_STATEMENTS = (
    "",
    # arithmetic
    "C=A", "C=A+B", "C=A-B", "C=A*B", "C=A/B", "C=A^B", "C=1234.5678", "C=(A+B)*(A-B)/J", "C=I AND K",
    *(f"C={name}(B+I/99)" for name in _FUNCTIONS),
    # arrays, control and memory
    "C=V(J)", "M(J,K)=M(K,J)+A", "IF A>B THEN C=A", "GOSUB 900", "C=FNF(A)", "N%=I", "POKE 830,PEEK(831)",
    # strings
    "C$=A$+B$", "C$=MID$(A$,J,2)", "C=LEN(A$)+ASC(B$)", "C=A$<B$", "C$=STR$(B*I)", 'C=VAL("12.75")',
    # reading, printing and choosing
    "RESTORE:READ C,C$", "PRINT I;A", 'PRINT A$,"X";TAB(30);B$', "ON J GOSUB 900,900,900",
    # collecting garbage
    "FOR L=0 TO 60:S$(L)=A$+B$:NEXT:C=FRE(0):I=I+50",
)  # fmt: skip
_TIMING_LOOP = """\
1 A=1.2345:B=6.789:C=0:I=0:J=3:K=7:A$="MAGNETO":B$="TELLURIK":C$="":DIM V(20),M(9,9),S$(60)
2 DEF FNF(X)=X*X+A
10 FOR I=1 TO 400:{statement}
20 NEXT:END
800 DATA 12.5,ABC
900 RETURN"""
WORKLOADS = {
    statement or "empty loop": _TIMING_LOOP.format(statement=statement) for statement in _TIMED_STATEMENTS
}
WORKLOADS["a forward GOTO"] = _TIMING_LOOP.format(statement="GOTO 20")

# Rugg and Feldman's benchmarks of 1977, and the eighth that joined them.
BENCHMARKS = {
    benchmark.name: benchmark.basic for benchmark in wigan.BENCHMARKS if benchmark is not wigan.PRIMES
}

# The grammar of the random programs. In a form, {a} and {b} stand for numeric expressions,
# {s} and {t} for string expressions, and {n} for a small integer.
_NUMBERS = ("A", "B", "C", "I", "N%", "V(3)", "V(I)", "M(1,2)", "W%(2)", "0", "1", "2", "3", ".5", "1E3", "π")
_TEXTS = ("A$", "B$", "S$(1)", '"MT"', '""', '"A,B: C"')
_NUMBER_FORMS = (
    "{a}+{b}", "{a}-{b}", "{a}*{b}", "{a}/({b}+.7)", "({a})", "-{a}", "ABS({a})^.3",
    "{a}<{b}", "{a}>={b}", "{a}<>{b}", "({a}>1 AND 7)", "(NOT {a}<2 OR 4)",
    "INT({a})", "SGN({a})", "FNF({a})",
    "SQR(ABS({a}))", "SIN({a})", "COS({a})", "ATN({a})", "LOG(ABS({a})+1)", "EXP(SIN({a}))",
    "LEN({s})", 'ASC({s}+"X")', "VAL({s})", "({s}<{t})", "({s}={t})",
    "POS(0)", "RND(1)",
)  # fmt: skip
_TEXT_FORMS = (
    "{s}+{t}", "LEFT$({s},{n})", "RIGHT$({s},{n})", "MID$({s},{n}+1)", "MID$({s},2,{n})",
    "STR$({a})", "CHR$(65+{n})",
)  # fmt: skip
_STATEMENT_FORMS = (
    "A={a}", "B={a}", "C={a}", "N%=SIN({a})*999", "V({n})={a}", "M(1,2)={a}", "W%({n})={n}",
    "A$={s}", "B$=LEFT$({s},30)", "S$(1)={s}",
    "PRINT {a};{b}", "PRINT {s},{a}", "PRINT TAB({n}){s};SPC({n});",
    "IF {a} THEN PRINT {s}", "FOR I={n} TO {n} STEP 1.5:PRINT {a};:NEXT:I=2", "ON {n} GOSUB 800,810",
    "READ C,B$:RESTORE", "PRINT FRE(0)", "FOR J=1 TO 2:FOR I=3 TO 1 STEP-1:C=C+{a}:NEXT I,J",
)  # fmt: skip
_RANDOM_PROGRAM = """\
1 DEF FNF(X)=X*X/9+B:DIM M(2,3):A=1.5:B=-7:A$="12.5"+"E1"
{lines}
700 PRINT A;B;C;N%;A$;B$;FRE(0):END
800 PRINT "SUB";
810 RETURN
900 DATA -1.25E2, TWO WORDS"""
_STATEMENTS_A_PROGRAM = 14


def random_program(seed):
    """Mostly valid; a quarter have one character struck out, to reach the error paths."""
    rng = random.Random(seed)
    statements = [_fill(rng, rng.choice(_STATEMENT_FORMS), depth=2) for _ in range(_STATEMENTS_A_PROGRAM)]
    if rng.random() < 0.25:
        damaged = rng.randrange(len(statements) // 2, len(statements))  # so the first half still runs
        statements[damaged] = _without_one_character(rng, statements[damaged])
    lines = [f"{10 * position} {statement}" for position, statement in enumerate(statements, start=1)]
    return _RANDOM_PROGRAM.format(lines="\n".join(lines))


def _without_one_character(rng, text):
    cut = rng.randrange(len(text))
    return text[:cut] + text[cut + 1 :]


def _fill(rng, form, depth):
    """The form with its gaps filled by expressions that nest at most `depth` deep."""
    makers = {"a": _number, "b": _number, "s": _text, "t": _text, "n": _small_integer}
    fillings = {}
    for gap, make in makers.items():
        if "{" + gap + "}" in form:
            fillings[gap] = make(rng, depth)
    return form.format(**fillings)


def _number(rng, depth):
    if depth == 0 or rng.random() < 0.2:
        value = rng.uniform(0, 99)
        decimals = rng.randint(0, 9)
        return rng.choice([*_NUMBERS, f"{value:.{decimals}f}"])
    return _fill(rng, rng.choice(_NUMBER_FORMS), depth - 1)


def _text(rng, depth):
    if depth == 0 or rng.random() < 0.3:
        return rng.choice(_TEXTS)
    return _fill(rng, rng.choice(_TEXT_FORMS), depth - 1)


def _small_integer(rng, _depth):
    return rng.randint(0, 6)
