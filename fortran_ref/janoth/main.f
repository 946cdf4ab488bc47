      PROGRAM JANOTH
C     Janoth's seismogram. It reads tasks until task 0.
C     Task 1, a sounding: the numbers of periods, of delays, of delays
C       a decade and of passes; each period, rho_a, phase and error.
C     Task 2, a model: the numbers of terms and of samples, 1 for
C       bordering or 0, the numbers of picks and of reflectors, their
C       cells, their coefficients, kq and the damping.
      IMPLICIT NONE
      INTEGER TASK
      EXTERNAL GETINT, INVERT, MODEL
   10 CALL GETINT('THE TASK', 0, 2, TASK)
      IF (TASK .EQ. 1) CALL INVERT
      IF (TASK .EQ. 2) CALL MODEL
      IF (TASK .NE. 0) GO TO 10
      END

      SUBROUTINE INVERT
      IMPLICIT NONE
      INTEGER K, M, N, PASSES, PER
      REAL ERR(1000), FIRST(400), G(400), H(400), RHO(401), T(1000)
      REAL X(400)
      COMPLEX Y(1000)
      EXTERNAL EARTH, GET, GETINT, GETY, LOGDEL, PUT
      CALL GETINT('THE NUMBER OF PERIODS', 1, 1000, N)
      CALL GETINT('THE NUMBER OF DELAYS', 1, 400, M)
      CALL GETINT('DELAYS A DECADE', 1, 100, PER)
      CALL GETINT('THE NUMBER OF PASSES', 0, 1000, PASSES)
      DO 10 K = 1, N
        CALL GETY(T(K), Y(K))
        CALL GET(1, ERR(K))
   10 CONTINUE
      CALL LOGDEL(N, T, Y, ERR, M, PER, PASSES, X, FIRST, G, RHO(1))
      CALL EARTH(M, X, G, RHO, H)
      CALL PUT('C', M, FIRST)
      CALL PUT('G', M, G)
      CALL PUT('RHO', M + 1, RHO)
      CALL PUT('H', M, H)
      END

      SUBROUTINE MODEL
      IMPLICIT NONE
      INTEGER BORDER, CELL(200), COUNT, K, L, N, NS
      REAL C(200), R(200), TRUE(200), DAMP(1), KQ(1)
      EXTERNAL CLEAR, EXPAND, GET, GETINT, PUT, PUT1, PUTINT, THEORY
      CALL GETINT('THE NUMBER OF TERMS', 2, 200, N)
      CALL GETINT('THE NUMBER OF SAMPLES', 1, 200, NS)
      CALL GETINT('BORDERING', 0, 1, BORDER)
      CALL GETINT('THE NUMBER OF PICKS', 0, N/2, COUNT)
      CALL GETINT('THE NUMBER OF REFLECTORS', 1, N, L)
      CALL CLEAR(N, TRUE)
      DO 10 K = 1, L
        CALL GETINT('A CELL', 1, N, CELL(K))
   10 CONTINUE
      DO 20 K = 1, L
        CALL GET(1, TRUE(CELL(K)))
   20 CONTINUE
      CALL GET(1, KQ)
      CALL GET(1, DAMP)
      CALL THEORY(N, TRUE, C)
      CALL PUT('THEORY', N, C)
      CALL EXPAND(N, NS, KQ(1), DAMP(1), BORDER, TRUE, COUNT, C, R)
      CALL PUT('C', N, C)
      DO 30 K = 1, N
        IF (ABS(R(K)) .GT. 0.0) CALL PUTINT('CELL', K)
        IF (ABS(R(K)) .GT. 0.0) CALL PUT1('R', R(K))
   30 CONTINUE
      END
