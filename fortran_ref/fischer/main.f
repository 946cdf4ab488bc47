      PROGRAM FISCHE
C     Fischer's layer stripping. docs/ports.md lists what each task
C     reads and prints.
      IMPLICIT NONE
C     The tasks.
      INTEGER QUIT, TINVER, TFIELD, TMODEL, TPHASE
      PARAMETER (QUIT = 0, TINVER = 1, TFIELD = 2, TMODEL = 3)
      PARAMETER (TPHASE = 4)
      INTEGER TASK
      EXTERNAL GETINT, INVERT, MODEL, SMOOTH
   10 CALL GETINT('THE TASK', QUIT, TPHASE, TASK)
      IF (TASK .EQ. TINVER) THEN
        CALL INVERT
      ELSE IF (TASK .EQ. TFIELD .OR. TASK .EQ. TPHASE) THEN
        CALL SMOOTH(TASK .EQ. TFIELD)
      ELSE IF (TASK .EQ. TMODEL) THEN
        CALL MODEL
      END IF
      IF (TASK .NE. QUIT) GO TO 10
      END

      SUBROUTINE INVERT
C     Invert a curve as it was measured.
      IMPLICIT NONE
C     The most periods, and the number of the rules of STRIP.
      INTEGER MAXPER, NRULES
      PARAMETER (MAXPER = 1000, NRULES = 3)
C     The mode of SEARCH in which both periods give the same thickness.
      INTEGER SAMEH
      PARAMETER (SAMEH = 1)
      INTEGER FIRST, INFO, N, RULE
      REAL RHO1, T(MAXPER)
      COMPLEX Y(MAXPER)
      EXTERNAL GET1, GETCRV, GETINT, PUTINT, REPORT, SEARCH
      CALL GETINT('THE NUMBER OF PERIODS', 2, MAXPER, N)
      CALL GETINT('THE RULE', 1, NRULES, RULE)
      CALL GET1(RHO1)
      CALL GETCRV(N, T, Y)
      FIRST = 1
      IF (RHO1 .LE. 0.0) THEN
        CALL SEARCH(SAMEH, T, Y, RHO1, INFO)
        IF (INFO .EQ. 0) THEN
          CALL PUTINT('ROOT', 1)
C         The first two periods give the same boundary. The second is
C         taken, as in the paper.
          FIRST = 2
        ELSE
          CALL PUTINT('ROOT', 0)
        END IF
      END IF
      CALL REPORT(FIRST, N, T, Y, RULE, RHO1)
      END

      SUBROUTINE SMOOTH(STRIPS)
C     Make the smooth curve of the field procedure.
C     STRIPS  in  true to invert it, false to print its phase
      IMPLICIT NONE
      LOGICAL STRIPS
C     The fewest periods (one more than a quartic has terms), the most,
C     and the number of the rules of STRIP.
      INTEGER MINPER, MAXPER, NRULES
      PARAMETER (MINPER = 6, MAXPER = 1000, NRULES = 3)
      INTEGER INFO, K, KLONG, KSHORT, N, RULE
      REAL PHASE, RHO1, RHOA, T(MAXPER)
      COMPLEX Y(MAXPER)
      EXTERNAL CHECK, FIELD, GETCRV, GETINT, PUT1, REPORT, RHOPHI
      CALL GETINT('THE NUMBER OF PERIODS', MINPER, MAXPER, N)
      IF (STRIPS) CALL GETINT('THE RULE', 1, NRULES, RULE)
      CALL GETINT('AN ANCHOR', 2, N, KSHORT)
      CALL GETINT('AN ANCHOR', 1, N - 1, KLONG)
      CALL GETCRV(N, T, Y)
      CALL FIELD(N, T, Y, KSHORT, KLONG, RHO1, INFO)
      CALL CHECK('CONTINUING THE CURVE BY TWO LAYERS', INFO)
      IF (STRIPS) THEN
        CALL REPORT(1, N, T, Y, RULE, RHO1)
      ELSE
        DO 10 K = 1, N
          CALL RHOPHI(Y(K), RHOA, PHASE)
          CALL PUT1('PHASE24', PHASE)
   10   CONTINUE
      END IF
      END

      SUBROUTINE REPORT(FIRST, N, T, Y, RULE, RHO1)
C     Strip a curve, and print the earth as found and as merged.
C     FIRST  in  number of the period to begin with; 1 to N
C     N      in  number of periods; 1 to 1000
C     T      in  N rising periods, s
C     Y      in  N values of Z / SQRT(i omega mu0), SQRT(ohm m)
C     RULE   in  1 the depth rule, 2 the gamma rule, 3 both
C     RHO1   in  resistivity of the top layer, ohm m; > 0
      IMPLICIT NONE
      INTEGER FIRST, N, RULE
      REAL T(*), RHO1
      COMPLEX Y(*)
C     The most periods; each may add a layer.
      INTEGER MAXPER
      PARAMETER (MAXPER = 1000)
      INTEGER J, L, TAKEN(MAXPER)
      REAL H(MAXPER), RHO(MAXPER + 1)
      EXTERNAL JOIN, PUT, PUTINT, STRIP
      CALL STRIP(FIRST, N, T, Y, RULE, RHO1, L, RHO, H, TAKEN)
      DO 10 J = 1, L - 1
        CALL PUTINT('PERIOD', TAKEN(J))
   10 CONTINUE
      CALL PUT('R', L, RHO)
      CALL PUT('D', L - 1, H)
      CALL JOIN(L, RHO, H)
      CALL PUT('RHO', L, RHO)
      CALL PUT('H', L - 1, H)
      END

      SUBROUTINE MODEL
C     An earth's response, and the dispersion relations on it.
      IMPLICIT NONE
C     The most layers and periods.
      INTEGER MAXLAY, MAXPER
      PARAMETER (MAXLAY = 100, MAXPER = 1000)
      INTEGER INFO, K, L, N
      REAL H(MAXLAY), PHASE, PHI24, RHO(MAXLAY), RHO26, RHOA, T
      EXTERNAL CHECK, DISPER, GET, GET1, GETINT, PUT1
      CALL GETINT('THE NUMBER OF LAYERS', 1, MAXLAY, L)
      CALL GETINT('THE NUMBER OF PERIODS', 1, MAXPER, N)
      CALL GET(L, RHO)
      CALL GET(L - 1, H)
      DO 10 K = 1, N
        CALL GET1(T)
        CALL DISPER(L, RHO, H, T, RHOA, PHASE, RHO26, PHI24, INFO)
        CALL CHECK('DISPER', INFO)
        CALL PUT1('RHOA', RHOA)
        CALL PUT1('PHASE', PHASE)
        CALL PUT1('RHO26', RHO26)
        CALL PUT1('PHASE24', PHI24)
   10 CONTINUE
      END
