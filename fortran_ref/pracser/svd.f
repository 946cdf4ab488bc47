      SUBROUTINE SVD(M, N, A, V, S2)
C     Jacobi's one-sided singular value decomposition: pairs of columns
C     are rotated until all are orthogonal.
C     M   in      number of rows; >= 1
C     N   in      number of columns; >= 1
C     A   in/out  M by N; then U times the singular values
C     V   out     N by N: the right singular vectors
C     S2  out     the squares of the N singular values, unsorted
      IMPLICIT NONE
      INTEGER M, N
      REAL A(M, N), V(N, N), S2(N)
C     The most sweeps over all pairs.
      INTEGER SWEEPS
      PARAMETER (SWEEPS = 30)
C     Two columns are orthogonal if their squared cosine is this small.
      REAL TOL
      PARAMETER (TOL = 1.0E-24)
C     Beside another, a column of this squared length is rounding.
      REAL UNSEEN
      PARAMETER (UNSEEN = 1.0E-30)
      INTEGER I, J, SWEEP
      REAL COSINE, PROD, TANGNT
      LOGICAL LOST, ORTHOG, TURNED
      REAL DOT
      EXTERNAL ANGLE, CLEAR, DOT, TURN
      CALL CLEAR(N*N, V)
      DO 10 J = 1, N
        V(J, J) = 1.0
   10 CONTINUE
      DO 50 SWEEP = 1, SWEEPS
        TURNED = .FALSE.
        DO 20 J = 1, N
          S2(J) = DOT(M, A, J, J)
   20   CONTINUE
        DO 40 J = 2, N
          DO 30 I = 1, J - 1
            PROD = DOT(M, A, I, J)
            ORTHOG = PROD*PROD .LE. TOL*ABS(S2(I)*S2(J))
            LOST = MIN(S2(I), S2(J)) .LE. UNSEEN*MAX(S2(I), S2(J))
            IF (.NOT. (ORTHOG .OR. LOST)) THEN
              CALL ANGLE(S2(J) - S2(I), PROD, COSINE, TANGNT)
              CALL TURN(M, A, I, J, COSINE, COSINE*TANGNT)
              CALL TURN(N, V, I, J, COSINE, COSINE*TANGNT)
              S2(I) = S2(I) - TANGNT*PROD
              S2(J) = S2(J) + TANGNT*PROD
              TURNED = .TRUE.
            END IF
   30     CONTINUE
   40   CONTINUE
        IF (.NOT. TURNED) RETURN
   50 CONTINUE
      END

      SUBROUTINE ANGLE(GAP, PROD, COSINE, TANGNT)
C     The smaller of the rotations that make two columns orthogonal.
C     GAP     in   the second one's squared length less the first one's
C     PROD    in   their product; not 0
C     COSINE  out  of the angle
C     TANGNT  out  its tangent; -1 to 1
      IMPLICIT NONE
      REAL GAP, PROD, COSINE, TANGNT
      REAL COT2
C     COT2 is the cotangent of twice the angle.
      COT2 = 0.5*GAP/PROD
      TANGNT = SIGN(1.0, COT2)/(ABS(COT2) + SQRT(1.0 + COT2*COT2))
      COSINE = 1.0/SQRT(1.0 + TANGNT*TANGNT)
      END
