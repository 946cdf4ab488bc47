      PROGRAM PRACSE
C     Pracser's profile inversion. docs/ports.md lists what each task
C     reads and prints.
      IMPLICIT NONE
C     The tasks. That between these two is given its start.
      INTEGER QUIT, TALONE
      PARAMETER (QUIT = 0, TALONE = 2)
      INTEGER TASK
      EXTERNAL GETINT, INVERT
   10 CALL GETINT('THE TASK', QUIT, TALONE, TASK)
      IF (TASK .NE. QUIT) CALL INVERT(TASK .EQ. TALONE)
      IF (TASK .NE. QUIT) GO TO 10
      END

      SUBROUTINE INVERT(ALONE)
C     Invert all sites of a profile together.
C     ALONE  in  whether to find the start and the limits too
      IMPLICIT NONE
      LOGICAL ALONE
C     The most layers, nodes and parameters (as in JOINT), and data.
      INTEGER MAXLAY, MAXNOD, MAXPAR, MAXDAT
      PARAMETER (MAXLAY = 10, MAXNOD = 30, MAXPAR = 100, MAXDAT = 4000)
C     The most steps, as in JOINT.
      INTEGER STEPS
      PARAMETER (STEPS = 200)
      INTEGER COUNT(MAXDAT), FIX, K, L, M, N, NODES, NP, SHOWN, SITES
      REAL A(2*MAXDAT*(MAXPAR + 1)), AT(MAXDAT), HMAX, HMIN
      REAL CORR((2*MAXLAY - 1)*(MAXLAY - 1)), NODE(MAXNOD), T(MAXDAT)
      REAL COV(MAXPAR*(MAXPAR + 1)/2), EARLY(MAXPAR)
      REAL VALUE(MAXPAR), WHERE
      COMPLEX Y(MAXDAT)
      LOGICAL FIXED(MAXPAR)
      EXTERNAL CORREL, GET, GET1, GETINT, GETSIT, JOINT, OWN, PUT
      CALL GETINT('THE NUMBER OF LAYERS', 2, MAXLAY, L)
      NODES = MIN(MAXNOD, (MAXPAR - L)/(L - 1))
      CALL GETINT('THE NUMBER OF NODES', 1, NODES, N)
      CALL GETINT('THE NUMBER OF SITES', 1, MAXDAT, SITES)
      M = 0
      DO 10 K = 1, SITES
        CALL GETINT('A NUMBER OF PERIODS', 1, MAXDAT - M, COUNT(K))
        M = M + COUNT(K)
   10 CONTINUE
      NP = L + (L - 1)*N
      DO 20 K = 1, NP
        CALL GETINT('FIXED', 0, 1, FIX)
        FIXED(K) = FIX .EQ. 1
   20 CONTINUE
      SHOWN = STEPS
      IF (ALONE) CALL GETINT('THE STEP TO SHOW', 1, STEPS, SHOWN)
      CALL GET(N, NODE)
      CALL GET(NP, VALUE)
      IF (.NOT. ALONE) THEN
        CALL GET1(HMIN)
        CALL GET1(HMAX)
      END IF
      CALL GET1(WHERE)
      CALL GETSIT(SITES, COUNT, AT, T, Y)
      IF (ALONE) THEN
        CALL OWN(L, N, M, T, Y, VALUE, HMIN, HMAX)
        CALL PUT('START', NP, VALUE)
      END IF
      CALL JOINT(L, N, NODE, M, AT, T, Y, FIXED, HMIN, HMAX,
     &           SHOWN, VALUE, EARLY, A)
      CALL CORREL(L, N, NODE, M, FIXED, WHERE, A, CORR, COV)
      IF (ALONE) THEN
        CALL PUT('EARLY', NP, EARLY)
        CALL PUT('COV', NP*(NP + 1)/2, COV)
      END IF
      CALL PUT('RHO', L, VALUE)
      CALL PUT('H', NP - L, VALUE(L + 1))
      CALL PUT('CORR', (2*L - 1)*(L - 1), CORR)
      END

      SUBROUTINE GETSIT(SITES, COUNT, AT, T, Y)
C     Read each site's position and curve into one list of data.
C     SITES  in   number of sites; >= 1
C     COUNT  in   each one's number of periods; >= 1
C     AT     out  for every datum, its site's position, m
C     T      out  its period, s
C     Y      out  its Z / SQRT(i omega mu0), SQRT(ohm m)
      IMPLICIT NONE
      INTEGER SITES, COUNT(*)
      REAL AT(*), T(*)
      COMPLEX Y(*)
      INTEGER FIRST, J, K
      REAL HERE
      EXTERNAL GET1, GETCRV
      FIRST = 1
      DO 20 K = 1, SITES
        CALL GET1(HERE)
        CALL GETCRV(COUNT(K), T(FIRST), Y(FIRST))
        DO 10 J = FIRST, FIRST + COUNT(K) - 1
          AT(J) = HERE
   10   CONTINUE
        FIRST = FIRST + COUNT(K)
   20 CONTINUE
      END
