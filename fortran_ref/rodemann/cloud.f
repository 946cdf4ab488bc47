      SUBROUTINE CLOUD(F1, F2, Y, Q, RHO1, H, CRHO1, CRHO2, CH)
C     Rodemann's point cloud: R from eq. 4 with each frequency in turn
C     as the common one, and for each R, sigma_1 from eq. 20 at each
C     frequency. For two layers all nine points coincide.
C     F1, F2  in   the lower two frequencies, Hz; 0 < F1 < F2
C     Y       in   3 values of Z / SQRT(i omega mu0), SQRT(ohm m)
C     Q       in   the paper's Q; 2, 3 or 4
C     RHO1    in   the layer's resistivity from RODQ2 or RODQ34, ohm m
C     H       in   its thickness from there, m
C     CRHO1   out  3 by 3 resistivities of the layer, ohm m
C     CRHO2   out  3 by 3 resistivities below it, ohm m
C     CH      out  3 by 3 thicknesses, m
      IMPLICIT NONE
      REAL F1, F2, RHO1, H, CRHO1(3, 3), CRHO2(3, 3), CH(3, 3)
      COMPLEX Y(3)
      INTEGER Q
      REAL MU0, PI
      PARAMETER (PI = 3.14159265358979324, MU0 = 4.0E-7*PI)
      INTEGER I, J
      REAL F, GAMMA, R, RISE(3)
      COMPLEX ECHO, FADE(3), FIRST, SEEN
      EXTERNAL EQ4
C     GAMMA is 2 H / skin depth at F1. The paper's F_j is FIRST FADE(J).
      GAMMA = H*SQRT(4.0*PI*MU0*F1/RHO1)
      FIRST = EXP(CMPLX(-GAMMA, -GAMMA))
      F = SQRT(F2/F1) - 1.0
      RISE(1) = 0.0
      RISE(2) = F
      RISE(3) = REAL(Q)*F
      DO 10 J = 1, 3
        FADE(J) = EXP(CMPLX(-GAMMA, -GAMMA)*RISE(J))
   10 CONTINUE
      DO 30 I = 1, 3
        CALL EQ4(I, Y, FADE, SEEN)
        R = SIGN(ABS(SEEN/FIRST), REAL(SEEN/FIRST))
        DO 20 J = 1, 3
          ECHO = R*FIRST*FADE(J)
          CRHO1(J, I) = ABS(Y(J)*(1.0 - ECHO)/(1.0 + ECHO))**2
          CRHO2(J, I) = CRHO1(J, I)*((1.0 + R)/(1.0 - R))**2
          CH(J, I) = H*SQRT(CRHO1(J, I)/RHO1)
   20   CONTINUE
   30 CONTINUE
      END

      SUBROUTINE EQ4(I, Y, FADE, SEEN)
C     Eq. 4, with frequency I in the place of the first.
C     I     in   the frequency that both pairs have in common; 1 to 3
C     Y     in   3 values of Z / SQRT(i omega mu0), SQRT(ohm m)
C     FADE  in   the 3 values of F_j / F_1
C     SEEN  out  R F_1
      IMPLICIT NONE
      INTEGER I
      COMPLEX Y(3), FADE(3), SEEN
      INTEGER J, K
      COMPLEX DJI, DKI
      J = MOD(I, 3) + 1
      K = MOD(J, 3) + 1
      DJI = (Y(J) - Y(I))/(Y(J) + Y(I))
      DKI = (Y(K) - Y(I))/(Y(K) + Y(I))
      SEEN = (FADE(K) - FADE(J))*DKI*DJI
     &       /(FADE(K)*(FADE(J) - FADE(I))*DKI
     &         - FADE(J)*(FADE(K) - FADE(I))*DJI)
      END
