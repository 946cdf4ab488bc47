      SUBROUTINE RODSUM(Q, B, C, S)
C     The values of S = G + 1/G that solve Rodemann's polynomial.
C     Q     in   3 or 4
C     B, C  in   the paper's B/A and C/A
C     S     out  Q-1 roots
      IMPLICIT NONE
      INTEGER Q
      COMPLEX B, C, S(3)
      COMPLEX MEAN, PROD
      EXTERNAL CUBIC, LARGER
      IF (Q .EQ. 3) THEN
C       Eq. 17b, whose product P is misprinted.
        MEAN = -0.5*(2.0 + B)
        PROD = 1.0 + 2.0*B + C
      ELSE
C       The cubic's largest root leaves a quadratic for the other two.
        CALL CUBIC(B, C, S(3))
        PROD = -(B + C)/S(3)
        MEAN = (B - 0.5*PROD)/S(3)
      END IF
C     Eq. 13: two numbers with this mean and this product.
      CALL LARGER(MEAN, MEAN*MEAN - PROD, S(1))
      S(2) = PROD/S(1)
      END

      SUBROUTINE CUBIC(B, C, LARGE)
C     The largest root of eq. 11a-c by Cardano's formula, scaled against
C     overflow.
C     B, C   in   the paper's B/A and C/A
C     LARGE  out  the root S of the greatest modulus
      IMPLICIT NONE
      COMPLEX B, C, LARGE
C     A third of a turn, which leads from one cube root to the next.
      COMPLEX TURN
      PARAMETER (TURN = (-0.5, 0.866025403784438647))
      INTEGER K
      REAL SCALE
      COMPLEX CUBE, LINEAR, MEAN, P, R, ROOT, TRIAL
      EXTERNAL LARGER
      SCALE = 1.0 + ABS(B)
      MEAN = -(2.0 + B)/(3.0*SCALE)
      LINEAR = B/SCALE**2
C     With S = SCALE (MEAN + x), the cubic is x**3 = 3 P x + 2 R.
      P = MEAN*MEAN - LINEAR*2.0/3.0
      R = MEAN*(MEAN*MEAN - LINEAR) - 0.5*(B + C)/SCALE/SCALE**2
      CALL LARGER(R, R*R - P*P*P, CUBE)
      ROOT = EXP(LOG(CUBE)/3.0)
      LARGE = (0.0, 0.0)
      DO 10 K = 1, 3
        TRIAL = SCALE*(MEAN + ROOT + P/ROOT)
        IF (ABS(TRIAL) .GT. ABS(LARGE)) LARGE = TRIAL
        ROOT = ROOT*TURN
   10 CONTINUE
      END

      SUBROUTINE LARGER(MEAN, SQUARE, LARGE)
C     Of the two roots of a quadratic, the one whose sum cannot cancel.
C     MEAN    in   the mean of the roots
C     SQUARE  in   the square of half their difference
C     LARGE   out  MEAN plus or minus SQRT(SQUARE), whichever is larger
      IMPLICIT NONE
      COMPLEX MEAN, SQUARE, LARGE
      COMPLEX ROOT
      ROOT = SQRT(SQUARE)
      IF (REAL(ROOT*CONJG(MEAN)) .LT. 0.0) ROOT = -ROOT
      LARGE = MEAN + ROOT
      END
