      SUBROUTINE DATUM(RHOA, PHASE, Y, INFO)
C     A measured value in the form that RESP returns.
C     RHOA   in   apparent resistivity, ohm m; > 0
C     PHASE  in   degrees; 45 over a half-space
C     Y      out  Z / SQRT(i omega mu0), SQRT(ohm m); set if INFO = 0
C     INFO   out  0 done; -1 RHOA is invalid
      IMPLICIT NONE
      REAL RHOA, PHASE
      COMPLEX Y
      INTEGER INFO
      REAL DEGREE, PI
      PARAMETER (PI = 3.14159265358979324, DEGREE = PI/180.0)
      IF (RHOA .LE. 0.0) THEN
        INFO = -1
      ELSE
        INFO = 0
        Y = SQRT(RHOA)*EXP(CMPLX(0.0, (PHASE - 45.0)*DEGREE))
      END IF
      END
