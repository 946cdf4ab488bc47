C     The paper's expansion (eqs. 3-12 to 3-15): y - 1 as a series in
C     XI = EXP(-(1 + i) u), sampled at u = KQ, 2 KQ, ... A cell's delay
C     is 1, and a reflector lies at the base of its cell.

      SUBROUTINE EXPAND(N, NS, KQ, DAMP, BORDER, TRUE, NPICKS, C, R)
C     Sample an earth, expand it, and pick its reflectors.
C     N       in   number of terms and of cells; 2 to 200
C     NS      in   number of samples; >= 1
C     KQ      in   their spacing in u; > 0
C     DAMP    in   the damping; > 0
C     BORDER  in   true to invert by bordering, false for Cholesky's way
C     TRUE    in   the earth's N reflection coefficients; -1 to 1
C     NPICKS  in   how many reflectors to pick; 0 to N/2
C     C       out  the N terms of the expansion
C     R       out  N coefficients: the picked ones, and 0 elsewhere
      IMPLICIT NONE
      INTEGER N, NS, NPICKS
      REAL KQ, DAMP, TRUE(*), C(*), R(*)
      LOGICAL BORDER
C     The most terms, and the size of their packed matrix.
      INTEGER MAXTRM, NPACK
      PARAMETER (MAXTRM = 200, NPACK = MAXTRM*(MAXTRM + 1)/2)
      REAL G(NPACK), SOLVER(NPACK)
      EXTERNAL CLEAR, MATRIX, PICK, PREPAR, REMAIN
      CALL MATRIX(N, NS, KQ, DAMP, G)
      CALL PREPAR(N, BORDER, G, SOLVER)
C     While nothing is picked, the whole series remains.
      CALL CLEAR(N, R)
      CALL REMAIN(N, NS, KQ, BORDER, SOLVER, TRUE, R, C)
      IF (NPICKS .GT. 0) THEN
        CALL PICK(N, NS, KQ, DAMP, BORDER, SOLVER, TRUE, NPICKS, R)
      END IF
      END

      SUBROUTINE MATRIX(N, NS, KQ, DAMP, G)
C     The damped normal matrix. A sample gives two equations: the real
C     and the imaginary parts of the powers of XI.
C     N     in   number of terms; 2 to 200
C     NS    in   number of samples; >= 1
C     KQ    in   their spacing in u; > 0
C     DAMP  in   the damping; >= 0
C     G     out  the packed matrix of order N
      IMPLICIT NONE
      INTEGER N, NS
      REAL KQ, DAMP, G(*)
C     The most terms.
      INTEGER MAXTRM
      PARAMETER (MAXTRM = 200)
C     A smaller power counts as 0, so that no product underflows. It is
C     below the rounding of 53 bits, since the right side keeps all.
      REAL SMALL
      PARAMETER (SMALL = 1.0E-18)
      INTEGER DIAG, J, K
      REAL ROWIM(MAXTRM), ROWRE(MAXTRM), UNUSED(MAXTRM)
      COMPLEX POWER, XI
      EXTERNAL ADDROW, CLEAR
      CALL CLEAR(N*(N + 1)/2, G)
      CALL CLEAR(N, UNUSED)
      DO 20 K = 1, NS
        XI = EXP(CMPLX(-KQ, -KQ)*REAL(K))
        POWER = XI
        DO 10 J = 1, N
          ROWRE(J) = REAL(POWER)
          ROWIM(J) = AIMAG(POWER)
          POWER = POWER*XI
          IF (ABS(REAL(POWER)) + ABS(AIMAG(POWER)) .LT. SMALL) THEN
            POWER = (0.0, 0.0)
          END IF
   10   CONTINUE
        CALL ADDROW(N, ROWRE, 0.0, G, UNUSED)
        CALL ADDROW(N, ROWIM, 0.0, G, UNUSED)
   20 CONTINUE
      DO 30 J = 1, N
        DIAG = J*(J + 1)/2
        G(DIAG) = G(DIAG) + DAMP
   30 CONTINUE
      END

      SUBROUTINE REMAIN(N, NS, KQ, BORDER, SOLVER, TRUE, R, SERIES)
C     Expand the samples of the earth less those of the picks.
C     N       in   number of terms and of cells; 2 to 200
C     NS      in   number of samples; >= 1
C     KQ      in   their spacing in u; > 0
C     BORDER  in   as it was given to PREPAR
C     SOLVER  in   the packed matrix of order N from PREPAR
C     TRUE    in   the earth's N reflection coefficients; -1 to 1
C     R       in   the N coefficients of the picks; -1 to 1
C     SERIES  out  the N terms that the picks do not explain
      IMPLICIT NONE
      INTEGER N, NS
      REAL KQ, SOLVER(*), TRUE(*), R(*), SERIES(*)
      LOGICAL BORDER
C     The most terms.
      INTEGER MAXTRM
      PARAMETER (MAXTRM = 200)
      INTEGER J, K
      REAL SIDE(MAXTRM)
      COMPLEX DIFFER, EARTH, PICKS, TERM, XI
      EXTERNAL APPLY, CLEAR, ECHO
      CALL CLEAR(N, SIDE)
      DO 30 K = 1, NS
        XI = EXP(CMPLX(-KQ, -KQ)*REAL(K))
C       The two echoes at the surface, and the difference of their y.
        CALL ECHO(N, TRUE, XI, EARTH)
        CALL ECHO(N, R, XI, PICKS)
        DIFFER = 2.0*(EARTH - PICKS)/((1.0 - EARTH)*(1.0 - PICKS))
        TERM = CONJG(DIFFER)
        DO 20 J = 1, N
          TERM = TERM*XI
          SIDE(J) = SIDE(J) + REAL(TERM)
   20   CONTINUE
   30 CONTINUE
      CALL APPLY(N, BORDER, SOLVER, SIDE, SERIES)
      END

      SUBROUTINE ECHO(N, R, XI, BACK)
C     What comes back to the surface. y is (1 + BACK) / (1 - BACK).
C     N     in   number of cells; >= 1
C     R     in   the reflection coefficient at the base of each; -1 to 1
C     XI    in   the factor of a way down and up through one cell
C     BACK  out  the rising wave over the falling one
      IMPLICIT NONE
      INTEGER N
      REAL R(*)
      COMPLEX XI, BACK
      INTEGER J
      BACK = (0.0, 0.0)
      DO 10 J = N, 1, -1
        BACK = XI*(BACK - R(J))/(1.0 - R(J)*BACK)
   10 CONTINUE
      END
