      SUBROUTINE PICK(N, NS, KQ, DAMP, BORDER, SOLVER, TRUE, NPICKS, R)
C     Pick the strongest reflectors in the upper half of the cells, one
C     by one, with their multiples removed. This is not in the paper.
C     N       in      number of terms and of cells; 2 to 200
C     NS      in      number of samples; >= 1
C     KQ      in      their spacing in u; > 0
C     DAMP    in      the damping; > 0
C     BORDER  in      as it was given to PREPAR
C     SOLVER  in      the packed matrix of order N from PREPAR
C     TRUE    in      the earth's N reflection coefficients; -1 to 1
C     NPICKS  in      how many reflectors to pick; 1 to N/2
C     R       in/out  N zeros; then the picked coefficients among them
      IMPLICIT NONE
      INTEGER N, NS, NPICKS
      REAL KQ, DAMP, SOLVER(*), TRUE(*), R(*)
      LOGICAL BORDER
C     The most terms, and how often all picks are corrected after each
C     new one.
      INTEGER MAXTRM, SWEEPS
      PARAMETER (MAXTRM = 200, SWEEPS = 5)
      INTEGER CELL, K, SWEEP
      REAL HEIGHT(MAXTRM/2), SERIES(MAXTRM)
      INTEGER STRONG
      EXTERNAL REMAIN, SPIKES, STRONG, UPDATE
      CALL SPIKES(N, DAMP, BORDER, SOLVER, HEIGHT)
      DO 30 K = 1, NPICKS
        CALL REMAIN(N, NS, KQ, BORDER, SOLVER, TRUE, R, SERIES)
        CELL = STRONG(N/2, SERIES, HEIGHT, R)
        CALL UPDATE(CELL, SERIES, HEIGHT, R)
        DO 20 SWEEP = 1, SWEEPS
          DO 10 CELL = 1, N/2
            IF (ABS(R(CELL)) .GT. 0.0) THEN
              CALL REMAIN(N, NS, KQ, BORDER, SOLVER, TRUE, R, SERIES)
              CALL UPDATE(CELL, SERIES, HEIGHT, R)
            END IF
   10     CONTINUE
   20   CONTINUE
   30 CONTINUE
      END

      SUBROUTINE SPIKES(N, DAMP, BORDER, SOLVER, HEIGHT)
C     The height with which a unit spike comes back from the expansion.
C     N       in   number of terms and of cells; 2 to 200
C     DAMP    in   the damping; > 0
C     BORDER  in   as it was given to PREPAR
C     SOLVER  in   the packed matrix of order N from PREPAR
C     HEIGHT  out  for each of the first N/2 cells; 0 to 1
      IMPLICIT NONE
      INTEGER N
      REAL DAMP, SOLVER(*), HEIGHT(*)
      LOGICAL BORDER
C     The most terms.
      INTEGER MAXTRM
      PARAMETER (MAXTRM = 200)
      INTEGER J
      REAL COLUMN(MAXTRM), SPIKE(MAXTRM)
      EXTERNAL APPLY, CLEAR
      DO 10 J = 1, N/2
        CALL CLEAR(N, SPIKE)
        SPIKE(J) = 1.0
        CALL APPLY(N, BORDER, SOLVER, SPIKE, COLUMN)
        HEIGHT(J) = 1.0 - DAMP*COLUMN(J)
   10 CONTINUE
      END

      INTEGER FUNCTION STRONG(N, SERIES, HEIGHT, R)
C     The unpicked cell with the greatest SERIES**2 / HEIGHT.
C     N       in  number of cells to choose from; >= 1
C     SERIES  in  the N terms that the picks do not explain
C     HEIGHT  in  the N heights from SPIKES
C     R       in  the N coefficients of the picks; at least one is 0
      IMPLICIT NONE
      INTEGER N
      REAL SERIES(*), HEIGHT(*), R(*)
      INTEGER BEST, J
      LOGICAL PICKED
      BEST = 0
      DO 10 J = 1, N
        PICKED = ABS(R(J)) .GT. 0.0
        IF (.NOT. PICKED) THEN
          IF (BEST .EQ. 0) BEST = J
          IF (SERIES(J)**2*HEIGHT(BEST) .GT.
     &        SERIES(BEST)**2*HEIGHT(J)) BEST = J
        END IF
   10 CONTINUE
      STRONG = BEST
      END

      SUBROUTINE UPDATE(CELL, SERIES, HEIGHT, R)
C     Add to one pick what the remaining series asks of it.
C     CELL    in      the pick's cell; >= 1
C     SERIES  in      the terms that the picks do not explain, to CELL
C     HEIGHT  in      the heights from SPIKES, to CELL
C     R       in/out  the picks' coefficients, to CELL; -1 to 1
      IMPLICIT NONE
      INTEGER CELL
      REAL SERIES(*), HEIGHT(*), R(*)
C     The largest coefficient: at 1 nothing below it could be seen.
      REAL MOST
      PARAMETER (MOST = 0.95)
      INTEGER J
      REAL SEEN, WANTED
C     SEEN: how much of a coefficient shows through the picks above it.
      SEEN = 2.0*HEIGHT(CELL)
      DO 10 J = 1, CELL - 1
        SEEN = SEEN*(1.0 - R(J)**2)
   10 CONTINUE
      WANTED = R(CELL) - SERIES(CELL)/SEEN
      R(CELL) = MAX(-MOST, MIN(MOST, WANTED))
      END
