      SUBROUTINE CENTR(N, T, Y, K,
     &                 RHOSTR, ZSTAR, ZA, ZC, ZV, BYPHI, BYSLOP)
C     The MT transforms of one datum (Siemon, eqs. 1-3), where
C     C = Z / (i omega mu0).
C     N       in   number of periods; >= 2
C     T       in   N rising periods, s
C     Y       in   N values of Z / SQRT(i omega mu0), SQRT(ohm m)
C     K       in   which datum; 1 to N. Its phase lies between 0 and 90
C                  degrees
C     RHOSTR  out  Schmucker's rho*, ohm m
C     ZSTAR   out  z* = Re C, m
C     ZA      out  z_a = ABS(C) / SQRT(2), m
C     ZC      out  z_c* = ABS(C), m
C     ZV      out  Veeser's depth 1 / Re(1/C), m
C     BYPHI   out  Niblett and Bostick's resistivity from the phase,
C                  ohm m
C     BYSLOP  out  the same from the slope between the datum's
C                  neighbours; 0 where the slope is too steep
      IMPLICIT NONE
      INTEGER N, K
      REAL T(*), RHOSTR, ZSTAR, ZA, ZC, ZV, BYPHI, BYSLOP
      COMPLEX Y(*)
      REAL PI
      PARAMETER (PI = 3.14159265358979324)
      INTEGER AFTER, BEFORE
      REAL PHASE, RHOA, SLOPE
      EXTERNAL DEPTHS
      CALL DEPTHS(T(K), Y(K), RHOA, PHASE, RHOSTR, ZSTAR, ZA, ZC, ZV)
      BYPHI = RHOA*(0.5*PI/PHASE - 1.0)
      BEFORE = MAX(K - 1, 1)
      AFTER = MIN(K + 1, N)
      SLOPE = 2.0*LOG(ABS(Y(AFTER))/ABS(Y(BEFORE)))
     &        /LOG(T(AFTER)/T(BEFORE))
      IF (ABS(SLOPE) .LT. 1.0) THEN
        BYSLOP = RHOA*(1.0 + SLOPE)/(1.0 - SLOPE)
      ELSE
        BYSLOP = 0.0
      END IF
      END

      SUBROUTINE DEPTHS(T, Y, RHOA, PHASE, RHOSTR, ZSTAR, ZA, ZC, ZV)
C     Those transforms that need no neighbours.
C     T       in   period, s; > 0
C     Y       in   Z / SQRT(i omega mu0), SQRT(ohm m)
C     RHOA    out  apparent resistivity, ohm m
C     PHASE   out  radians
C     RHOSTR, ZSTAR, ZA, ZC, ZV  out  as in CENTR
      IMPLICIT NONE
      REAL T, RHOA, PHASE, RHOSTR, ZSTAR, ZA, ZC, ZV
      COMPLEX Y
C     MU0PI is mu0 / pi.
      REAL MU0PI, PI
      PARAMETER (PI = 3.14159265358979324, MU0PI = 4.0E-7)
      REAL PHIDEG
      EXTERNAL RHOPHI
      CALL RHOPHI(Y, RHOA, PHIDEG)
      PHASE = PHIDEG*PI/180.0
      RHOSTR = RHOA/(2.0*SIN(PHASE)**2)
      IF (PHASE .GE. 0.25*PI) RHOSTR = 2.0*RHOA*COS(PHASE)**2
      ZC = SQRT(RHOA*T/(2.0*MU0PI))/PI
      ZSTAR = ZC*SIN(PHASE)
      ZA = ZC*SQRT(0.5)
      ZV = ZC/SIN(PHASE)
      END
