      PROGRAM JANOTH
C     Janoth's seismogram. docs/ports.md lists what each task reads and
C     prints.
      IMPLICIT NONE
C     The tasks.
      INTEGER QUIT, TINVER, TMODEL
      PARAMETER (QUIT = 0, TINVER = 1, TMODEL = 2)
      INTEGER TASK
      EXTERNAL GETINT, INVERT, MODEL
   10 CALL GETINT('THE TASK', QUIT, TMODEL, TASK)
      IF (TASK .EQ. TINVER) THEN
        CALL INVERT
      ELSE IF (TASK .EQ. TMODEL) THEN
        CALL MODEL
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
      INTEGER BORDER, CELL(MAXTRM), K, L, N, NPICKS, NS
      REAL C(MAXTRM), DAMP, EXACT(MAXTRM), KQ, R(MAXTRM), TRUE(MAXTRM)
      EXTERNAL CLEAR, EXPAND, GET1, GETINT, PUT, PUT1, PUTINT, THEORY
      CALL GETINT('THE NUMBER OF TERMS', 2, MAXTRM, N)
      CALL GETINT('THE NUMBER OF SAMPLES', 1, MAXSAM, NS)
      CALL GETINT('BORDERING', 0, 1, BORDER)
      CALL GETINT('THE NUMBER OF PICKS', 0, N/2, NPICKS)
      CALL GETINT('THE NUMBER OF REFLECTORS', 1, N, L)
      DO 10 K = 1, L
        CALL GETINT('A CELL', 1, N, CELL(K))
   10 CONTINUE
      CALL CLEAR(N, TRUE)
      DO 20 K = 1, L
        CALL GET1(TRUE(CELL(K)))
   20 CONTINUE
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
