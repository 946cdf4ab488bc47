      SUBROUTINE SVD(M, N, A, V, S2)
C     Jacobi's one-sided singular value decomposition.
C     A   in/out  M by N; then U times the singular values
C     V   out     N by N: the right singular vectors
C     S2  out     the squares of the N singular values
      IMPLICIT NONE
      INTEGER M, N, I, J, SWEEP
      REAL A(M, N), V(N, N), S2(N), C, DOT, P, T
      LOGICAL TURNED
      EXTERNAL CLEAR, DOT, TURN
      CALL CLEAR(N*N, V)
      DO 10 J = 1, N
        V(J, J) = 1.0
   10 CONTINUE
      DO 50 SWEEP = 1, 30
        TURNED = .FALSE.
        DO 20 J = 1, N
          S2(J) = DOT(M, A, J, J)
   20   CONTINUE
        DO 40 J = 2, N
          DO 30 I = 1, J - 1
            P = DOT(M, A, I, J)
            IF (P*P .LE. 1.0E-24*ABS(S2(I)*S2(J))) GO TO 30
            TURNED = .TRUE.
            T = 0.5*(S2(J) - S2(I))/P
            T = SIGN(1.0, T)/(ABS(T) + SQRT(1.0 + T*T))
            C = 1.0/SQRT(1.0 + T*T)
            CALL TURN(M, A, I, J, C, C*T)
            CALL TURN(N, V, I, J, C, C*T)
            S2(I) = S2(I) - T*P
            S2(J) = S2(J) + T*P
   30     CONTINUE
   40   CONTINUE
        IF (.NOT. TURNED) RETURN
   50 CONTINUE
      END

      REAL FUNCTION DOT(M, A, I, J)
C     The product of the columns I and J of A, which has M rows.
      IMPLICIT NONE
      INTEGER M, I, J, K
      REAL A(M, *)
      DOT = 0.0
      DO 10 K = 1, M
        DOT = DOT + A(K, I)*A(K, J)
   10 CONTINUE
      END

      SUBROUTINE TURN(M, A, I, J, C, S)
C     Rotate the columns I and J of A by the cosine C and the sine S.
      IMPLICIT NONE
      INTEGER M, I, J, K
      REAL A(M, *), C, S, X
      DO 10 K = 1, M
        X = A(K, I)
        A(K, I) = C*X - S*A(K, J)
        A(K, J) = S*X + C*A(K, J)
   10 CONTINUE
      END
