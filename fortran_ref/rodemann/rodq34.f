      SUBROUTINE RODQ34(F1, F2, Y, Q, RHO1, RHO2, H, DEPART, INFO)
C     Two layers from three data with Q = 3 or 4, as programmed.
C     F1, F2  in   the lower two frequencies, Hz; 0 < F1 < F2
C     Y       in   3 values of Z / SQRT(i omega mu0), SQRT(ohm m)
C     Q       in   3 or 4: the third frequency is F1 (1 + Q f)**2, where
C                  F2 = F1 (1 + f)**2
C     RHO1    out  resistivity of the layer, ohm m; set if INFO = 0, 1
C     RHO2    out  resistivity below it, ohm m; set if INFO = 0
C     H       out  thickness of the layer, m; set if INFO = 0
C     DEPART  out  Im V / ABS(V), 0 for two layers; set if INFO = 0
C     INFO    out  0 done; -2 the frequencies are invalid;
C                  1 a half-space; 2 no solution
C     F, D21, D31, S, G and R are the paper's. DECAY is its F_1, and
C     T/F is 2 H / skin depth at F1.
      IMPLICIT NONE
      REAL F1, F2, RHO1, RHO2, H, DEPART
      COMPLEX Y(3)
      INTEGER Q, INFO
      INTEGER HALF, NONE
      PARAMETER (HALF = 1, NONE = 2)
C     MU0PI is mu0 / pi.
      REAL MU0PI, TWOPI
      PARAMETER (TWOPI = 6.28318530717958648, MU0PI = 4.0E-7)
C     FLAT   seven digits cannot tell a smaller D from a half-space's
C     STEEP  the most for D31/D21, which two layers keep near Q or below
C     SAME   with D31/D21 this near 1, the upper two frequencies do not
C            see the boundary
C     THICK  the most for T/F; a deeper boundary's echo is below 2E-9
      REAL FLAT, SAME, STEEP, THICK
      PARAMETER (FLAT = 1.0E-6, STEEP = 1.0E3)
      PARAMETER (SAME = 1.0E-9, THICK = 20.0)
      REAL F, R, T
      COMPLEX BOVERA, D21, D31, DECAY, G, GPOWER, RATIO, RFULL, S(3)
      EXTERNAL CHOOSE, RODSUM
      IF (F1 .LE. 0.0 .OR. F2 .LE. F1) THEN
        INFO = -2
        RETURN
      END IF
      F = SQRT(F2/F1) - 1.0
      D21 = (Y(2) - Y(1))/(Y(2) + Y(1))
      D31 = (Y(3) - Y(1))/(Y(3) + Y(1))
      RHO1 = ABS(Y(1))**2
      IF (MAX(ABS(D21), ABS(D31)) .LT. FLAT) THEN
        INFO = HALF
        RETURN
      END IF
      INFO = NONE
      IF (ABS(D31) .GE. STEEP*ABS(D21)) RETURN
      RATIO = D31/D21
      IF (ABS(RATIO - 1.0) .LE. SAME) RETURN
      BOVERA = RATIO*(D21*D31 - 1.0)/(RATIO - 1.0)
      CALL RODSUM(Q, BOVERA, -RATIO, S)
      CALL CHOOSE(Q - 1, S, T, DEPART)
      IF (T .LE. 0.0 .OR. T .GT. THICK*F) RETURN
C     Eq. 4 with F_2 = F_1 G and F_3 = F_2 GPOWER; eqs. 20 and 19.
      G = EXP(CMPLX(-T, -T))
      DECAY = EXP(CMPLX(-T/F, -T/F))
      IF (Q .EQ. 3) THEN
        GPOWER = G*G
      ELSE
        GPOWER = G*G*G
      END IF
      RFULL = (GPOWER - 1.0)*D31
     &        /(DECAY*(GPOWER*(G - 1.0)*RATIO - (G*GPOWER - 1.0)))
      R = SIGN(ABS(RFULL), REAL(RFULL))
      RHO1 = RHO1*ABS((1.0 - R*DECAY)/(1.0 + R*DECAY))**2
      RHO2 = RHO1*((1.0 + R)/(1.0 - R))**2
      H = T/F*SQRT(RHO1/(MU0PI*TWOPI*TWOPI*F1))
      INFO = 0
      END

      SUBROUTINE CHOOSE(N, S, T, DEPART)
C     Eq. 18: keep the root whose V is nearest to positive real. V is
C     scaled here to be -log G / (1 + i).
C     N       in   number of roots; >= 1
C     S       in   N values of G + 1/G
C     T       out  ABS(V) of the best; 0 if every V is 0
C     DEPART  out  its Im V / ABS(V); set if T > 0
      IMPLICIT NONE
      INTEGER N
      COMPLEX S(*)
      REAL T, DEPART
      REAL TWOPI
      PARAMETER (TWOPI = 6.28318530717958648)
      INTEGER K
      REAL ANGLE, LEAST, TURNS
      COMPLEX EXPO, V
      LEAST = TWOPI
      T = 0.0
      DO 10 K = 1, N
C       -log G, on the branch that is nearest to (1+i) x.
        EXPO = LOG(0.5*(S(K) + SQRT(S(K) - 2.0)*SQRT(S(K) + 2.0)))
        TURNS = ANINT((REAL(EXPO) - AIMAG(EXPO))/TWOPI)
        EXPO = EXPO + CMPLX(0.0, TWOPI*TURNS)
        V = EXPO*(0.5, -0.5)
        IF (ABS(V) .GT. 0.0) THEN
          ANGLE = ABS(ATAN2(AIMAG(V), REAL(V)))
          IF (ANGLE .LT. LEAST) THEN
            LEAST = ANGLE
            T = ABS(V)
            DEPART = AIMAG(V)/T
          END IF
        END IF
   10 CONTINUE
      END
