      SUBROUTINE RESP(N, RHO, H, FREQ, Y, INFO)
C     Response of a layered earth, with the time factor exp(+i omega t).
C     N     in   number of layers; >= 1
C     RHO   in   N resistivities from the top down, ohm m; > 0
C     H     in   N-1 thicknesses, m; >= 0
C     FREQ  in   frequency, Hz; > 0
C     Y     out  Z / SQRT(i omega mu0), SQRT(ohm m): its modulus is the
C                root of rho_a, its argument the phase less 45 degrees;
C                set if INFO = 0
C     INFO  out  0 done; -K argument K is invalid
      IMPLICIT NONE
      INTEGER N, INFO
      REAL RHO(*), H(*), FREQ
      COMPLEX Y
C     The echo through a layer of this GAMMA is lost in rounding.
      REAL OPAQUE
      PARAMETER (OPAQUE = 40.0)
      INTEGER J
      REAL GAMMA, ROOT, WAVE
      COMPLEX ECHO
      EXTERNAL LAYERS
      CALL LAYERS(N, RHO, H, FREQ, WAVE, INFO)
      IF (INFO .NE. 0) RETURN
      Y = CMPLX(SQRT(RHO(N)), 0.0)
      DO 10 J = N - 1, 1, -1
        ROOT = SQRT(RHO(J))
C       GAMMA is twice the layer's thickness in skin depths.
        GAMMA = MIN(WAVE*H(J)/ROOT, OPAQUE)
        ECHO = EXP(CMPLX(-GAMMA, -GAMMA))*(Y - ROOT)/(Y + ROOT)
        Y = ROOT*(1.0 + ECHO)/(1.0 - ECHO)
   10 CONTINUE
      END
