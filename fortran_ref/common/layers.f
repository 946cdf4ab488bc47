      SUBROUTINE LAYERS(N, RHO, H, FREQ, WAVE, INFO)
C     Check a layered earth and a frequency for RESP and RESPJ.
C     N, RHO, H, FREQ  in   as in RESP
C     WAVE  out  SQRT(2 omega mu0): WAVE*H/SQRT(RHO) is twice a layer's
C                thickness in skin depths
C     INFO  out  0 done; -K argument K is invalid
      IMPLICIT NONE
      INTEGER N, INFO
      REAL RHO(*), H(*), FREQ, WAVE
      REAL PI
      PARAMETER (PI = 3.14159265358979324)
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
      IF (INFO .EQ. 0) WAVE = SQRT(16.0E-7*PI*PI*FREQ)
      END
