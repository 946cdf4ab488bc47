      SUBROUTINE RODSUM(Q, B, C, S)
C     The values of S = G + 1/G that solve Rodemann's polynomial.
C     Q     in   3 or 4
C     B, C  in   the paper's B/A and C/A
C     S     out  Q-1 roots
      IMPLICIT NONE
      INTEGER Q
      COMPLEX B, C, S(3)
      COMPLEX TURN
      PARAMETER (TURN = (-0.5, 0.866025403784438647))
      INTEGER K
      REAL SCALE
      COMPLEX E1, E2, P, R, ROOT, TRIAL
      IF (Q .EQ. 3) THEN
C       Eq. 17b, whose product P is misprinted.
        R = -0.5*(2.0 + B)
        P = 1.0 + 2.0*B + C
      ELSE
C       The largest root of eq. 11a-c by Cardano's formula, scaled
C       against overflow. It leaves a quadratic for the other two.
        SCALE = 1.0 + ABS(B)
        E1 = -(2.0 + B)/(3.0*SCALE)
        E2 = B/SCALE**2
        P = E1*E1 - E2*2.0/3.0
        R = E1*(E1*E1 - E2) - 0.5*(B + C)/SCALE/SCALE**2
        ROOT = SQRT(R*R - P*P*P)
        IF (REAL(ROOT*CONJG(R)) .LT. 0.0) ROOT = -ROOT
        ROOT = EXP(LOG(R + ROOT)/3.0)
        S(3) = (0.0, 0.0)
        DO 10 K = 1, 3
          TRIAL = SCALE*(E1 + ROOT + P/ROOT)
          IF (ABS(TRIAL) .GT. ABS(S(3))) S(3) = TRIAL
          ROOT = ROOT*TURN
   10   CONTINUE
        P = -(B + C)/S(3)
        R = (B - 0.5*P)/S(3)
      END IF
C     Eq. 13: two numbers with the mean R and the product P.
      ROOT = SQRT(R*R - P)
      IF (REAL(ROOT*CONJG(R)) .LT. 0.0) ROOT = -ROOT
      S(1) = R + ROOT
      S(2) = P/S(1)
      END
