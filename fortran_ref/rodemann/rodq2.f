      SUBROUTINE RODQ2(F1, F2, Y, RHO1, RHO2, H, DEPART, INFO)
C     Two layers from three data with Q = 2, as Rodemann programmed it:
C     V, R and sigma_1 are replaced by their moduli. It calls nothing.
C     The paper's claim of about 35 lines is judged on the number of
C     statements in this file.
C     F1, F2  in   the lower two frequencies, Hz; 0 < F1 < F2. The
C                  third is (2 SQRT(F2) - SQRT(F1))**2
C     Y       in   3 values of Z / SQRT(i omega mu0), SQRT(ohm m)
C     RHO1    out  resistivity of the layer, ohm m; set if INFO = 0, 1
C     RHO2    out  resistivity below it, ohm m; set if INFO = 0
C     H       out  thickness of the layer, m; set if INFO = 0
C     DEPART  out  Im V / ABS(V), 0 for two layers; set if INFO = 0
C     INFO    out  0 done; -2 the frequencies are invalid;
C                  1 a half-space; 2 no solution
C     F, D21, D31, G and R are the paper's. HALFS is its S / 2, EXPO is
C     -log G, DECAY is F_1, and T/F is 2 H / skin depth at F1.
      IMPLICIT NONE
      REAL F1, F2, RHO1, RHO2, H, DEPART, F, R, T,
     &     FLAT, MU0PI, SAME, STEEP, THICK, TWOPI
      COMPLEX Y(3), D21, D31, DECAY, EXPO, G, HALFS, RFULL
      INTEGER INFO
C     MU0PI is mu0 / pi. RODQ34 explains the four limits.
      PARAMETER (TWOPI = 6.28318530717958648, MU0PI = 4.0E-7,
     &   FLAT = 1.0E-6, STEEP = 1.0E3, SAME = 1.0E-9, THICK = 20.0)
      INFO = -2
      IF (F1 .LE. 0.0 .OR. F2 .LE. F1) RETURN
      F = SQRT(F2/F1) - 1.0
      D21 = (Y(2) - Y(1))/(Y(2) + Y(1))
      D31 = (Y(3) - Y(1))/(Y(3) + Y(1))
      RHO1 = REAL(Y(1)*CONJG(Y(1)))
      INFO = 1
      IF (MAX(ABS(D21), ABS(D31)) .LT. FLAT) RETURN
      INFO = 2
      IF (ABS(D31) .GE. STEEP*ABS(D21) .OR.
     &    ABS(D31 - D21) .LE. SAME*ABS(D21)) RETURN
C     Eqs. 15 and 9, then -log G on the branch nearest to (1+i) x.
      HALFS = 0.5*D31*D31*(1.0 - D21*D21)/(D21*(D31 - D21)) - 1.0
      EXPO = LOG(HALFS + SQRT(HALFS - 1.0)*SQRT(HALFS + 1.0))
      EXPO = EXPO
     &       + CMPLX(0.0, TWOPI*ANINT((REAL(EXPO) - AIMAG(EXPO))/TWOPI))
      T = ABS(EXPO)*SQRT(0.5)
      IF (T .LE. 0.0 .OR. T .GT. THICK*F) RETURN
      DEPART = 0.5*(AIMAG(EXPO) - REAL(EXPO))/T
C     Eq. 4 with F_2 = F_1 G and F_3 = F_1 G G; eqs. 20 and 19.
      G = EXP(CMPLX(-T, -T))
      DECAY = EXP(CMPLX(-T/F, -T/F))
      RFULL = D31*D21/(DECAY*(G*D31 - (G + 1.0)*D21))
      R = SIGN(ABS(RFULL), REAL(RFULL))
      RHO1 = RHO1*ABS((1.0 - R*DECAY)/(1.0 + R*DECAY))**2
      RHO2 = RHO1*((1.0 + R)/(1.0 - R))**2
      H = T/F*SQRT(RHO1/(MU0PI*TWOPI*TWOPI*F1))
      INFO = 0
      END
