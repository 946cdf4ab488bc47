      SUBROUTINE LAGRAN(N, NODE, AT, W)
C     W  out  Lagrange's N polynomials on the NODEs, at the point AT
      IMPLICIT NONE
      INTEGER N, J, K
      REAL NODE(*), AT, W(*)
      DO 20 K = 1, N
        W(K) = 1.0
        DO 10 J = 1, N
          IF (J .NE. K) W(K) = W(K)*(AT - NODE(J))/(NODE(K) - NODE(J))
   10   CONTINUE
   20 CONTINUE
      END

      SUBROUTINE ROWS(L, N, NODE, M, AT, T, Y, P, A)
C     The Jacobian (eq. 16) and the residuals.
C     L, N   in   numbers of layers (<= 10) and of NODEs (<= 30)
C     M      in   number of data
C     AT, T  in   each one's position (m) and period (s)
C     Y      in   its Z / SQRT(i omega mu0)
C     P      in   ln rho, then ln thickness layer by layer at the nodes
C     A      out  2M rows: a column for each of P, then the residuals
      IMPLICIT NONE
      INTEGER L, N, M, I, INFO, J, K, COL
      REAL NODE(*), AT(*), T(*), P(*), A(2*M, *)
      REAL H(10), PHASE, QUART, RHO(10), W(30), X
      PARAMETER (QUART = 0.785398163397448310)
      COMPLEX Y(*), D, DLNY(19), MODEL
      EXTERNAL LAGRAN, RESPJ
      DO 10 J = 1, L
        RHO(J) = EXP(P(J))
   10 CONTINUE
      DO 50 I = 1, M
        CALL LAGRAN(N, NODE, AT(I), W)
        DO 30 J = 1, L - 1
          X = 0.0
          DO 20 K = 1, N
            X = X + W(K)*P(L + (J - 1)*N + K)
   20     CONTINUE
          H(J) = EXP(MAX(-20.0, MIN(20.0, X)))
   30   CONTINUE
        CALL RESPJ(L, RHO, H, 1.0/T(I), MODEL, DLNY, INFO)
        PHASE = QUART + ATAN2(AIMAG(MODEL), REAL(MODEL))
        DO 40 COL = 1, L + (L - 1)*N
          K = COL - L - 1
          IF (K .LT. 0) D = DLNY(COL)
          IF (K .GE. 0) D = DLNY(L + 1 + K/N)*W(MOD(K, N) + 1)
          A(I, COL) = 2.0*REAL(D)
          A(M + I, COL) = AIMAG(D)/PHASE
   40   CONTINUE
        COL = L + (L - 1)*N + 1
        A(I, COL) = 2.0*LOG(ABS(Y(I))/ABS(MODEL))
        X = QUART + ATAN2(AIMAG(Y(I)), REAL(Y(I)))
        A(M + I, COL) = LOG(X/PHASE)
   50 CONTINUE
      END
