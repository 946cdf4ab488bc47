      SUBROUTINE DIRECT(N, KQ, TRUE, C)
C     Eq. 3-14: as many samples as terms, and Gauss's elimination with
C     the largest pivot of each column. The paper says that it fails.
C     Where it does, it may divide by zero: nothing guards against that.
C     N     in   number of terms, cells and samples; 2 to 200
C     KQ    in   the samples' spacing in u; > 0
C     TRUE  in   the earth's N reflection coefficients; -1 to 1
C     C     out  the N terms, which ought to be real
      IMPLICIT NONE
      INTEGER N
      REAL KQ, TRUE(*)
      COMPLEX C(*)
C     The most terms.
      INTEGER MAXTRM
      PARAMETER (MAXTRM = 200)
      INTEGER BEST, I, J, K
      COMPLEX A(MAXTRM, MAXTRM + 1), BACK, HELD, RATIO, XI
      EXTERNAL ECHO
C     Eq. 3-13, with y - 1 as the last column.
      DO 20 I = 1, N
        XI = EXP(CMPLX(-KQ, -KQ)*REAL(I))
        A(I, 1) = XI
        DO 10 J = 2, N
          A(I, J) = A(I, J - 1)*XI
   10   CONTINUE
        CALL ECHO(N, TRUE, XI, BACK)
        A(I, N + 1) = 2.0*BACK/(1.0 - BACK)
   20 CONTINUE
      DO 70 K = 1, N - 1
        BEST = K
        DO 30 I = K + 1, N
          IF (ABS(A(I, K)) .GT. ABS(A(BEST, K))) BEST = I
   30   CONTINUE
        DO 40 J = K, N + 1
          HELD = A(K, J)
          A(K, J) = A(BEST, J)
          A(BEST, J) = HELD
   40   CONTINUE
        DO 60 I = K + 1, N
          RATIO = A(I, K)/A(K, K)
          DO 50 J = K + 1, N + 1
            A(I, J) = A(I, J) - RATIO*A(K, J)
   50     CONTINUE
   60   CONTINUE
   70 CONTINUE
      DO 90 I = N, 1, -1
        C(I) = A(I, N + 1)
        DO 80 J = I + 1, N
          C(I) = C(I) - A(I, J)*C(J)
   80   CONTINUE
        C(I) = C(I)/A(I, I)
   90 CONTINUE
      END
