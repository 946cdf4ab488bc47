      SUBROUTINE RESPJ(N, RHO, H, FREQ, Y, DLNY, INFO)
C     Response of a layered earth with its derivatives.
C     N, RHO, H, FREQ  in   as in RESP
C     Y     out  as in RESP
C     DLNY  out  2N-1 derivatives of ln Y: by ln RHO(1..N), then by
C                ln H(1..N-1)
C     INFO  out  0 done; -K argument K is invalid
      IMPLICIT NONE
      INTEGER N, INFO
      REAL RHO(*), H(*), FREQ
      COMPLEX Y, DLNY(*)
      INTEGER J, K
      REAL GAMMA, S, WAVE
      COMPLEX E, THRU, W, X
      EXTERNAL LAYERS
      CALL LAYERS(N, RHO, H, FREQ, WAVE, INFO)
      IF (INFO .NE. 0) RETURN
      Y = CMPLX(SQRT(RHO(N)), 0.0)
      DLNY(N) = (0.5, 0.0)
      DO 20 J = N - 1, 1, -1
        S = SQRT(RHO(J))
        GAMMA = MIN(WAVE*H(J)/S, 40.0)
        X = CMPLX(GAMMA, GAMMA)
        E = EXP(-X)
        W = E*(Y - S)/(Y + S)
C       THRU is d ln Y(top of the layer) / d ln Y(its base).
        THRU = 4.0*E*S*Y/((1.0 - W*W)*(Y + S)*(Y + S))
        DO 10 K = J + 1, N
          DLNY(K) = THRU*DLNY(K)
          IF (K .LT. N) DLNY(N + K) = THRU*DLNY(N + K)
   10   CONTINUE
        DLNY(N + J) = -2.0*X*W/(1.0 - W*W)
        DLNY(J) = 0.5*(1.0 - THRU - DLNY(N + J))
        Y = S*(1.0 + W)/(1.0 - W)
   20 CONTINUE
      END
