      PROGRAM RODEMA
C     Rodemann's two-layer inversion. It reads tasks until task 0.
C     Task 1, triples: Q, their number, then for each triple the lower
C       two frequencies and three pairs of rho_a and phase.
C     Task 2, a table of the paper: the numbers of layers and of rows,
C       a seed, noise (per cent), the resistivities, the thicknesses,
C       and the lowest and the highest frequency.
      IMPLICIT NONE
      INTEGER TASK
      EXTERNAL GETINT, TABLE, TRIPLE
   10 CALL GETINT('THE TASK', 0, 2, TASK)
      IF (TASK .EQ. 1) CALL TRIPLE
      IF (TASK .EQ. 2) CALL TABLE
      IF (TASK .NE. 0) GO TO 10
      END

      SUBROUTINE TRIPLE
      IMPLICIT NONE
      INTEGER INFO, J, K, N, Q
      REAL F(2), X(2)
      COMPLEX Y(3)
      EXTERNAL CHECK, DATUM, GET, GETINT, INVERT
      CALL GETINT('Q', 2, 4, Q)
      CALL GETINT('THE NUMBER OF TRIPLES', 1, 9999999, N)
      DO 20 K = 1, N
        CALL GET(2, F)
        DO 10 J = 1, 3
          CALL GET(2, X)
          CALL DATUM(X(1), X(2), Y(J), INFO)
          CALL CHECK('DATUM', INFO)
   10   CONTINUE
        CALL INVERT(Q, F, Y)
   20 CONTINUE
      END

      SUBROUTINE TABLE
      IMPLICIT NONE
      INTEGER INFO, K, N, ROWS, SEED
      REAL BAND(2), F(100), H(20), PERCNT(1), RHO(20), ROW(5)
      COMPLEX Y(100)
      EXTERNAL CHECK, GET, GETINT, NOISE, PUT1, RODROW, INVERT
      CALL GETINT('THE NUMBER OF LAYERS', 1, 20, N)
      CALL GETINT('THE NUMBER OF ROWS', 3, 100, ROWS)
      CALL GETINT('THE SEED', 1, 30268, SEED)
      CALL GET(1, PERCNT)
      CALL GET(N, RHO)
      CALL GET(N - 1, H)
      CALL GET(2, BAND)
      DO 10 K = 1, ROWS
        CALL RODROW(N, RHO, H, BAND, K, ROWS, ROW, Y(K), INFO)
        CALL CHECK('RODROW', INFO)
        CALL NOISE(PERCNT(1), SEED, Y(K))
        F(K) = ROW(1)
        CALL PUT1('F', ROW(1))
        CALL PUT1('RHOA', ROW(2))
        CALL PUT1('PHASE', ROW(3))
        CALL PUT1('RHOB', ROW(4))
        CALL PUT1('ZB', ROW(5))
   10 CONTINUE
      DO 20 K = 1, ROWS - 2
        CALL INVERT(2, F(K), Y(K))
   20 CONTINUE
      END

      SUBROUTINE INVERT(Q, F, Y)
C     Invert one triple and print it. What is not set prints as 0.
      IMPLICIT NONE
      INTEGER Q, INFO
      REAL F(2), DEPART, H, RHO1, RHO2
      COMPLEX Y(3)
      EXTERNAL CHECK, PUT1, PUTINT, RODQ2, RODQ34
      IF (Q .EQ. 2) THEN
        CALL RODQ2(F(1), F(2), Y, RHO1, RHO2, H, DEPART, INFO)
      ELSE
        CALL RODQ34(F(1), F(2), Y, Q, RHO1, RHO2, H, DEPART, INFO)
      END IF
      CALL CHECK('THE INVERSION', MIN(INFO, 0))
      IF (INFO .EQ. 2) RHO1 = 0.0
      IF (INFO .NE. 0) THEN
        RHO2 = RHO1
        H = 0.0
        DEPART = 0.0
      END IF
      CALL PUT1('RHO1', RHO1)
      CALL PUT1('RHO2', RHO2)
      CALL PUT1('H', H)
      CALL PUT1('DEP', DEPART)
      CALL PUTINT('INFO', INFO)
      END
