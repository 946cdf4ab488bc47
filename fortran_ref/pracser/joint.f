      SUBROUTINE JOINT(L, N, NODE, M, AT, T, Y, FIXED, LIMIT, VALUE, A)
C     Pracser's inversion by damped SVD (eqs. 6-7), within bounds.
C     L, N, NODE, M, AT, T, Y  in  as in ROWS; 100 parameters at most
C     FIXED  in      for each parameter, 1 to hold it, else 0
C     LIMIT  in      the least and the greatest thickness, m
C     VALUE  in/out  resistivities, then thicknesses as in ROWS
C     A      out     as ROWS gives it for the result
      IMPLICIT NONE
      INTEGER L, N, M, FIXED(*), J, K, NP, STEP
      REAL NODE(*), AT(*), T(*), LIMIT(2), VALUE(*), A(2*M, *)
      REAL ALPHA, BIG, COST, DOT, GAIN, HIGH(100), LOW(100), MOVE(100)
      REAL P(100), S2(100), SIDE(100), TRIAL(100), V(10000), X
      COMPLEX Y(*)
      EXTERNAL CLEAR, DOT, DROP, ROWS, SVD
      NP = L + (L - 1)*N
      DO 10 J = 1, NP
        LOW(J) = LOG(LIMIT(1))
        HIGH(J) = LOG(LIMIT(2))
        IF (J .LE. L) LOW(J) = LOG(1.0E-3)
        IF (J .LE. L) HIGH(J) = LOG(1.0E6)
        IF (FIXED(J) .EQ. 1) LOW(J) = LOG(VALUE(J))
        IF (FIXED(J) .EQ. 1) HIGH(J) = LOW(J)
        P(J) = MAX(LOW(J), MIN(HIGH(J), LOG(VALUE(J))))
   10 CONTINUE
      CALL ROWS(L, N, NODE, M, AT, T, Y, P, A)
      ALPHA = 1.0
      DO 90 STEP = 1, 200
        COST = DOT(2*M, A, NP + 1, NP + 1)
        DO 20 J = 1, NP
          X = DOT(2*M, A, J, NP + 1)
          IF (X .GT. 0.0 .AND. P(J) .GE. HIGH(J)) CALL DROP(2*M, A, J)
          IF (X .LE. 0.0 .AND. P(J) .LE. LOW(J)) CALL DROP(2*M, A, J)
   20   CONTINUE
        CALL SVD(2*M, NP, A, V, S2)
        DO 30 J = 1, NP
          SIDE(J) = DOT(2*M, A, J, NP + 1)
   30   CONTINUE
   40   CALL CLEAR(NP, MOVE)
        BIG = 1.0
        DO 60 J = 1, NP
          DO 50 K = 1, NP
            MOVE(J) = MOVE(J) + V(J + (K-1)*NP)*SIDE(K)/(S2(K) + ALPHA)
   50     CONTINUE
          BIG = MAX(BIG, ABS(MOVE(J)))
   60   CONTINUE
        DO 70 J = 1, NP
          TRIAL(J) = MAX(LOW(J), MIN(HIGH(J), P(J) + MOVE(J)/BIG))
   70   CONTINUE
        CALL ROWS(L, N, NODE, M, AT, T, Y, TRIAL, A)
        GAIN = COST - DOT(2*M, A, NP + 1, NP + 1)
        IF (GAIN .LE. 0.0) THEN
          ALPHA = 10.0*ALPHA
          IF (GAIN .LT. 0.0 .AND. ALPHA .LE. 1.0E12) GO TO 40
          GO TO 100
        END IF
        DO 80 J = 1, NP
          P(J) = TRIAL(J)
   80   CONTINUE
        ALPHA = MAX(0.1*ALPHA, 1.0E-12)
        IF (GAIN .LT. 1.0E-6*COST) GO TO 100
   90 CONTINUE
  100 CALL ROWS(L, N, NODE, M, AT, T, Y, P, A)
      DO 110 J = 1, NP
        VALUE(J) = EXP(P(J))
  110 CONTINUE
      END

      SUBROUTINE DROP(M, A, J)
C     Clear the column J of A, which has M rows.
      IMPLICIT NONE
      INTEGER M, J, K
      REAL A(M, *)
      DO 10 K = 1, M
        A(K, J) = 0.0
   10 CONTINUE
      END

      SUBROUTINE CORREL(L, N, NODE, M, FIXED, WHERE, A, C)
C     The correlations beneath the position WHERE (eqs. 8 and 16).
C     A  in/out  from JOINT; it is used up
C     C  out     the triangle below the diagonal, row by row, for the
C                L resistivities and L-1 thicknesses
      IMPLICIT NONE
      INTEGER L, N, M, FIXED(*), I, J, K, NP
      REAL NODE(*), WHERE, A(2*M, *), C(*)
      REAL DOT, PART(100, 19), S2(100), V(10000), W(30), X
      EXTERNAL CLEAR, DOT, DROP, LAGRAN, SVD
      NP = L + (L - 1)*N
      DO 10 J = 1, NP
        IF (FIXED(J) .EQ. 1) CALL DROP(2*M, A, J)
   10 CONTINUE
      CALL SVD(2*M, NP, A, V, S2)
      CALL LAGRAN(N, NODE, WHERE, W)
      CALL CLEAR(1900, PART)
      DO 30 K = 1, NP
        IF (S2(K) .LE. 0.0) GO TO 30
        DO 20 J = 1, NP
          X = V(J + (K - 1)*NP)/SQRT(S2(K))
          I = J
          IF (J .GT. L) I = L + 1 + (J - L - 1)/N
          IF (J .GT. L) X = X*W(MOD(J - L - 1, N) + 1)
          PART(K, I) = PART(K, I) + X
   20   CONTINUE
   30 CONTINUE
      DO 50 I = 2, 2*L - 1
        DO 40 J = 1, I - 1
          X = SQRT(DOT(100, PART, I, I)*DOT(100, PART, J, J))
          IF (X .GT. 0.0) X = DOT(100, PART, I, J)/X
          C((I - 1)*(I - 2)/2 + J) = X
   40   CONTINUE
   50 CONTINUE
      END
