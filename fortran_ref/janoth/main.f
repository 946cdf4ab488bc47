      PROGRAM JANOTH
C     Janoth's seismogram. docs/ports.md lists what each task reads and
C     prints.
      IMPLICIT NONE
C     The tasks.
      INTEGER QUIT, TINVER, TMODEL, TPAPER, TSQUAR
      PARAMETER (QUIT = 0, TINVER = 1, TMODEL = 2)
      PARAMETER (TPAPER = 3, TSQUAR = 4)
      INTEGER TASK
      EXTERNAL GETINT, INVERT, MODEL, PAPER, SQUARE
   10 CALL GETINT('THE TASK', QUIT, TSQUAR, TASK)
      IF (TASK .EQ. TINVER) THEN
        CALL INVERT
      ELSE IF (TASK .EQ. TMODEL) THEN
        CALL MODEL
      ELSE IF (TASK .EQ. TPAPER) THEN
        CALL PAPER
      ELSE IF (TASK .EQ. TSQUAR) THEN
        CALL SQUARE
      END IF
      IF (TASK .NE. QUIT) GO TO 10
      END

      SUBROUTINE INVERT
C     A measured curve as a seismogram, and the earth that goes with it.
      IMPLICIT NONE
C     The most periods, delays (as in LOGDEL), delays a decade, passes.
      INTEGER MAXPER, MAXDEL, MAXDEC, MAXPAS
      PARAMETER (MAXPER = 1000, MAXDEL = 400)
      PARAMETER (MAXDEC = 100, MAXPAS = 1000)
      INTEGER K, M, N, PASSES, PERDEC
      REAL DELAY(MAXDEL), ERR(MAXPER), FIRST(MAXDEL), G(MAXDEL)
      REAL H(MAXDEL), RHO(MAXDEL + 1), T(MAXPER), TOP
      COMPLEX Y(MAXPER)
      EXTERNAL EARTH, GET1, GETINT, GETY, LOGDEL, PUT
      CALL GETINT('THE NUMBER OF PERIODS', 1, MAXPER, N)
      CALL GETINT('THE NUMBER OF DELAYS', 1, MAXDEL, M)
      CALL GETINT('DELAYS A DECADE', 1, MAXDEC, PERDEC)
      CALL GETINT('THE NUMBER OF PASSES', 0, MAXPAS, PASSES)
      DO 10 K = 1, N
        CALL GET1(T(K))
        CALL GETY(Y(K))
        CALL GET1(ERR(K))
   10 CONTINUE
      CALL LOGDEL(N, T, Y, ERR, M, PERDEC, PASSES, DELAY, FIRST, G, TOP)
      CALL EARTH(M, DELAY, G, TOP, RHO, H)
      CALL PUT('C', M, FIRST)
      CALL PUT('G', M, G)
      CALL PUT('RHO', M + 1, RHO)
      CALL PUT('H', M, H)
      END

      SUBROUTINE MODEL
C     The paper's experiment: a model's exact series, the series that
C     the expansion gets back from samples, and the picked reflectors.
      IMPLICIT NONE
C     The most terms (as in EXPAND) and samples.
      INTEGER MAXTRM, MAXSAM
      PARAMETER (MAXTRM = 200, MAXSAM = 200)
      INTEGER BORDER, K, N, NPICKS, NS
      REAL C(MAXTRM), DAMP, EXACT(MAXTRM), KQ, R(MAXTRM), TRUE(MAXTRM)
      EXTERNAL EXPAND, GET1, GETINT, GETMOD, PUT, PUT1, PUTINT, THEORY
      CALL GETINT('THE NUMBER OF TERMS', 2, MAXTRM, N)
      CALL GETINT('THE NUMBER OF SAMPLES', 1, MAXSAM, NS)
      CALL GETINT('BORDERING', 0, 1, BORDER)
      CALL GETINT('THE NUMBER OF PICKS', 0, N/2, NPICKS)
      CALL GETMOD(N, TRUE)
      CALL GET1(KQ)
      CALL GET1(DAMP)
      CALL THEORY(N, TRUE, EXACT)
      CALL PUT('THEORY', N, EXACT)
      CALL EXPAND(N, NS, KQ, DAMP, BORDER .EQ. 1, TRUE, NPICKS, C, R)
      CALL PUT('C', N, C)
      DO 30 K = 1, N
        IF (ABS(R(K)) .GT. 0.0) THEN
          CALL PUTINT('CELL', K)
          CALL PUT1('R', R(K))
        END IF
   30 CONTINUE
      END

      SUBROUTINE PAPER
