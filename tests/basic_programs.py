"""BASIC programs for comparing two ROMs: seeded random ones, and typical work for comparing their speed."""

import random

_SET_UP = '1 A=1.2345:B=6.789:C=0:I=0:J=3:K=7:A$="MAGNETO":B$="TELLURIK":C$="":DIM V(20),M(9,9),S$(60)\n'
_STATEMENTS = (
    *("", "C=A", "C=A+B", "C=A-B", "C=A*B", "C=A/B", "C=A^B", "C=1234.5678", "C=(A+B)*(A-B)/J", "C=I AND K"),
    *(f"C={name}(B+I/99)" for name in ("SQR", "LOG", "EXP", "SIN", "COS", "TAN", "ATN", "INT", "ABS", "RND")),
    *("C=V(J)", "M(J,K)=M(K,J)+A", "IF A>B THEN C=A", "GOSUB 900", "C=FNF(A)", "N%=I", "POKE 830,PEEK(831)"),
    *("C$=A$+B$", "C$=MID$(A$,J,2)", "C=LEN(A$)+ASC(B$)", "C=A$<B$", "C$=STR$(B*I)", 'C=VAL("12.75")'),
    *("RESTORE:READ C,C$", "PRINT I;A", 'PRINT A$,"X";TAB(30);B$', "ON J GOSUB 900,900,900"),
    "FOR L=0 TO 60:S$(L)=A$+B$:NEXT:C=FRE(0):I=I+50",
)
WORKLOADS = {
    statement or "empty loop": f"{_SET_UP}2 DEF FNF(X)=X*X+A\n10 FOR I=1 TO 400:{statement}\n20 NEXT:END\n"
    "800 DATA 12.5,ABC\n900 RETURN"
    for statement in _STATEMENTS
}

_NUMBERS = ("A", "B", "C", "I", "N%", "V(3)", "V(I)", "M(1,2)", "W%(2)", "0", "1", "2", "3", ".5", "1E3", "π")
_TEXTS = ("A$", "B$", "S$(1)", '"MT"', '""', '"A,B: C"')


def _number(rng, depth):
    if depth == 0 or rng.random() < 0.2:
        return rng.choice([*_NUMBERS, f"{rng.uniform(0, 99):.{rng.randint(0, 9)}f}"])
    form = rng.choice(
        [
            *("{a}+{b}", "{a}-{b}", "{a}*{b}", "{a}/({b}+.7)", "({a})", "-{a}", "ABS({a})^.3", "{a}<{b}"),
            *(
                "{a}>={b}",
                "{a}<>{b}",
                "({a}>1 AND 7)",
                "(NOT {a}<2 OR 4)",
                "INT({a})",
                "SGN({a})",
                "FNF({a})",
            ),
            *("SQR(ABS({a}))", "SIN({a})", "COS({a})", "ATN({a})", "LOG(ABS({a})+1)", "EXP(SIN({a}))"),
            *("LEN({s})", 'ASC({s}+"X")', "VAL({s})", "({s}<{t})", "({s}={t})", "POS(0)", "RND(1)"),
        ]
    )
    return _fill(rng, form, depth - 1)


def _text(rng, depth):
    if depth == 0 or rng.random() < 0.3:
        return rng.choice(_TEXTS)
    forms = (
        "{s}+{t}",
        "LEFT$({s},{n})",
        "RIGHT$({s},{n})",
        "MID$({s},{n}+1)",
        "MID$({s},2,{n})",
        "STR$({a})",
    )
    return _fill(rng, rng.choice([*forms, "CHR$(65+{n})"]), depth - 1)


def _fill(rng, form, depth):
    makers = {"a": _number, "b": _number, "s": _text, "t": _text, "n": lambda rng, _: rng.randint(0, 6)}
    return form.format(**{key: make(rng, depth) for key, make in makers.items() if f"{{{key}}}" in form})


def random_program(seed):
    """Mostly valid; a quarter have one character struck out, to reach the error paths."""
    rng = random.Random(seed)
    forms = (
        *("A={a}", "B={a}", "C={a}", "N%=SIN({a})*999", "V({n})={a}", "M(1,2)={a}", "W%({n})={n}", "A$={s}"),
        *("B$=LEFT$({s},30)", "S$(1)={s}", "PRINT {a};{b}", "PRINT {s},{a}", "PRINT TAB({n}){s};SPC({n});"),
        *("IF {a} THEN PRINT {s}", "FOR I={n} TO {n} STEP 1.5:PRINT {a};:NEXT:I=2", "ON {n} GOSUB 800,810"),
        *("READ C,B$:RESTORE", "PRINT FRE(0)", "FOR J=1 TO 2:FOR I=3 TO 1 STEP-1:C=C+{a}:NEXT I,J"),
    )
    lines = [_fill(rng, rng.choice(forms), 2) for _ in range(14)]
    if rng.random() < 0.25:
        line = rng.randrange(7, len(lines))
        cut = rng.randrange(len(lines[line]))
        lines[line] = lines[line][:cut] + lines[line][cut + 1 :]
    return "\n".join(
        [
            '1 DEF FNF(X)=X*X/9+B:DIM M(2,3):A=1.5:B=-7:A$="12.5"+"E1"',
            *(f"{10 * k + 10} {line}" for k, line in enumerate(lines)),
            "700 PRINT A;B;C;N%;A$;B$;FRE(0):END",
            '800 PRINT "SUB";\n810 RETURN\n900 DATA -1.25E2, TWO WORDS',
        ]
    )
