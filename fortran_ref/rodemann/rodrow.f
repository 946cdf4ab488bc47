      SUBROUTINE RODROW(N, RHO, H, BAND, K, ROWS, ROW, Y, INFO)
C     The synthetic part of one row of Rodemann's tables.
C     N, RHO, H  in   the earth, as in RESP; N <= 20
C     BAND  in   lowest and highest frequency, Hz; rising and > 0
C     K     in   number of the row; 1 to ROWS
C     ROWS  in   number of rows, evenly spaced in SQRT(frequency); >= 3
C     ROW   out  frequency (Hz), rho_a (ohm m), phase (degrees), and
C                Bostick's resistivity (ohm m) and depth (m)
C     Y     out  Z / SQRT(i omega mu0), SQRT(ohm m)
C     INFO  out  0 done; -K argument K is invalid
      IMPLICIT NONE
      INTEGER N, K, ROWS, INFO
      REAL RHO(*), H(*), BAND(2), ROW(5)
      COMPLEX Y
      REAL PI
      PARAMETER (PI = 3.14159265358979324)
      INTEGER J
      REAL LOW, PHASE, SLOPE
      COMPLEX DLNY(39)
      EXTERNAL RESPJ, RHOPHI
      INFO = 0
      IF (ROWS .LT. 3) INFO = -6
      IF (BAND(1) .LE. 0.0 .OR. BAND(2) .LE. BAND(1)) INFO = -4
      IF (N .GT. 20) INFO = -1
      IF (INFO .NE. 0) RETURN
      LOW = SQRT(BAND(1))
      ROW(1) = (LOW + (SQRT(BAND(2)) - LOW)*REAL(K-1)/REAL(ROWS-1))**2
      CALL RESPJ(N, RHO, H, ROW(1), Y, DLNY, INFO)
      IF (INFO .NE. 0) RETURN
      CALL RHOPHI(Y, ROW(2), PHASE)
      ROW(3) = PHASE
C     d ln rho_a / d ln T: a longer period acts as thinner layers do.
      SLOPE = 0.0
      DO 10 J = N + 1, 2*N - 1
        SLOPE = SLOPE - REAL(DLNY(J))
   10 CONTINUE
      ROW(4) = ROW(2)*(1.0 + SLOPE)/(1.0 - SLOPE)
      ROW(5) = SQRT(ROW(2)/(8.0E-7*PI*PI*ROW(1)))
      END