C     As Janoth ran it: for each damping one inverse by plain bordering,
C     which then expands every model. Cholesky's factors may stand in.
      IMPLICIT NONE
C     The most terms (as in EXPAND), samples, models and dampings.
      INTEGER MAXTRM, MAXSAM, MAXMOD, MAXDAM, NPACK
      PARAMETER (MAXTRM = 200, MAXSAM = 200, MAXMOD = 10, MAXDAM = 20)
      PARAMETER (NPACK = MAXTRM*(MAXTRM + 1)/2)
      INTEGER BORDER, DAMPS, I, M, MODELS, N, NS
      REAL C(MAXTRM), DAMP, G(NPACK), KQ, NONE(MAXTRM), SOLVER(NPACK)
      REAL TRUE(MAXTRM, MAXMOD)
      EXTERNAL CLEAR, DAMPED, GET1, GETINT, GETMOD, MATRIX, PUT, REMAIN
      CALL GETINT('THE NUMBER OF TERMS', 2, MAXTRM, N)
      CALL GETINT('THE NUMBER OF SAMPLES', 1, MAXSAM, NS)
      CALL GETINT('THE NUMBER OF MODELS', 1, MAXMOD, MODELS)
      CALL GETINT('THE NUMBER OF DAMPINGS', 1, MAXDAM, DAMPS)
      DO 10 M = 1, MODELS
        CALL GETMOD(N, TRUE(1, M))
   10 CONTINUE
      CALL GET1(KQ)
      CALL CLEAR(N, NONE)
      CALL MATRIX(N, NS, KQ, 0.0, G)
      DO 30 I = 1, DAMPS
        CALL GETINT('BORDERING', 0, 1, BORDER)
        CALL GET1(DAMP)
        CALL DAMPED(N, BORDER .EQ. 1, DAMP, G, SOLVER)
        DO 20 M = 1, MODELS
          CALL REMAIN(N, NS, KQ, BORDER .EQ. 1, SOLVER, TRUE(1, M),
     &                NONE, C)
          CALL PUT('C', N, C)
   20   CONTINUE
   30 CONTINUE
      END

      SUBROUTINE SQUARE
C     The square system of eq. 3-14, solved directly.
      IMPLICIT NONE
C     The most terms, as in DIRECT.
      INTEGER MAXTRM
      PARAMETER (MAXTRM = 200)
      INTEGER K, N
      REAL KQ, TRUE(MAXTRM)
      COMPLEX C(MAXTRM)
      EXTERNAL DIRECT, GET1, GETINT, GETMOD, PUT1
      CALL GETINT('THE NUMBER OF TERMS', 2, MAXTRM, N)
      CALL GETMOD(N, TRUE)
      CALL GET1(KQ)
      CALL DIRECT(N, KQ, TRUE, C)
      DO 10 K = 1, N
        CALL PUT1('C', REAL(C(K)))
        CALL PUT1('CIM', AIMAG(C(K)))
   10 CONTINUE
      END

      SUBROUTINE GETMOD(N, R)
C     Read a model: how many reflectors, their cells, their strengths.
C     N  in   number of cells; 1 to 200
C     R  out  the N reflection coefficients; 0 where none was read
      IMPLICIT NONE
      INTEGER N
      REAL R(*)
C     The most cells.
      INTEGER MAXTRM
      PARAMETER (MAXTRM = 200)
      INTEGER CELL(MAXTRM), K, L
      EXTERNAL CLEAR, GET1, GETINT
      CALL GETINT('THE NUMBER OF REFLECTORS', 1, N, L)
      DO 10 K = 1, L
        CALL GETINT('A CELL', 1, N, CELL(K))
   10 CONTINUE
      CALL CLEAR(N, R)
      DO 20 K = 1, L
        CALL GET1(R(CELL(K)))
   20 CONTINUE
      END
