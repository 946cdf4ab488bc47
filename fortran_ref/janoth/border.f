      SUBROUTINE INVBOR(N, G, X)
C     The paper's inverse by bordering, refined once at each order.
C     G  in      a packed symmetric matrix of order N <= 200
C     X  in/out  zeros, and then its packed inverse
      IMPLICIT NONE
      INTEGER N, I, J, M, P
      REAL G(*), X(*), COL(200), S, T(200), V(200), W(200)
      EXTERNAL TIMES
      DO 70 M = 1, N
        P = M*(M - 1)/2
        DO 10 I = 1, M
          COL(I) = G(P + I)
   10   CONTINUE
        CALL TIMES(M - 1, X, COL, V)
        CALL TIMES(M - 1, G, V, T)
        DO 20 I = 1, M - 1
          T(I) = COL(I) - T(I)
   20   CONTINUE
        CALL TIMES(M - 1, X, T, W)
        S = COL(M)
        DO 30 I = 1, M - 1
          V(I) = V(I) + W(I)
          S = S - COL(I)*V(I)
   30   CONTINUE
        V(M) = -1.0
        DO 60 I = 1, M
          DO 50 J = 1, I
            X(I*(I - 1)/2 + J) = X(I*(I - 1)/2 + J) + V(I)*V(J)/S
   50     CONTINUE
   60   CONTINUE
   70 CONTINUE
      END

      SUBROUTINE TIMES(N, G, X, Y)
C     Y  out  the packed symmetric matrix G times the vector X
      IMPLICIT NONE
      INTEGER N, I, J
      REAL G(*), X(*), Y(*)
      DO 20 I = 1, N
        Y(I) = 0.0
        DO 10 J = 1, N
          Y(I) = Y(I) + G(MAX(I, J)*(MAX(I, J) - 1)/2 + MIN(I, J))*X(J)
   10   CONTINUE
   20 CONTINUE
      END

      SUBROUTINE APPLY(N, BORDER, G, X, B)
C     Replace B by the solution, from the inverse X or the factors G.
      IMPLICIT NONE
      INTEGER N, BORDER, J
      REAL G(*), X(*), B(*), COPY(200)
      EXTERNAL SOLVE, TIMES
      DO 10 J = 1, N
        COPY(J) = B(J)
   10 CONTINUE
      IF (BORDER .EQ. 0) CALL SOLVE(N, G, B)
      IF (BORDER .EQ. 1) CALL TIMES(N, X, COPY, B)
      END
