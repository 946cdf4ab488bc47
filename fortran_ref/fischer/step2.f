      SUBROUTINE STEP2(T, Y, RHO1, GAMMA, A, H, RHO2, INFO)
C     One layer on a half-space from one datum (Fischer, eqs. 6-11).
C     T      in   period, s; > 0
C     Y      in   Z / SQRT(i omega mu0), SQRT(ohm m)
C     RHO1   in   resistivity of the layer, ohm m; > 0
C     GAMMA  out  twice its thickness in skin depths
C     A      out  reflection coefficient at its base
C     H      out  its thickness, m
C     RHO2   out  resistivity below it, ohm m
C     INFO   out  0 done; 1 no model fits, and nothing else is set
      IMPLICIT NONE
      REAL T, RHO1, GAMMA, A, H, RHO2
      COMPLEX Y
      INTEGER INFO
      REAL PI
      PARAMETER (PI = 3.14159265358979324)
      COMPLEX W
      INFO = 1
      W = (Y - SQRT(RHO1))/(Y + SQRT(RHO1))
      IF (ABS(AIMAG(W)) .LE. 0.0) RETURN
      GAMMA = -ATAN2(AIMAG(W), REAL(W))
      IF (GAMMA .LT. 0.0) GAMMA = GAMMA + PI
      A = -SIGN(ABS(W), AIMAG(W))*EXP(GAMMA)
      IF (ABS(A) .GE. 1.0 .OR. GAMMA .LE. 0.0) RETURN
      H = 0.5*GAMMA*SQRT(RHO1*T/4.0E-7)/PI
      RHO2 = RHO1*((1.0 + A)/(1.0 - A))**2
      INFO = 0
      END
