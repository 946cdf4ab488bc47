      SUBROUTINE COILS(L, RHO, H, FREQ, HEIGHT, SPACE,
     &                 NFILT, NODE, WEIGHT, INPHAS, QUAD)
C     Horizontal coplanar coils over a layered earth.
C     L       in   number of layers; >= 1
C     RHO     in   L resistivities from the top down, ohm m; > 0
C     H       in   L-1 thicknesses, m; >= 0
C     FREQ    in   frequency, Hz; > 0
C     HEIGHT  in   of the coils above the ground, m; > 0
C     SPACE   in   distance between them, m; > 0
C     NFILT   in   length of the filter
C     NODE    in   its NFILT nodes, from FILTER
C     WEIGHT  in   its NFILT weights, from FILTER
C     INPHAS  out  in-phase part of the secondary field, ppm
C     QUAD    out  its quadrature part, ppm
      IMPLICIT NONE
      INTEGER L, NFILT
      REAL RHO(*), H(*), FREQ, HEIGHT, SPACE, NODE(*), WEIGHT(*)
      REAL INPHAS, QUAD
C     MU0PI is mu0 / pi, and TOPPM the ppm in a whole.
      REAL MU0PI, PI, TOPPM
      PARAMETER (PI = 3.14159265358979324, MU0PI = 4.0E-7)
      PARAMETER (TOPPM = 1.0E6)
      INTEGER I
      REAL OMMU, WAVE
      COMPLEX ECHO, FIELD
      EXTERNAL REFLEC
      OMMU = 2.0*MU0PI*PI**2*FREQ
      FIELD = (0.0, 0.0)
      DO 10 I = 1, NFILT
        WAVE = NODE(I)/SPACE
        CALL REFLEC(L, RHO, H, OMMU, WAVE, ECHO)
        FIELD = FIELD + WEIGHT(I)*EXP(-2.0*WAVE*HEIGHT)*ECHO
   10 CONTINUE
      INPHAS = TOPPM*REAL(FIELD)
      QUAD = TOPPM*AIMAG(FIELD)
      END

      SUBROUTINE REFLEC(L, RHO, H, OMMU, WAVE, ECHO)
C     What a layered earth reflects of one horizontal wavenumber.
C     L     in   number of layers; >= 1
C     RHO   in   L resistivities from the top down, ohm m; > 0
C     H     in   L-1 thicknesses, m; >= 0
C     OMMU  in   omega mu0, ohm/m; > 0
C     WAVE  in   the wavenumber, 1/m; > 0
C     ECHO  out  the reflection coefficient just above the ground
      IMPLICIT NONE
      INTEGER L
      REAL RHO(*), H(*), OMMU, WAVE
      COMPLEX ECHO
C     The induction, omega mu0 / rho, of the air.
      REAL AIR
      PARAMETER (AIR = 0.0)
      INTEGER J
      REAL INDUCT
      COMPLEX VERTIC
      EXTERNAL CROSS
      INDUCT = OMMU/RHO(L)
      VERTIC = SQRT(CMPLX(WAVE**2, INDUCT))
      ECHO = (0.0, 0.0)
      DO 10 J = L - 1, 1, -1
        CALL CROSS(WAVE, OMMU/RHO(J), INDUCT, VERTIC, ECHO)
        ECHO = ECHO*EXP(-2.0*H(J)*VERTIC)
   10 CONTINUE
      CALL CROSS(WAVE, AIR, INDUCT, VERTIC, ECHO)
      END

      SUBROUTINE CROSS(WAVE, UPPER, INDUCT, VERTIC, ECHO)
C     Go up across one boundary. The last three arguments hold just
C     below it on entry, and just above it on return.
C     WAVE    in      horizontal wavenumber, 1/m; > 0
C     UPPER   in      omega mu0 / rho above the boundary, 1/m**2; >= 0
C     INDUCT  in/out  omega mu0 / rho, 1/m**2; >= 0
C     VERTIC  in/out  vertical wavenumber, 1/m
C     ECHO    in/out  reflection coefficient of all that lies below
      IMPLICIT NONE
      REAL WAVE, UPPER, INDUCT
      COMPLEX VERTIC, ECHO
      COMPLEX ABOVE, OWN
      ABOVE = SQRT(CMPLX(WAVE**2, UPPER))
C     The boundary's own coefficient, in a form that does not cancel.
      OWN = CMPLX(0.0, INDUCT - UPPER)/(ABOVE + VERTIC)**2
      ECHO = (OWN + ECHO)/(1.0 + OWN*ECHO)
      VERTIC = ABOVE
      INDUCT = UPPER
      END
