      SUBROUTINE RESP(N, RHO, H, FREQ, Y, INFO)
C     Response of a layered earth, with the time factor exp(+i omega t).
C     N     in   number of layers; >= 1
C     RHO   in   N resistivities from the top down, ohm m; > 0
C     H     in   N-1 thicknesses, m; >= 0
C     FREQ  in   frequency, Hz; > 0
C     Y     out  Z / SQRT(i omega mu0), SQRT(ohm m): its modulus is the
C                root of rho_a, its argument the phase less 45 degrees
C     INFO  out  0 done; -K argument K is invalid
      IMPLICIT NONE
      INTEGER N, INFO
      REAL RHO(*), H(*), FREQ
      COMPLEX Y
      INTEGER J
      REAL GAMMA, S, WAVE
      COMPLEX W
      EXTERNAL LAYERS
      CALL LAYERS(N, RHO, H, FREQ, WAVE, INFO)
      IF (INFO .NE. 0) RETURN
      Y = CMPLX(SQRT(RHO(N)), 0.0)
      DO 10 J = N - 1, 1, -1
        S = SQRT(RHO(J))
        GAMMA = MIN(WAVE*H(J)/S, 40.0)
        W = EXP(CMPLX(-GAMMA, -GAMMA))*(Y - S)/(Y + S)
        Y = S*(1.0 + W)/(1.0 - W)
   10 CONTINUE
      END
