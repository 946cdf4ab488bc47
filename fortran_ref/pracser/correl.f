      SUBROUTINE CORREL(L, N, NODE, M, FIXED, WHERE, A, CORR, COV)
C     The correlations of the 2L-1 values beneath one position: the L
C     resistivities, then the L-1 thicknesses (eqs. 8 and 16).
C     L      in      number of layers; 2 to 10
C     N      in      number of nodes; 1 to 30, with NP = L + (L-1) N
C                    parameters, 100 at most
C     NODE   in      their N positions, m; all different
C     M      in      number of data; >= 1
C     FIXED  in      for each of the NP parameters, whether it was held
C     WHERE  in      the position, m
C     A      in/out  2M by NP+1, from JOINT; it is used up
C     CORR   out     the (2L-1)(L-1) values below the diagonal, row by
C                    row; 0 for what was held
C     COV    out     the packed covariances of all NP parameters, as in
C                    common/normal.f
      IMPLICIT NONE
      INTEGER L, N, M
      REAL NODE(*), WHERE, A(2*M, *), CORR(*), COV(*)
      LOGICAL FIXED(*)
C     The most layers, nodes and parameters.
      INTEGER MAXLAY, MAXNOD, MAXPAR
      PARAMETER (MAXLAY = 10, MAXNOD = 30, MAXPAR = 100)
      INTEGER FREE, I, J, NEXT, NP
      REAL PART(MAXPAR, 2*MAXLAY - 1), S2(MAXPAR), SCALE
      REAL V(MAXPAR*MAXPAR), VARIAN, WEIGHT(MAXNOD)
      REAL DOT
      EXTERNAL COVAR, DOT, DROP, LAGRAN, PARTS, SVD
      NP = L + (L - 1)*N
      FREE = 0
      DO 10 J = 1, NP
        IF (FIXED(J)) THEN
          CALL DROP(2*M, A, J)
        ELSE
          FREE = FREE + 1
        END IF
   10 CONTINUE
      CALL SVD(2*M, NP, A, V, S2)
      VARIAN = DOT(2*M, A, NP + 1, NP + 1)/REAL(MAX(2*M - FREE, 1))
      CALL COVAR(NP, V, S2, VARIAN, COV)
      CALL LAGRAN(N, NODE, WHERE, WEIGHT)
      CALL PARTS(L, N, NP, WEIGHT, V, S2, MAXPAR, PART)
      NEXT = 1
      DO 30 I = 2, 2*L - 1
        DO 20 J = 1, I - 1
          SCALE = SQRT(DOT(MAXPAR, PART, I, I)*DOT(MAXPAR, PART, J, J))
          IF (SCALE .GT. 0.0) THEN
            CORR(NEXT) = DOT(MAXPAR, PART, I, J)/SCALE
          ELSE
C           It is 0, or it hands on that the model is not a number.
            CORR(NEXT) = SCALE
          END IF
          NEXT = NEXT + 1
   20   CONTINUE
   30 CONTINUE
      END

      SUBROUTINE COVAR(NP, V, S2, VARIAN, COV)
C     Eq. 8.
C     NP      in   number of parameters; >= 1
C     V       in   NP by NP: the Jacobian's right singular vectors
C     S2      in   the squares of its NP singular values
C     VARIAN  in   the variance of a residual
C     COV     out  the packed covariances
      IMPLICIT NONE
      INTEGER NP
      REAL V(NP, NP), S2(*), VARIAN, COV(*)
      INTEGER I, J, K, NEXT
      REAL TOTAL
      NEXT = 1
      DO 30 I = 1, NP
        DO 20 J = 1, I
          TOTAL = 0.0
          DO 10 K = 1, NP
            IF (S2(K) .GT. 0.0) TOTAL = TOTAL + V(I, K)*V(J, K)/S2(K)
   10     CONTINUE
          COV(NEXT) = VARIAN*TOTAL
          NEXT = NEXT + 1
   20   CONTINUE
   30 CONTINUE
      END

      SUBROUTINE PARTS(L, N, NP, WEIGHT, V, S2, NROWS, PART)
C     What each singular vector adds to the deviation of each value
C     beneath a position. The product of two columns is a covariance.
C     L       in   number of layers; >= 2
C     N       in   number of nodes; >= 1
C     NP      in   number of parameters, L + (L-1) N
C     WEIGHT  in   the N weights of the nodes at that position
C     V       in   NP by NP: the Jacobian's right singular vectors
C     S2      in   the squares of its NP singular values
C     NROWS   in   number of rows of PART; >= NP
C     PART    out  NROWS by 2L-1: a row for each singular vector, and
C                  zeros in the rest
      IMPLICIT NONE
      INTEGER L, N, NP, NROWS
      REAL WEIGHT(*), V(NP, NP), S2(*), PART(NROWS, *)
      INTEGER I, K, LAYER, PARAM
      REAL DEVIAT
      LOGICAL NULL
      EXTERNAL CLEAR
      CALL CLEAR(NROWS*(2*L - 1), PART)
      DO 40 K = 1, NP
        NULL = S2(K) .LE. 0.0
        IF (.NOT. NULL) THEN
          DO 10 LAYER = 1, L
            DEVIAT = V(LAYER, K)/SQRT(S2(K))
            PART(K, LAYER) = PART(K, LAYER) + DEVIAT
   10     CONTINUE
          DO 30 LAYER = 1, L - 1
            DO 20 I = 1, N
              PARAM = L + (LAYER - 1)*N + I
              DEVIAT = V(PARAM, K)/SQRT(S2(K))
              PART(K, L + LAYER) = PART(K, L + LAYER) + DEVIAT*WEIGHT(I)
   20       CONTINUE
   30     CONTINUE
        END IF
   40 CONTINUE
      END
