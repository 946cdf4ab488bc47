C     The choice between the two ways to solve the expansion's normal
C     equations. Matrices are packed as in common/normal.f.

      SUBROUTINE PREPAR(N, BORDER, G, SOLVER)
C     Make a matrix ready for APPLY.
C     N       in   its order; 1 to 200
C     BORDER  in   true to invert it by bordering, false to factor it
C     G       in   a packed positive definite matrix
C     SOLVER  out  its packed inverse, or its Cholesky's factors
      IMPLICIT NONE
      INTEGER N
      LOGICAL BORDER
      REAL G(*), SOLVER(*)
      EXTERNAL COPY, FACTOR, INVBOR
      IF (BORDER) THEN
        CALL INVBOR(N, G, SOLVER)
      ELSE
        CALL COPY(N*(N + 1)/2, G, SOLVER)
        CALL FACTOR(N, SOLVER)
      END IF
      END

      SUBROUTINE APPLY(N, BORDER, SOLVER, SIDE, X)
C     Solve for one right side.
C     N       in   the order; >= 1
C     BORDER  in   as it was given to PREPAR
C     SOLVER  in   the packed matrix from PREPAR
C     SIDE    in   N right sides
C     X       out  the N unknowns
      IMPLICIT NONE
      INTEGER N
      LOGICAL BORDER
      REAL SOLVER(*), SIDE(*), X(*)
      EXTERNAL COPY, SOLVE, TIMES
      IF (BORDER) THEN
        CALL TIMES(N, SOLVER, SIDE, X)
      ELSE
        CALL COPY(N, SIDE, X)
        CALL SOLVE(N, SOLVER, X)
      END IF
      END
