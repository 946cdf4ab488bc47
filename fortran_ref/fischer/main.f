      PROGRAM FISCHE
C     Fischer's layer stripping. It reads tasks until task 0.
C     Task 1, invert: the number of periods, the rule, rho_1 (0 to
C       search for it), then each period with rho_a and phase.
C     Task 2, field procedure: the same, with the numbers of the two
C       inner anchors in place of rho_1.
C     Task 3, response and dispersion relations: the numbers of layers
C       and of periods, resistivities, thicknesses and periods.
      IMPLICIT NONE
      INTEGER TASK
      EXTERNAL GETINT, INVERT, MODEL
   10 CALL GETINT('THE TASK', 0, 3, TASK)
      IF (TASK .EQ. 1 .OR. TASK .EQ. 2) CALL INVERT(TASK)
      IF (TASK .EQ. 3) CALL MODEL
      IF (TASK .NE. 0) GO TO 10
      END

      SUBROUTINE INVERT(TASK)
      IMPLICIT NONE
      INTEGER TASK, INFO, INNER(2), K, L, N, RULE, TAKEN(1000)
      REAL H(1000), RHO(1001), T(1000)
      COMPLEX Y(1000)
      EXTERNAL CHECK, FIELD, GET, GETINT, GETY, JOIN, PUT, PUTINT
      EXTERNAL SEARCH, STRIP
      CALL GETINT('THE NUMBER OF PERIODS', 4*TASK - 2, 1000, N)
      CALL GETINT('THE RULE', 1, 3, RULE)
      IF (TASK .EQ. 1) CALL GET(1, RHO)
      IF (TASK .EQ. 2) CALL GETINT('AN ANCHOR', 2, N, INNER(1))
      IF (TASK .EQ. 2) CALL GETINT('AN ANCHOR', 1, N - 1, INNER(2))
      DO 10 K = 1, N
        CALL GETY(T(K), Y(K))
   10 CONTINUE
      IF (TASK .EQ. 2) THEN
        CALL FIELD(N, T, Y, INNER, RHO(1), INFO)
        CALL CHECK('CONTINUING THE CURVE BY TWO LAYERS', INFO)
      ELSE IF (RHO(1) .LE. 0.0) THEN
        CALL SEARCH(1, T, Y, RHO(1), INFO)
        CALL PUTINT('ROOT', 1 - INFO)
      END IF
      CALL STRIP(N, T, Y, RULE, L, RHO, H, TAKEN)
      DO 20 K = 1, L - 1
        CALL PUTINT('PERIOD', TAKEN(K))
   20 CONTINUE
      CALL PUT('R', L, RHO)
      CALL PUT('D', L - 1, H)
      CALL JOIN(L, RHO, H)
      CALL PUT('RHO', L, RHO)
      CALL PUT('H', L - 1, H)
      END

      SUBROUTINE MODEL
      IMPLICIT NONE
      INTEGER INFO, K, L, N
      REAL H(100), OUT(4), RHO(100), T(1)
      EXTERNAL CHECK, DISPER, GET, GETINT, PUT1
      CALL GETINT('THE NUMBER OF LAYERS', 1, 100, L)
      CALL GETINT('THE NUMBER OF PERIODS', 1, 1000, N)
      CALL GET(L, RHO)
      CALL GET(L - 1, H)
      DO 10 K = 1, N
        CALL GET(1, T)
        CALL DISPER(L, RHO, H, T(1), OUT, INFO)
        CALL CHECK('DISPER', INFO)
        CALL PUT1('RHOA', OUT(1))
        CALL PUT1('PHASE', OUT(2))
        CALL PUT1('RHO26', OUT(3))
        CALL PUT1('PHASE24', OUT(4))
   10 CONTINUE
      END
