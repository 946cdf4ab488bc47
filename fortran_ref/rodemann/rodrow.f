      SUBROUTINE RODROW(N, RHO, H, FLOW, FHIGH, K, ROWS,
     &                  FREQ, Y, RHOA, PHASE, RHOB, ZB, INFO)
C     The synthetic part of one row of Rodemann's tables.
C     N      in   number of layers; 1 to 20
C     RHO    in   N resistivities from the top down, ohm m; > 0
C     H      in   N-1 thicknesses, m; >= 0
C     FLOW   in   frequency of the first row, Hz; > 0
C     FHIGH  in   that of the last; > FLOW
C     K      in   number of the row; 1 to ROWS
C     ROWS   in   number of rows, evenly spaced in SQRT(frequency); >= 3
C     FREQ   out  the row's frequency, Hz
C     Y      out  Z / SQRT(i omega mu0), SQRT(ohm m)
C     RHOA   out  apparent resistivity, ohm m
C     PHASE  out  degrees
C     RHOB   out  Bostick's resistivity, ohm m
C     ZB     out  Bostick's depth, m
C     INFO   out  0 done; -2 RHO, -3 H, or -4 FLOW or FHIGH is invalid,
C                 and there are no results
      IMPLICIT NONE
      INTEGER N, K, ROWS, INFO
      REAL RHO(*), H(*), FLOW, FHIGH, FREQ, RHOA, PHASE, RHOB, ZB
      COMPLEX Y
C     The most layers.
      INTEGER MAXLAY
      PARAMETER (MAXLAY = 20)
      REAL MU0, PI
      PARAMETER (PI = 3.14159265358979324, MU0 = 4.0E-7*PI)
      INTEGER J
      REAL FIRST, SLOPE, SPAN
      COMPLEX BYH(MAXLAY - 1), BYRHO(MAXLAY)
      EXTERNAL RESPJ, RHOPHI
      IF (FLOW .LE. 0.0 .OR. FHIGH .LE. FLOW) THEN
        INFO = -4
        RETURN
      END IF
      FIRST = SQRT(FLOW)
      SPAN = SQRT(FHIGH) - FIRST
      FREQ = (FIRST + SPAN*REAL(K - 1)/REAL(ROWS - 1))**2
      CALL RESPJ(N, RHO, H, FREQ, Y, BYRHO, BYH, INFO)
      IF (INFO .NE. 0) RETURN
      CALL RHOPHI(Y, RHOA, PHASE)
C     d ln rho_a / d ln T: a longer period acts as thinner layers do.
      SLOPE = 0.0
      DO 10 J = 1, N - 1
        SLOPE = SLOPE - REAL(BYH(J))
   10 CONTINUE
      RHOB = RHOA*(1.0 + SLOPE)/(1.0 - SLOPE)
      ZB = SQRT(RHOA/(2.0*PI*MU0*FREQ))
      END
