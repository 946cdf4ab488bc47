C     Least squares by normal equations. A symmetric matrix is packed by
C     rows: element (I, J), J <= I, is G(I*(I-1)/2 + J).

      SUBROUTINE CLEAR(N, X)
C     X  out  N zeros
      IMPLICIT NONE
      INTEGER N, K
      REAL X(*)
      DO 10 K = 1, N
        X(K) = 0.0
   10 CONTINUE
      END

      SUBROUTINE ADDROW(N, ROW, VALUE, G, B)
C     Add the equation ROW . X = VALUE to the matrix G and the side B.
      IMPLICIT NONE
      INTEGER N, I, J
      REAL ROW(*), VALUE, G(*), B(*)
      DO 20 I = 1, N
        B(I) = B(I) + ROW(I)*VALUE
        DO 10 J = 1, I
          G(I*(I - 1)/2 + J) = G(I*(I - 1)/2 + J) + ROW(I)*ROW(J)
   10   CONTINUE
   20 CONTINUE
      END

      SUBROUTINE FACTOR(N, G)
C     Cholesky's factors without square roots, L D L', in place of G.
      IMPLICIT NONE
      INTEGER N, I, J, K, P
      REAL G(*), X
      DO 40 I = 1, N
        P = I*(I - 1)/2
        DO 20 J = 2, I - 1
          DO 10 K = 1, J - 1
            G(P + J) = G(P + J) - G(P + K)*G(J*(J - 1)/2 + K)
   10     CONTINUE
   20   CONTINUE
        DO 30 J = 1, I - 1
          X = G(P + J)/G(J*(J + 1)/2)
          G(P + I) = G(P + I) - X*G(P + J)
          G(P + J) = X
   30   CONTINUE
   40 CONTINUE
      END

      SUBROUTINE SOLVE(N, G, B)
C     Replace the right side B by the solution; G comes from FACTOR.
      IMPLICIT NONE
      INTEGER N, I, J
      REAL G(*), B(*)
      DO 20 I = 2, N
        DO 10 J = 1, I - 1
          B(I) = B(I) - G(I*(I - 1)/2 + J)*B(J)
   10   CONTINUE
   20 CONTINUE
      DO 40 I = N, 1, -1
        B(I) = B(I)/G(I*(I + 1)/2)
        DO 30 J = I + 1, N
          B(I) = B(I) - G(J*(J - 1)/2 + I)*B(J)
   30   CONTINUE
   40 CONTINUE
      END
