      PROGRAM RODEMA
C     Rodemann's two-layer inversion. docs/ports.md lists what each task
C     reads and prints.
      IMPLICIT NONE
C     The tasks. TSCREN lays a table out on the BASIC's screen.
      INTEGER QUIT, TTRIPL, TTABLE, TSCREN, TCLOUD
      PARAMETER (QUIT = 0, TTRIPL = 1, TTABLE = 2, TSCREN = 3)
      PARAMETER (TCLOUD = 4)
      INTEGER TASK
      EXTERNAL CHECK, GETINT, TABLE, TRIPLE
   10 CALL GETINT('THE TASK', QUIT, TCLOUD, TASK)
      IF (TASK .EQ. TTRIPL .OR. TASK .EQ. TCLOUD) THEN
        CALL TRIPLE(TASK .EQ. TCLOUD)
      ELSE IF (TASK .EQ. TTABLE) THEN
        CALL TABLE
      ELSE IF (TASK .EQ. TSCREN) THEN
        CALL CHECK('A TASK OF THE BASIC ALONE', TASK)
      END IF
      IF (TASK .NE. QUIT) GO TO 10
      END

      SUBROUTINE TRIPLE(CLOUDS)
C     Read triples of data, and invert each.
C     CLOUDS  in  whether to print their point clouds too
      IMPLICIT NONE
      LOGICAL CLOUDS
C     Triples are not stored: this is the most that a message can print.
      INTEGER MAXTRI
      PARAMETER (MAXTRI = 9999999)
      INTEGER J, K, N, Q
      REAL F(2)
      COMPLEX Y(3)
      EXTERNAL GET, GETINT, GETY, INVERT
      CALL GETINT('Q', 2, 4, Q)
      CALL GETINT('THE NUMBER OF TRIPLES', 1, MAXTRI, N)
      DO 20 K = 1, N
        CALL GET(2, F)
        DO 10 J = 1, 3
          CALL GETY(Y(J))
   10   CONTINUE
        CALL INVERT(Q, F, Y, CLOUDS)
   20 CONTINUE
      END

      SUBROUTINE TABLE
C     One of the paper's tables: an earth's response, and the inversion
C     of every three neighbouring rows after noise has been added.
      IMPLICIT NONE
C     The most layers (as in RODROW) and rows; the last seed of NOISE.
      INTEGER MAXLAY, MAXROW, MAXSEE
      PARAMETER (MAXLAY = 20, MAXROW = 100, MAXSEE = 30268)
C     Rows that are evenly spaced in SQRT(frequency) have this Q.
      INTEGER Q
      PARAMETER (Q = 2)
      INTEGER INFO, K, N, ROWS, SEED
      REAL F(MAXROW), FHIGH, FLOW, H(MAXLAY), PERCNT, PHASE
      REAL RHO(MAXLAY), RHOA, RHOB, ZB
      COMPLEX Y(MAXROW)
      EXTERNAL CHECK, GET, GET1, GETINT, INVERT, NOISE, PUT1, RODROW
      CALL GETINT('THE NUMBER OF LAYERS', 1, MAXLAY, N)
      CALL GETINT('THE NUMBER OF ROWS', 3, MAXROW, ROWS)
      CALL GETINT('THE SEED', 1, MAXSEE, SEED)
      CALL GET1(PERCNT)
      CALL GET(N, RHO)
      CALL GET(N - 1, H)
      CALL GET1(FLOW)
      CALL GET1(FHIGH)
      DO 10 K = 1, ROWS
        CALL RODROW(N, RHO, H, FLOW, FHIGH, K, ROWS,
     &              F(K), Y(K), RHOA, PHASE, RHOB, ZB, INFO)
        CALL CHECK('RODROW', INFO)
        CALL NOISE(PERCNT, SEED, Y(K))
        CALL PUT1('F', F(K))
        CALL PUT1('RHOA', RHOA)
        CALL PUT1('PHASE', PHASE)
        CALL PUT1('RHOB', RHOB)
        CALL PUT1('ZB', ZB)
   10 CONTINUE
      DO 20 K = 1, ROWS - 2
        CALL INVERT(Q, F(K), Y(K), .FALSE.)
   20 CONTINUE
      END

      SUBROUTINE INVERT(Q, F, Y, CLOUDS)
C     Invert one triple and print it. What has no value prints as 0.
C     Q       in  the paper's Q; 2, 3 or 4
C     F       in  the lower 2 frequencies, Hz; the program stops unless
C                 they are rising and > 0
C     Y       in  3 values of Z / SQRT(i omega mu0), SQRT(ohm m)
C     CLOUDS  in  whether to print the point cloud of two layers too
      IMPLICIT NONE
      INTEGER Q
      REAL F(2)
      COMPLEX Y(3)
      LOGICAL CLOUDS
C     INFO for a half-space, and for no solution.
      INTEGER HALF, NONE
      PARAMETER (HALF = 1, NONE = 2)
C     The points of a cloud.
      INTEGER POINTS
      PARAMETER (POINTS = 9)
      INTEGER INFO
      REAL CH(POINTS), CRHO1(POINTS), CRHO2(POINTS)
      REAL DEPART, H, RHO1, RHO2
      EXTERNAL CHECK, CLOUD, PUT, PUT1, PUTINT, RODQ2, RODQ34
      IF (Q .EQ. 2) THEN
        CALL RODQ2(F(1), F(2), Y, RHO1, RHO2, H, DEPART, INFO)
      ELSE
        CALL RODQ34(F(1), F(2), Y, Q, RHO1, RHO2, H, DEPART, INFO)
      END IF
      IF (INFO .LT. 0) THEN
        CALL CHECK('THE INVERSION', INFO)
      ELSE IF (INFO .EQ. HALF) THEN
        RHO2 = RHO1
        H = 0.0
        DEPART = 0.0
      ELSE IF (INFO .EQ. NONE) THEN
        RHO1 = 0.0
        RHO2 = 0.0
        H = 0.0
        DEPART = 0.0
      END IF
      CALL PUT1('RHO1', RHO1)
      CALL PUT1('RHO2', RHO2)
      CALL PUT1('H', H)
      CALL PUT1('DEP', DEPART)
      CALL PUTINT('INFO', INFO)
      IF (CLOUDS .AND. INFO .EQ. 0) THEN
        CALL CLOUD(F(1), F(2), Y, Q, RHO1, H, CRHO1, CRHO2, CH)
        CALL PUT('CRHO1', POINTS, CRHO1)
        CALL PUT('CRHO2', POINTS, CRHO2)
        CALL PUT('CH', POINTS, CH)
      END IF
      END
