      SUBROUTINE RESPJ(N, RHO, H, FREQ, Y, BYRHO, BYH, INFO)
C     Response of a layered earth, as in RESP, with its derivatives.
C     N      in   number of layers; >= 1
C     RHO    in   N resistivities from the top down, ohm m; > 0
C     H      in   N-1 thicknesses, m; >= 0
C     FREQ   in   frequency, Hz; > 0
C     Y      out  Z / SQRT(i omega mu0), SQRT(ohm m)
C     BYRHO  out  N derivatives of ln Y by ln RHO
C     BYH    out  N-1 derivatives of ln Y by ln H
C     INFO   out  0 done; -K argument K is invalid, and nothing is set
      IMPLICIT NONE
      INTEGER N, INFO
      REAL RHO(*), H(*), FREQ
      COMPLEX Y, BYRHO(*), BYH(*)
C     The echo through a layer of this GAMMA is lost in rounding.
      REAL OPAQUE
      PARAMETER (OPAQUE = 40.0)
      INTEGER J, K
      REAL GAMMA, ROOT, WAVE
      COMPLEX DECAY, ECHO, PATH, THRU
      EXTERNAL LAYERS
      CALL LAYERS(N, RHO, H, FREQ, WAVE, INFO)
      IF (INFO .NE. 0) RETURN
      Y = CMPLX(SQRT(RHO(N)), 0.0)
      BYRHO(N) = (0.5, 0.0)
      DO 20 J = N - 1, 1, -1
        ROOT = SQRT(RHO(J))
C       GAMMA is twice the layer's thickness in skin depths.
        GAMMA = MIN(WAVE*H(J)/ROOT, OPAQUE)
        PATH = CMPLX(GAMMA, GAMMA)
        DECAY = EXP(-PATH)
        ECHO = DECAY*(Y - ROOT)/(Y + ROOT)
C       THRU is d ln Y(top of the layer) / d ln Y(its base).
        THRU = 4.0*DECAY*ROOT*Y
     &         /((1.0 - ECHO*ECHO)*(Y + ROOT)*(Y + ROOT))
        BYH(J) = -2.0*PATH*ECHO/(1.0 - ECHO*ECHO)
        BYRHO(J) = 0.5*(1.0 - THRU - BYH(J))
        DO 10 K = J + 1, N
          BYRHO(K) = THRU*BYRHO(K)
          IF (K .LT. N) BYH(K) = THRU*BYH(K)
   10   CONTINUE
        Y = ROOT*(1.0 + ECHO)/(1.0 - ECHO)
   20 CONTINUE
      END
