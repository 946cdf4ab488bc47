      SUBROUTINE DISPER(L, RHO, H, T, RHOA, PHASE, RHO26, PHI24, INFO)
C     An earth's response, and each half of it from the other. The
C     integrals are folded about their pole and summed at midpoints.
C     L      in   number of layers; >= 1
C     RHO    in   L resistivities from the top down, ohm m; > 0
C     H      in   L-1 thicknesses, m; >= 0
C     T      in   period, s; > 0
C     RHOA   out  apparent resistivity, ohm m
C     PHASE  out  degrees
C     RHO26  out  RHOA from the phase at all periods, by eq. 26
C     PHI24  out  PHASE from rho_a at all periods, by eq. 24
C     INFO   out  0 done; -K argument K is invalid
      IMPLICIT NONE
      INTEGER L, INFO
      REAL RHO(*), H(*), T, RHOA, PHASE, RHO26, PHI24
      REAL DEGREE, PI
      PARAMETER (PI = 3.14159265358979324, DEGREE = PI/180.0)
C     The sums' step in ln T, and how many of them reach to 12.
      REAL STEP
      INTEGER NSTEPS
      PARAMETER (STEP = 0.5, NSTEPS = 24)
      INTEGER K
      REAL RATIO, SUM24, SUM26
      COMPLEX CHANGE, Y, YLONG, YSHORT
      EXTERNAL RESP, RHOPHI
      CALL RESP(L, RHO, H, 1.0/T, Y, INFO)
      IF (INFO .NE. 0) RETURN
      CALL RHOPHI(Y, RHOA, PHASE)
      SUM24 = 0.0
      SUM26 = 0.0
      DO 10 K = 1, NSTEPS
        RATIO = EXP(STEP*REAL(K) - 0.5*STEP)
        CALL RESP(L, RHO, H, 1.0/(T*RATIO), YLONG, INFO)
        CALL RESP(L, RHO, H, RATIO/T, YSHORT, INFO)
        CHANGE = LOG(YLONG/YSHORT)
        SUM24 = SUM24 + 4.0*REAL(CHANGE)/(RATIO - 1.0/RATIO)
        SUM26 = SUM26 + AIMAG(LOG(YSHORT))
     &          - AIMAG(CHANGE)/(RATIO*RATIO - 1.0)
   10 CONTINUE
      RHO26 = RHO(1)*EXP(-4.0*STEP*SUM26/PI)
      PHI24 = 45.0 - 0.5*STEP*SUM24/PI/DEGREE
      END
