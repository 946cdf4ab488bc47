      SUBROUTINE CENTR(N, T, Y, K, OUT)
C     The MT transforms of one datum (Siemon, eqs. 1-3).
C     N     in   number of periods; >= 2
C     T, Y  in   rising periods (s) and Z / SQRT(i omega mu0)
C     K     in   which datum; its phase lies between 0 and 90 degrees
C     OUT   out  rho*, z*, z_a, z_c*, Veeser's depth, and Niblett and
C                Bostick's resistivity from the phase and from the
C                slope; the last is 0 where the slope is too steep
      IMPLICIT NONE
      INTEGER N, K, I, J
      REAL T(*), OUT(7), C, PHASE, PI, RHOA, SLOPE
      PARAMETER (PI = 3.14159265358979324)
      COMPLEX Y(*)
      EXTERNAL RHOPHI
      CALL RHOPHI(Y(K), RHOA, PHASE)
      PHASE = PHASE*PI/180.0
      C = SQRT(RHOA*T(K)/8.0E-7)/PI
      OUT(1) = RHOA/(2.0*SIN(PHASE)**2)
      IF (PHASE .GE. 0.25*PI) OUT(1) = 2.0*RHOA*COS(PHASE)**2
      OUT(2) = C*SIN(PHASE)
      OUT(3) = C*SQRT(0.5)
      OUT(4) = C
      OUT(5) = C/SIN(PHASE)
      OUT(6) = RHOA*(0.5*PI/PHASE - 1.0)
      I = MAX(K - 1, 1)
      J = MIN(K + 1, N)
      SLOPE = 2.0*LOG(ABS(Y(J))/ABS(Y(I)))/LOG(T(J)/T(I))
      OUT(7) = 0.0
      IF (ABS(SLOPE) .LT. 1.0) OUT(7) = RHOA*(1.0+SLOPE)/(1.0-SLOPE)
      END
