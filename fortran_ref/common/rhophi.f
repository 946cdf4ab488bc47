      SUBROUTINE RHOPHI(Y, RHOA, PHASE)
C     The reverse of DATUM.
C     Y      in   Z / SQRT(i omega mu0), SQRT(ohm m); not 0
C     RHOA   out  apparent resistivity, ohm m
C     PHASE  out  degrees; 45 over a half-space
      IMPLICIT NONE
      COMPLEX Y
      REAL RHOA, PHASE
      REAL DEGREE, PI
      PARAMETER (PI = 3.14159265358979324, DEGREE = PI/180.0)
      RHOA = REAL(Y)**2 + AIMAG(Y)**2
      PHASE = 45.0 + ATAN2(AIMAG(Y), REAL(Y))/DEGREE
      END
