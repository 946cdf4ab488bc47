      SUBROUTINE RODQ2(F1, F2, Y, RHO1, RHO2, H, DEPART, INFO)
C     Two layers from three data with Q = 2, as Rodemann programmed it:
C     V, R and sigma_1 are replaced by their moduli. It calls nothing.
C     F1, F2  in   the lower two frequencies, Hz; 0 < F1 < F2. The
C                  third is (2 SQRT(F2) - SQRT(F1))**2
C     Y       in   3 values of Z / SQRT(i omega mu0), SQRT(ohm m)
C     RHO1    out  resistivity of the layer, ohm m; set if INFO = 0, 1
C     RHO2    out  resistivity below it, ohm m; set if INFO = 0
C     H       out  thickness of the layer, m; set if INFO = 0
C     DEPART  out  Im V / ABS(V), 0 for two layers; set if INFO = 0
C     INFO    out  0 done; -2 the frequencies are invalid;
C                  1 a half-space; 2 no solution
      IMPLICIT NONE
      REAL F1, F2, RHO1, RHO2, H, DEPART, F, R, T, TWOPI
      COMPLEX Y(3), D, E, G, S, U, V
      INTEGER INFO
      PARAMETER (TWOPI = 6.28318530717958648)
      INFO = -2
      IF (F1 .LE. 0.0 .OR. F2 .LE. F1) RETURN
      F = SQRT(F2/F1) - 1.0
      D = (Y(2) - Y(1))/(Y(2) + Y(1))
      U = (Y(3) - Y(1))/(Y(3) + Y(1))
      RHO1 = REAL(Y(1)*CONJG(Y(1)))
      INFO = 1
      IF (MAX(ABS(D), ABS(U)) .LT. 1.0E-6) RETURN
      INFO = 2
      IF (ABS(U) .GE. 1E3*ABS(D) .OR. ABS(U-D) .LE. 1E-9*ABS(D)) RETURN
C     Eqs. 15 and 9, then V = -log G on the branch nearest to (1+i) x.
      S = 0.5*U*U*(1.0 - D*D)/(D*(U - D)) - 1.0
      V = LOG(S + SQRT(S - 1.0)*SQRT(S + 1.0))
      V = V + CMPLX(0.0, TWOPI*ANINT((REAL(V) - AIMAG(V))/TWOPI))
      T = ABS(V)*SQRT(0.5)
      IF (T .LE. 0.0 .OR. T .GT. 20.0*F) RETURN
      DEPART = 0.5*(AIMAG(V) - REAL(V))/T
C     Eq. 4 with F_1 = E, F_2 = E G and F_3 = E G G; eqs. 20 and 19.
      G = EXP(CMPLX(-T, -T))
      E = EXP(CMPLX(-T/F, -T/F))
      S = U*D/(E*(G*U - (G + 1.0)*D))
      R = SIGN(ABS(S), REAL(S))
      RHO1 = RHO1*ABS((1.0 - R*E)/(1.0 + R*E))**2
      RHO2 = RHO1*((1.0 + R)/(1.0 - R))**2
      H = T/F*SQRT(RHO1/(4.0E-7*TWOPI*TWOPI*F1))
      INFO = 0
      END
