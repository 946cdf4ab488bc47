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
        CALL INVBOR(N, .FALSE., G, SOLVER)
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

      SUBROUTINE DAMPED(N, BORDER, DAMP, G, SOLVER)
C     PREPAR with the paper's plain bordering, for one damping of many.
C     N       in   the order; 1 to 200
C     BORDER  in   true to invert by bordering, false to factor
C     DAMP    in   the damping; >= 0
C     G       in   the packed normal matrix, without the damping
C     SOLVER  out  the damped matrix's packed inverse, or its factors
      IMPLICIT NONE
      INTEGER N
      LOGICAL BORDER
      REAL DAMP, G(*), SOLVER(*)
C     The greatest order, and the size of its packed matrix.
      INTEGER MAXTRM, NPACK
      PARAMETER (MAXTRM = 200, NPACK = MAXTRM*(MAXTRM + 1)/2)
      INTEGER DIAG, J
      REAL RAISED(NPACK)
      EXTERNAL COPY, INVBOR, PREPAR
      CALL COPY(N*(N + 1)/2, G, RAISED)
      DO 10 J = 1, N
        DIAG = J*(J + 1)/2
        RAISED(DIAG) = RAISED(DIAG) + DAMP
   10 CONTINUE
      IF (BORDER) THEN
        CALL INVBOR(N, .TRUE., RAISED, SOLVER)
      ELSE
        CALL PREPAR(N, .FALSE., RAISED, SOLVER)
      END IF
      END
