      SUBROUTINE LAYERS(N, RHO, H, FREQ, WAVE, INFO)
C     Check a layered earth and a frequency for RESP and RESPJ.
C     N     in   number of layers; >= 1
C     RHO   in   N resistivities from the top down, ohm m; > 0
C     H     in   N-1 thicknesses, m; >= 0
C     FREQ  in   frequency, Hz; > 0
C     WAVE  out  SQRT(2 omega mu0): WAVE*H/SQRT(RHO) is twice a layer's
C                thickness in skin depths; set if INFO = 0
C     INFO  out  0 done; -K argument K is the first that is invalid
      IMPLICIT NONE
      INTEGER N, INFO
      REAL RHO(*), H(*), FREQ, WAVE
      REAL MU0, PI
      PARAMETER (PI = 3.14159265358979324, MU0 = 4.0E-7*PI)
      INTEGER J
      INFO = 0
      IF (FREQ .LE. 0.0) INFO = -4
      DO 10 J = 1, N - 1
        IF (H(J) .LT. 0.0) INFO = -3
   10 CONTINUE
      DO 20 J = 1, N
        IF (RHO(J) .LE. 0.0) INFO = -2
   20 CONTINUE
      IF (N .LT. 1) INFO = -1
      IF (INFO .EQ. 0) WAVE = SQRT(4.0*PI*MU0*FREQ)
      END
