      SUBROUTINE EXPAND(N, NS, KQ, DAMP, BORDER, TRUE, COUNT, C, R)
C     Sample an earth, expand it (eqs. 3-12 to 3-15) and pick it.
C     N, NS   in   numbers of terms and of samples; <= 200
C     KQ      in   spacing of the samples in u; a cell's delay is 1
C     DAMP    in   the damping; > 0
C     BORDER  in   1 to invert by bordering, 0 for Cholesky's factors
C     TRUE    in   the earth's reflection coefficient for each cell
C     COUNT   in   how many reflectors to pick
C     C       out  the N terms of the expansion
C     R       out  the picked coefficient for each cell, or 0
      IMPLICIT NONE
      INTEGER N, NS, BORDER, COUNT
      REAL KQ, DAMP, TRUE(*), C(*), R(*)
      INTEGER BEST, I, J, K
      REAL A(200), B(200), E(200), G(20100), H(200), X(20100)
      COMPLEX W, XI
      EXTERNAL ADDROW, APPLY, CLEAR, FACTOR, INVBOR, REMAIN, UPDATE
      CALL CLEAR(N*(N + 1)/2, G)
      CALL CLEAR(N*(N + 1)/2, X)
      CALL CLEAR(N, E)
      CALL CLEAR(N, R)
      DO 20 K = 1, NS
        XI = EXP(CMPLX(-KQ, -KQ)*REAL(K))
        W = XI
        DO 10 J = 1, N
          A(J) = REAL(W)
          B(J) = AIMAG(W)
          W = W*XI
          IF (ABS(REAL(W)) + ABS(AIMAG(W)) .LT. 1E-15) W = (0.0, 0.0)
   10   CONTINUE
        CALL ADDROW(N, A, 0.0, G, E)
        CALL ADDROW(N, B, 0.0, G, E)
   20 CONTINUE
      DO 30 J = 1, N
        G(J*(J + 1)/2) = G(J*(J + 1)/2) + DAMP
   30 CONTINUE
      IF (BORDER .EQ. 1) CALL INVBOR(N, G, X)
      IF (BORDER .EQ. 0) CALL FACTOR(N, G)
      CALL REMAIN(N, NS, KQ, TRUE, R, C)
      CALL APPLY(N, BORDER, G, X, C)
      IF (COUNT .EQ. 0) RETURN
C     H: the height with which a unit spike comes back.
      DO 40 J = 1, N/2
        CALL CLEAR(N, E)
        E(J) = 1.0
        CALL APPLY(N, BORDER, G, X, E)
        H(J) = 1.0 - DAMP*E(J)
   40 CONTINUE
      DO 80 K = 1, COUNT
        CALL REMAIN(N, NS, KQ, TRUE, R, E)
        CALL APPLY(N, BORDER, G, X, E)
        BEST = 0
        DO 50 J = 1, N/2
          IF (ABS(R(J)) .GT. 0.0) GO TO 50
          IF (BEST .EQ. 0) BEST = J
          IF (E(J)**2*H(BEST) .GT. E(BEST)**2*H(J)) BEST = J
   50   CONTINUE
        CALL UPDATE(BEST, E, H, R)
        DO 70 I = 1, 5
          DO 60 J = 1, N/2
            IF (ABS(R(J)) .LE. 0.0) GO TO 60
            CALL REMAIN(N, NS, KQ, TRUE, R, E)
            CALL APPLY(N, BORDER, G, X, E)
            CALL UPDATE(J, E, H, R)
   60     CONTINUE
   70   CONTINUE
   80 CONTINUE
      END

      SUBROUTINE REMAIN(N, NS, KQ, TRUE, R, B)
C     B  out  the right side for the samples of TRUE less those of R
      IMPLICIT NONE
      INTEGER N, NS, J, K
      REAL KQ, TRUE(*), R(*), B(*)
      COMPLEX F, P, W, XI
      EXTERNAL CLEAR
      CALL CLEAR(N, B)
      DO 30 K = 1, NS
        XI = EXP(CMPLX(-KQ, -KQ)*REAL(K))
        F = (0.0, 0.0)
        P = (0.0, 0.0)
        DO 10 J = N, 1, -1
          F = XI*(F - TRUE(J))/(1.0 - TRUE(J)*F)
          P = XI*(P - R(J))/(1.0 - R(J)*P)
   10   CONTINUE
        W = CONJG(2.0*(F - P)/((1.0 - F)*(1.0 - P)))
        DO 20 J = 1, N
          W = W*XI
          B(J) = B(J) + REAL(W)
   20   CONTINUE
   30 CONTINUE
      END

      SUBROUTINE UPDATE(CELL, E, H, R)
C     Add to R(CELL) what the remaining series E asks of it.
      IMPLICIT NONE
      INTEGER CELL, J
      REAL E(*), H(*), R(*), SEEN
      SEEN = 2.0*H(CELL)
      DO 10 J = 1, CELL - 1
        SEEN = SEEN*(1.0 - R(J)**2)
   10 CONTINUE
      R(CELL) = MAX(-0.95, MIN(0.95, R(CELL) - E(CELL)/SEEN))
      END
