      SUBROUTINE STEP2(T, Y, RHO1, GAMMA, A, H, RHO2, INFO)
C     One layer on a half-space from one datum (Fischer, eqs. 6-11).
C     T      in   period, s; > 0
C     Y      in   Z / SQRT(i omega mu0), SQRT(ohm m)
C     RHO1   in   resistivity of the layer, ohm m; > 0
C     GAMMA  out  twice its thickness in skin depths; 0 to pi
C     A      out  reflection coefficient at its base; -1 to 1
C     H      out  its thickness, m
C     RHO2   out  resistivity below it, ohm m
C     INFO   out  0 done; 1 no model fits, and there are no results
      IMPLICIT NONE
      REAL T, RHO1, GAMMA, A, H, RHO2
      COMPLEX Y
      INTEGER INFO
      INTEGER NOFIT
      PARAMETER (NOFIT = 1)
C     MU0PI is mu0 / pi.
      REAL MU0PI, PI
      PARAMETER (PI = 3.14159265358979324, MU0PI = 4.0E-7)
      COMPLEX ECHO
      INFO = NOFIT
      ECHO = (Y - SQRT(RHO1))/(Y + SQRT(RHO1))
      IF (ABS(AIMAG(ECHO)) .LE. 0.0) RETURN
C     ECHO is A EXP(-(1 + i) GAMMA), with a real A of either sign.
      GAMMA = -ATAN2(AIMAG(ECHO), REAL(ECHO))
      IF (GAMMA .LT. 0.0) GAMMA = GAMMA + PI
      A = -SIGN(ABS(ECHO), AIMAG(ECHO))*EXP(GAMMA)
      IF (ABS(A) .GE. 1.0 .OR. GAMMA .LE. 0.0) RETURN
      H = 0.5*GAMMA*SQRT(RHO1*T/MU0PI)/PI
      RHO2 = RHO1*((1.0 + A)/(1.0 - A))**2
      INFO = 0
      END
